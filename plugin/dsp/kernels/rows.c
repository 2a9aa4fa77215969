// A tick is cut into segments of 8 frames, each of which touches at most two cells. The curve is
// then the first cell's formula plus a correction that is zero before the second, so no lane needs
// a gather or a permute, which SSE2 lacks.
#include "dsp/kernels/rows.h"

#include "dsp/common.h"
#include "dsp/kernels/vector.h"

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

FBM_INLINE void draw_segments(float* restrict out, FbmRow row, Curve curve, const void* shape,
                              bool gain_moves)
{
  Segments segments;
  find_segments(&segments, &row);
  for (uint32_t lane = 0; lane < SEGMENT_FRAMES; lane += FBM_LANES) {
    const FbmVec ahead = fbm_vec_count(lane) * row.step;
    FbmVec gain = row.gain + tick_time(lane) * row.gain_change;
    for (size_t s = 0; s < SEGMENTS; ++s) {
      const FbmVec value = curve(shape, segments.cell[s], ahead + segments.phase[s]);
      fbm_vec_add_to(out + s * SEGMENT_FRAMES + lane, value * gain);
      if (gain_moves) {
        gain += row.gain_change / SEGMENTS;
      }
    }
  }
}

FBM_INLINE void draw(float* out, const FbmRow* row, Curve curve, const void* shape)
{
  if (row->gain_change == 0.0F) {
    draw_segments(out, *row, curve, shape, false);
  } else {
    draw_segments(out, *row, curve, shape, true);
  }
}

static inline FbmVec blended(const float* values, const float* blend)
{
  return blend[0] * fbm_vec_load(values) + blend[1] * fbm_vec_load(values - 1) +
         blend[2] * fbm_vec_load(values - 2);
}

static inline void find_cubics(Cubics* cubics, const FbmRow* row, const float* blend)
{
  const uint32_t cells = (uint32_t)(row->phase + row->step * FBM_TICK_FRAMES) + 1;
  uint32_t i = 0;
  do {
    const FbmVec a = blended(row->values + i - 1, blend);
    const FbmVec b = blended(row->values + i, blend);
    const FbmVec c = blended(row->values + i + 1, blend);
    const FbmVec d = blended(row->values + i + 2, blend);
    const FbmVec e = blended(row->values + i + 3, blend);
    const FbmVec curvature = a + c - (b + b);
    const FbmVec next_curvature = b + d - (c + c);
    const FbmVec cubic = (next_curvature - curvature) * (1.0F / 6.0F);
    fbm_vec_store(cubics->power[0] + i, b + curvature * (1.0F / 6.0F));
    fbm_vec_store(cubics->power[1] + i, (c - a) * 0.5F);
    fbm_vec_store(cubics->power[2] + i, curvature * 0.5F);
    fbm_vec_store(cubics->power[3] + i, cubic);
    fbm_vec_store(cubics->bend + i, (c + e - (d + d) - next_curvature) * (1.0F / 6.0F) - cubic);
    i += FBM_LANES;
  } while (i < cells);
}

FBM_INLINE FbmVec spline_curve(const void* shape, int32_t cell, FbmVec t)
{
  const Cubics* cubics = shape;
  const FbmVec past = fbm_vec_positive(t - 1.0F);
  const FbmVec low = cubics->power[0][cell] + cubics->power[1][cell] * t;
  const FbmVec high = cubics->power[2][cell] + cubics->power[3][cell] * t;
  return low + high * (t * t) + (cubics->bend[cell] * past) * (past * past);
}

FBM_INLINE FbmVec line_curve(const void* shape, int32_t cell, FbmVec t)
{
  const float* v = (const float*)shape + cell;
  return v[0] + (v[1] - v[0]) * t + (v[2] - v[1] - v[1] + v[0]) * fbm_vec_positive(t - 1.0F);
}

FBM_INLINE FbmVec triangle_curve(const void* shape, int32_t cell, FbmVec t)
{
  const float* height = (const float*)shape + cell;
  const FbmVec half = height[0] * fbm_vec_positive(0.5F - fbm_vec_abs(t - 0.5F)) +
                      height[1] * fbm_vec_positive(0.5F - fbm_vec_abs(t - 1.5F));
  return half + half;
}

static void spline(float* out, const FbmRow* row, const float* blend)
{
  Cubics cubics;
  find_cubics(&cubics, row, blend);
  draw(out, row, spline_curve, &cubics);
}

static void lines(float* out, const FbmRow* row)
{
  draw(out, row, line_curve, row->values);
}

static void triangles(float* out, const FbmRow* row)
{
  draw(out, row, triangle_curve, row->values);
}

static void quartic(float* restrict out, const float* restrict coefficients)
{
  const float* c = coefficients;
  FbmVec t = tick_time(0);
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; n += FBM_LANES) {
    fbm_vec_add_to(out + n, c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * c[4]))));
    t += (float)FBM_LANES / FBM_TICK_FRAMES;
  }
}

static void hinge(float* out, float start, float size, float size_change)
{
  const uint32_t first = (uint32_t)(start * SEGMENTS) * SEGMENT_FRAMES;
  FbmVec t = tick_time(first);
  for (uint32_t n = first; n < FBM_TICK_FRAMES; n += FBM_LANES) {
    const FbmVec past = fbm_vec_positive(t - start);
    fbm_vec_add_to(out + n, ((size + size_change * t) * past) * (past * past));
    t += (float)FBM_LANES / FBM_TICK_FRAMES;
  }
}

const FbmRowKernels FBM_KERNELS(fbm_row_kernels) = {spline, lines, triangles, quartic, hinge};
