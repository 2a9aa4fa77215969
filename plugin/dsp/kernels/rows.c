// A tick is cut into segments of 8 frames, each of which touches at most two cells. The curve is
// then the first cell's formula plus a correction that is zero before the second, so no lane needs
// a gather or a permute, which SSE2 lacks.
#include "dsp/kernels/rows.h"

#include "dsp/common.h"
#include "dsp/kernels/spline.h"

#include <stdbool.h>

enum {
  SEGMENT_FRAMES = 8,
  SEGMENTS = FBM_TICK_FRAMES / SEGMENT_FRAMES,
  MAX_CELLS = 24,
};

typedef struct {
  int32_t cell[SEGMENTS];
  float phase[SEGMENTS];
} Segments;

/// Each cell's cubic, and how much the next cell's leading coefficient differs from it.
typedef struct {
  float power[4][MAX_CELLS];
  float bend[MAX_CELLS];
} Cubics;

/// Returns the curve `t` cells after the start of `cell`, for t from 0 to 2.
typedef FbmVec (*Curve)(const void* shape, int32_t cell, FbmVec t);

static inline FbmVec tick_time(uint32_t frame)
{
  return fbm_vec_count(frame) * (1.0F / FBM_TICK_FRAMES);
}

static inline void find_segments(Segments* segments, const FbmRow* row)
{
  for (uint32_t s = 0; s < SEGMENTS; s += FBM_LANES) {
    const FbmVec position = row->phase + fbm_vec_count(s) * (row->step * SEGMENT_FRAMES);
    const FbmInts cell = fbm_vec_truncate(position);
    memcpy(segments->cell + s, &cell, sizeof(cell));
    fbm_vec_store(segments->phase + s, position - fbm_vec_from_ints(cell));
  }
}

// With `scaled` false, the row's gain is left to the curve.
FBM_INLINE void draw(float* restrict out, FbmRow row, Curve curve, const void* shape, bool scaled)
{
  Segments segments;
  find_segments(&segments, &row);
  for (uint32_t lane = 0; lane < SEGMENT_FRAMES; lane += FBM_LANES) {
    const FbmVec ahead = fbm_vec_count(lane) * row.step;
    FbmVec gain = row.gain + tick_time(lane) * row.gain_change;
    for (size_t s = 0; s < SEGMENTS; ++s) {
      const FbmVec value = curve(shape, segments.cell[s], ahead + segments.phase[s]);
      float* to = out + s * SEGMENT_FRAMES + lane;
      fbm_vec_store(to,
                    scaled ? fbm_vec_fma(value, gain, fbm_vec_load(to)) : value + fbm_vec_load(to));
      gain += row.gain_change / SEGMENTS;
    }
  }
}

FBM_INLINE void find_cubics(Cubics* restrict pieces, const FbmRow* row, const float* blend,
                            float gain)
{
  const uint32_t cells = (uint32_t)(row->phase + row->step * FBM_TICK_FRAMES) + 1;
  uint32_t i = 0;
  do {
    const FbmCubic cubic = fbm_spline_cubic(row->values + i, blend);
#pragma GCC unroll 4
    for (uint32_t k = 0; k < 4; ++k) {
      fbm_vec_store(pieces->power[k] + i, cubic.power[k] * gain);
    }
    fbm_vec_store(pieces->bend + i, cubic.bend * gain);
    i += FBM_LANES;
  } while (i < cells);
}

FBM_INLINE FbmVec spline_curve(const void* shape, int32_t cell, FbmVec t)
{
  const Cubics* pieces = shape;
  const FbmVec past = fbm_vec_positive(t - 1.0F);
  FbmVec value = fbm_vec_splat(pieces->power[3][cell]);
  for (uint32_t k = 3; k-- > 0;) {
    value = fbm_vec_fma(value, t, fbm_vec_splat(pieces->power[k][cell]));
  }
  return fbm_vec_fma(pieces->bend[cell] * past, past * past, value);
}

FBM_INLINE FbmVec line_curve(const void* shape, int32_t cell, FbmVec t)
{
  const float* v = (const float*)shape + cell;
  return v[0] + (v[1] - v[0]) * t + (v[2] - v[1] - v[1] + v[0]) * fbm_vec_positive(t - 1.0F);
}

FBM_INLINE FbmVec half_triangle_curve(const void* shape, int32_t cell, FbmVec t)
{
  const float* height = (const float*)shape + cell;
  const FbmVec from_knot = fbm_vec_abs(t - 1.0F);
  const FbmVec rise = 0.5F - fbm_vec_abs(from_knot - 0.5F);
  return fbm_vec_choose(t - 1.0F, fbm_vec_splat(height[0]), fbm_vec_splat(height[1])) * rise;
}

static void spline(float* out, const FbmRow* row, const float* blend)
{
  const bool still = row->gain_change == 0.0F;
  Cubics pieces;
  if (blend) {
    find_cubics(&pieces, row, blend, still ? row->gain : 1.0F);
  } else {
    find_cubics(&pieces, row, NULL, still ? row->gain : 1.0F);
  }
  if (still) {
    draw(out, *row, spline_curve, &pieces, false);
  } else {
    draw(out, *row, spline_curve, &pieces, true);
  }
}

static void lines(float* out, const FbmRow* row)
{
  draw(out, *row, line_curve, row->values, true);
}

static void triangles(float* out, const FbmRow* row)
{
  FbmRow doubled = *row;
  doubled.gain *= 2.0F;
  doubled.gain_change *= 2.0F;
  draw(out, doubled, half_triangle_curve, row->values, true);
}

const FbmRowKernels FBM_KERNELS(fbm_row_kernels) = {spline, lines, triangles};
