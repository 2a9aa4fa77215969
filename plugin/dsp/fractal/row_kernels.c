// A tick is cut into segments of 8 frames, each of which touches at most two cells. The curve is
// then one formula about the knot between them, so a vector needs no gather or permute, which SSE2
// lacks.
#include "dsp/fractal/row_kernels.h"

#include "dsp/common.h"
#include "dsp/fractal/spline_kernels.h"

#include <stddef.h>

enum {
  SEGMENT_FRAMES = 8,
  SEGMENTS = FBM_TICK_FRAMES / SEGMENT_FRAMES,
  MAX_CELLS = 24, // more than a tick passes, in whole vectors
};

typedef struct {
  int32_t cell[SEGMENTS];
  float phase[SEGMENTS];
} Segments;

/// Each cell's cubic about the knot that ends it, and the change of its leading coefficient there.
typedef struct {
  float power[4][MAX_CELLS];
  float bend[MAX_CELLS];
} Cubics;

/// Returns the curve `t` cells past the knot that ends `cell`, for t from -1 to 1.
typedef FbmVec (*Curve)(const void* shape, ptrdiff_t cell, FbmVec t);

FBM_INLINE void find_segments(Segments* segments, const FbmRow* row)
{
  for (uint32_t s = 0; s < SEGMENTS; s += FBM_VEC_WIDTH) {
    const FbmVec position = row->phase + fbm_vec_count(s) * (row->step * SEGMENT_FRAMES);
    const FbmInts cell = fbm_vec_truncate(position);
    memcpy(segments->cell + s, &cell, sizeof(cell));
    fbm_vec_store(segments->phase + s, position - fbm_vec_from_ints(cell));
  }
}

// With `scaled` false, the row's gain is left to the curve.
FBM_INLINE void render_segments(float* restrict out, FbmRow row, const Segments* segments,
                                Curve curve, const void* shape, bool scaled)
{
  const FbmVec gain_step = fbm_vec_splat(row.gain_change / FBM_TICK_FRAMES);
  for (uint32_t element = 0; element < SEGMENT_FRAMES; element += FBM_VEC_WIDTH) {
    FbmVec frame = fbm_vec_count(element);
    const FbmVec ahead = frame * row.step - 1.0F;
    // Unrolled in full, this would pick the segments out of vector registers, which is slower.
#pragma GCC unroll 4
    for (size_t s = 0; s < SEGMENTS; ++s, frame += (float)SEGMENT_FRAMES) {
      const FbmVec value = curve(shape, segments->cell[s], ahead + segments->phase[s]);
      const FbmVec gain = fbm_vec_fma(frame, gain_step, fbm_vec_splat(row.gain));
      float* to = out + s * SEGMENT_FRAMES + element;
      fbm_vec_store(to,
                    scaled ? fbm_vec_fma(value, gain, fbm_vec_load(to)) : value + fbm_vec_load(to));
    }
  }
}

// Finds the cubics of the cells up to `last`.
FBM_INLINE void find_cubics(Cubics* restrict pieces, const float* values, int32_t last,
                            const float* blend, float gain)
{
  for (ptrdiff_t i = 0; i == 0 || (i < MAX_CELLS && i <= last); i += FBM_VEC_WIDTH) {
    const FbmCubic cubic = fbm_spline_cubic(values + i, blend, true);
#pragma GCC unroll 4
    for (uint32_t k = 0; k < 4; ++k) {
      fbm_vec_store(pieces->power[k] + i, cubic.power[k] * gain);
    }
    fbm_vec_store(pieces->bend + i, cubic.bend * gain);
  }
}

FBM_INLINE FbmVec spline_curve(const void* shape, ptrdiff_t cell, FbmVec t)
{
  const Cubics* pieces = shape;
  FbmVec value = fbm_vec_splat(pieces->power[2][cell]);
  value = fbm_vec_fma(fbm_vec_splat(pieces->bend[cell]), fbm_vec_positive(t), value);
  value = fbm_vec_fma(fbm_vec_splat(pieces->power[3][cell]), t, value);
  value = fbm_vec_fma(value, t, fbm_vec_splat(pieces->power[1][cell]));
  return fbm_vec_fma(value, t, fbm_vec_splat(pieces->power[0][cell]));
}

FBM_INLINE FbmVec line_curve(const void* shape, ptrdiff_t cell, FbmVec t)
{
  const float* values = shape;
  const FbmVec knot = fbm_vec_splat(values[cell + 1]);
  const FbmVec neighbour =
      fbm_vec_choose(t, fbm_vec_splat(values[cell]), fbm_vec_splat(values[cell + 2]));
  return knot + (neighbour - knot) * fbm_vec_abs(t);
}

FBM_INLINE FbmVec half_triangle_curve(const void* shape, ptrdiff_t cell, FbmVec t)
{
  const float* heights = shape;
  const FbmVec rise = 0.5F - fbm_vec_abs(fbm_vec_abs(t) - 0.5F);
  return fbm_vec_choose(t, fbm_vec_splat(heights[cell]), fbm_vec_splat(heights[cell + 1])) * rise;
}

FBM_INLINE void render_spline(float* out, FbmRow row, const float* blend, bool moving)
{
  Segments segments;
  find_segments(&segments, &row);
  Cubics pieces;
  find_cubics(&pieces, row.values, segments.cell[SEGMENTS - 1], blend, moving ? 1.0F : row.gain);
  render_segments(out, row, &segments, spline_curve, &pieces, moving);
}

FBM_INLINE void render_straight(float* out, FbmRow row, Curve curve)
{
  Segments segments;
  find_segments(&segments, &row);
  render_segments(out, row, &segments, curve, row.values, true);
}

static void spline(float* out, const FbmRow* row, const float* blend)
{
  if (row->gain_change != 0.0F) {
    render_spline(out, *row, blend, true);
  } else if (blend) {
    render_spline(out, *row, blend, false);
  } else {
    render_spline(out, *row, NULL, false);
  }
}

static void lines(float* out, const FbmRow* row)
{
  render_straight(out, *row, line_curve);
}

static void triangles(float* out, const FbmRow* row)
{
  FbmRow doubled = *row;
  doubled.gain *= 2.0F;
  doubled.gain_change *= 2.0F;
  render_straight(out, doubled, half_triangle_curve);
}

const FbmRowKernels FBM_KERNELS(fbm_row_kernels) = {spline, lines, triangles};
