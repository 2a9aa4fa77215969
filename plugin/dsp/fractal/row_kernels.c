// A tick is cut into segments of 8 frames, each of which touches at most two cells. The curve is
// then one formula about the knot between them, so a vector of up to 8 elements needs no gather or
// permute, which SSE2 lacks.
#define FBM_ANY_WIDTH
#include "dsp/fractal/row_kernels.h"

#include "dsp/common.h"
#include "dsp/fractal/spline_kernels.h"
#include "dsp/simd/shuffle.h"

#include <stddef.h>

enum {
  SEGMENT_FRAMES = 8,
  SEGMENTS = FBM_TICK_FRAMES / SEGMENT_FRAMES,
  HALF_SEGMENTS = SEGMENTS / 2,
  HALF_CELLS = 16, // more than half a tick passes, and as many as the widest vector holds
};

typedef struct {
  int32_t cell[SEGMENTS];
  float phase[SEGMENTS];
} Segments;

/// Each cell's cubic about the knot that ends it, and the change of its leading coefficient there.
typedef struct {
  float power[4][HALF_CELLS];
  float bend[HALF_CELLS];
} Cubics;

// A vector lies in one segment, except that 16 elements span two.
#if FBM_VEC_WIDTH == 16
typedef FbmInts Index;

FBM_INLINE FbmVec look_up(const float* table, Index index)
{
  return fbm_vec_pick(table, index);
}

FBM_INLINE Index segment_at(uint32_t frame)
{
  return (Index)(fbm_bits_count(frame) / SEGMENT_FRAMES);
}

FBM_INLINE Index cell_of(const Segments* segments, Index segment)
{
  return (Index)_mm512_permutexvar_epi32((__m512i)segment, _mm512_loadu_si512(segments->cell));
}
#else
typedef ptrdiff_t Index;

FBM_INLINE FbmVec look_up(const float* table, Index index)
{
  return fbm_vec_splat(table[index]);
}

FBM_INLINE Index segment_at(uint32_t frame)
{
  return frame / SEGMENT_FRAMES;
}

FBM_INLINE Index cell_of(const Segments* segments, Index segment)
{
  return segments->cell[segment];
}
#endif

/// Returns the curve `t` cells past the knot that ends `cell`, for t from -1 to 1.
typedef FbmVec (*Curve)(const void* shape, Index cell, FbmVec t);

FBM_INLINE void find_segments(Segments* segments, const FbmRow* row)
{
  for (uint32_t s = 0; s < SEGMENTS; s += FBM_VEC_WIDTH) {
    const FbmVec position = row->phase + fbm_vec_count(s) * (row->step * SEGMENT_FRAMES);
    const FbmInts cell = fbm_vec_truncate(position);
    memcpy(segments->cell + s, &cell, sizeof(cell));
    fbm_vec_store(segments->phase + s, position - fbm_vec_from_ints(cell));
  }
}

// Renders the half tick from segment `first`, whose cell is the shape's first. With `scaled` false,
// the row's gain is left to the curve.
FBM_INLINE void render_half(float* restrict out, FbmRow row, const Segments* segments,
                            uint32_t first, Curve curve, const void* shape, bool scaled)
{
  const uint32_t stride = FBM_VEC_WIDTH > SEGMENT_FRAMES ? FBM_VEC_WIDTH : SEGMENT_FRAMES;
  for (uint32_t element = 0; element < SEGMENT_FRAMES; element += FBM_VEC_WIDTH) {
    const FbmVec frames_in = fbm_vec_from_ints((FbmInts)(fbm_bits_count(element) % SEGMENT_FRAMES));
    const FbmVec ahead = frames_in * row.step - 1.0F;
#pragma GCC unroll 8
    for (uint32_t n = 0; n < HALF_SEGMENTS * SEGMENT_FRAMES; n += stride) {
      const uint32_t frame = first * SEGMENT_FRAMES + n;
      const Index segment = segment_at(frame);
      const Index cell = cell_of(segments, segment) - (first > 0 ? segments->cell[first] : 0);
      const FbmVec value = curve(shape, cell, ahead + look_up(segments->phase, segment));
      const FbmVec gain =
          fbm_vec_fma(fbm_vec_count(frame + element),
                      fbm_vec_splat(row.gain_change / FBM_TICK_FRAMES), fbm_vec_splat(row.gain));
      float* to = out + frame + element;
      fbm_vec_store(to,
                    scaled ? fbm_vec_fma(value, gain, fbm_vec_load(to)) : value + fbm_vec_load(to));
    }
  }
}

// Finds the cubics of the cells from `first` to `last`.
FBM_INLINE void find_cubics(Cubics* restrict pieces, const float* values, int32_t first,
                            int32_t last, const float* blend, float gain)
{
  for (int32_t i = 0; i == 0 || (i < HALF_CELLS && first + i <= last); i += FBM_VEC_WIDTH) {
    const FbmCubic cubic = fbm_spline_cubic(values + first + i, blend, true);
#pragma GCC unroll 4
    for (uint32_t k = 0; k < 4; ++k) {
      fbm_vec_store(pieces->power[k] + i, cubic.power[k] * gain);
    }
    fbm_vec_store(pieces->bend + i, cubic.bend * gain);
  }
}

FBM_INLINE FbmVec spline_curve(const void* shape, Index cell, FbmVec t)
{
  const Cubics* pieces = shape;
  FbmVec value = look_up(pieces->power[2], cell);
  value = fbm_vec_fma(look_up(pieces->bend, cell), fbm_vec_positive(t), value);
  value = fbm_vec_fma(look_up(pieces->power[3], cell), t, value);
  value = fbm_vec_fma(value, t, look_up(pieces->power[1], cell));
  return fbm_vec_fma(value, t, look_up(pieces->power[0], cell));
}

FBM_INLINE FbmVec line_curve(const void* shape, Index cell, FbmVec t)
{
  const float* values = shape;
  const FbmVec knot = look_up(values + 1, cell);
  const FbmVec neighbour = fbm_vec_choose(t, look_up(values, cell), look_up(values + 2, cell));
  return knot + (neighbour - knot) * fbm_vec_abs(t);
}

FBM_INLINE FbmVec half_triangle_curve(const void* shape, Index cell, FbmVec t)
{
  const float* heights = shape;
  const FbmVec rise = 0.5F - fbm_vec_abs(fbm_vec_abs(t) - 0.5F);
  return fbm_vec_choose(t, look_up(heights, cell), look_up(heights + 1, cell)) * rise;
}

FBM_INLINE void render_spline(float* out, FbmRow row, const float* blend, bool moving)
{
  Segments segments;
  find_segments(&segments, &row);
#pragma GCC unroll 2
  for (uint32_t first = 0; first < SEGMENTS; first += HALF_SEGMENTS) {
    Cubics pieces;
    find_cubics(&pieces, row.values, first > 0 ? segments.cell[first] : 0,
                segments.cell[first + HALF_SEGMENTS - 1], blend, moving ? 1.0F : row.gain);
    render_half(out, row, &segments, first, spline_curve, &pieces, moving);
  }
}

FBM_INLINE void render_straight(float* out, FbmRow row, Curve curve)
{
  Segments segments;
  find_segments(&segments, &row);
#pragma GCC unroll 2
  for (uint32_t first = 0; first < SEGMENTS; first += HALF_SEGMENTS) {
    render_half(out, row, &segments, first, curve, row.values + segments.cell[first], true);
  }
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
