// The `smooth` basis: a cubic B-spline over the lattice. Unlike gradient noise, its power hardly
// pulses at the lattice rate.
#include "dsp/common.h"
#include "dsp/sum/basis.h"

/// Up to this many cells a tick, a layer is cheaper as a polynomial and a hinge at each knot.
#define SLOW_CELLS 2.0F

static double density(double u)
{
  const double squared = fbm_sinc(u) * fbm_sinc(u);
  return squared * squared * squared * squared;
}

static FbmLayerForm form(uint32_t layer, double lacunarity)
{
  (void)layer;
  (void)lacunarity;
  return (FbmLayerForm){.speed = 1.0, .bandwidth = 1.0, .power = 1.0};
}

// The cubic of the cell whose value is v[1], from `phase` on, in the time of the tick.
static void add_cubic(FbmCanvas* canvas, const FbmRow* row, const float* v, double cells)
{
  const double t = row->phase;
  const double c3 = (double)(v[3] - v[0] + 3.0F * (v[1] - v[2])) * (1.0 / 6.0);
  const double c2 = (double)(v[0] + v[2] - 2.0F * v[1]) * 0.5;
  const double c1 = (double)(v[2] - v[0]) * 0.5;
  const double c0 = (double)v[1] + c2 * (1.0 / 3.0);
  const double shifted[4] = {
      c0 + t * (c1 + t * (c2 + t * c3)),
      (c1 + t * (2.0 * c2 + 3.0 * t * c3)) * cells,
      (c2 + 3.0 * t * c3) * cells * cells,
      c3 * cells * cells * cells,
  };
  for (uint32_t k = 0; k < 4; ++k) {
    canvas->slow[k] += shifted[k] * (double)row->gain;
  }
  if (row->gain_change != 0.0F) {
    for (uint32_t k = 0; k < 4; ++k) {
      canvas->slow[k + 1] += shifted[k] * (double)row->gain_change;
    }
  }
}

static void draw_slow(FbmCanvas* canvas, const FbmRow* row, const float* blend, float cells)
{
  float v[8];
  for (int32_t i = 0; i < 8; ++i) {
    const float* value = row->values + i - 1;
    v[i] = blend[0] * value[0] + blend[1] * value[-1] + blend[2] * value[-2];
  }
  add_cubic(canvas, row, v, cells);

  // At a knot only the third derivative changes, by the values' fourth difference.
  const float* w = v;
  for (uint32_t knot = 1; (float)knot - row->phase < cells; ++knot, ++w) {
    const float size =
        (w[0] + w[4] - 4.0F * (w[1] + w[3]) + 6.0F * w[2]) * (cells * cells * cells / 6.0F);
    canvas->kernels->hinge(canvas->samples, ((float)knot - row->phase) / cells, size * row->gain,
                           size * row->gain_change);
  }
}

static void draw(FbmCanvas* canvas, uint32_t layer, const FbmRow* row, const float* blend)
{
  (void)layer;
  const float cells = row->step * FBM_TICK_FRAMES;
  if (cells <= SLOW_CELLS) {
    draw_slow(canvas, row, blend, cells);
  } else {
    canvas->kernels->spline(canvas->samples, row, blend);
  }
}

const FbmBasis fbm_smooth_basis = {
    .differenced = true, .density = density, .form = form, .draw = draw};
