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
static void add_cubic(FbmCanvas* canvas, const FbmRow* row, const float* v, float cells)
{
  const float t = row->phase;
  const float curvature = v[0] + v[2] - 2.0F * v[1];
  const float jerk = v[3] - v[0] + 3.0F * (v[1] - v[2]);
  const float slope = (v[2] - v[0]) * 0.5F;
  const float shifted[4] = {
      v[1] + t * slope + (curvature * (1.0F + 3.0F * t * t) + jerk * (t * t * t)) * (1.0F / 6.0F),
      (slope + t * (curvature + 0.5F * t * jerk)) * cells,
      (curvature + t * jerk) * (cells * cells * 0.5F),
      jerk * (cells * cells * cells * (1.0F / 6.0F)),
  };
  for (uint32_t k = 0; k < 4; ++k) {
    canvas->slow[k] += shifted[k] * row->gain;
    canvas->slow_change[k] += shifted[k] * row->gain_change;
  }
}

static void draw_slow(FbmCanvas* canvas, const FbmRow* row, const float* blend, float cells)
{
  float blended[8];
  const float* v = row->values - 1;
  if (blend) {
    for (int32_t i = 0; i < 8; ++i) {
      blended[i] = blend[0] * v[i] + blend[1] * v[i - 1] + blend[2] * v[i - 2];
    }
    v = blended;
  }
  add_cubic(canvas, row, v, cells);

  // At a knot only the third derivative changes, by the values' fourth difference.
  const float* w = v;
  for (uint32_t knot = 1; (float)knot - row->phase < cells; ++knot, ++w) {
    const float size = (w[0] + w[4] - 4.0F * (w[1] + w[3]) + 6.0F * w[2]) *
                       (cells * cells * cells * (1.0F / 6.0F));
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
