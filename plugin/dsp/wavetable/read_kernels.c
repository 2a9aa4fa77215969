#include "dsp/wavetable/read_kernels.h"

#include "dsp/wavetable/quads.h"

#include <stdbool.h>

FBM_INLINE FbmVec spline(FbmQuads points, FbmVec t)
{
  const FbmVec* v = points.at;
  const FbmVec curvature = (v[0] + v[2]) - (v[1] + v[1]);
  const FbmVec jerk = (v[3] - v[0]) * (1.0F / 3.0F) + (v[1] - v[2]);
  return (v[1] + curvature * (1.0F / 6.0F)) +
         (0.5F * t) * ((v[2] - v[0]) + t * (curvature + t * jerk));
}

// Splits each frame's phase into a place in the table and a fraction.
FBM_INLINE void split_phases(FbmPhase phase, uint32_t bits, uint32_t frames, uint32_t* places,
                             float* fractions)
{
  const FbmBits element = fbm_bits_count(0);
  FbmBits at =
      phase.now + element * phase.increment + (element * (element - 1) >> 1U) * phase.acceleration;
  FbmBits stride =
      FBM_VEC_WIDTH * phase.increment +
      (FBM_VEC_WIDTH * element + FBM_VEC_WIDTH * (FBM_VEC_WIDTH - 1) / 2) * phase.acceleration;
  for (uint32_t n = 0; n < frames; n += FBM_VEC_WIDTH) {
    const FbmBits place = at >> (32 - bits);
    memcpy(places + n, &place, sizeof(place));
    fbm_vec_store(fractions + n, fbm_vec_from_ints((FbmInts)(at << bits >> 8U)) * 0x1p-24F);
    at += stride;
    stride += FBM_VEC_WIDTH * FBM_VEC_WIDTH * phase.acceleration;
  }
}

/// The variants that are heard.
typedef struct {
  uint32_t count;
  const float* tables[FBM_MAX_VARIANTS];
  FbmLine weights[FBM_MAX_VARIANTS];
} Blend;

FBM_INLINE Blend list_variants(const FbmTableRead* read)
{
  Blend blend;
  uint32_t left = read->variants;
  blend.count = 0;
  do {
    const uint32_t variant = (uint32_t)__builtin_ctz(left);
    blend.tables[blend.count] = read->table + variant * fbm_table_size(read->bits);
    blend.weights[blend.count++] = read->weights[variant];
    left &= left - 1;
  } while (left != 0);
  return blend;
}

// The spline is linear in its points, so the variants are blended first and interpolated once.
FBM_INLINE FbmQuads blend_points(const Blend* blend, const uint32_t* places, FbmVec time)
{
  FbmQuads sum = {0};
  for (uint32_t v = 0; v < blend->count; ++v) {
    const FbmQuads points = fbm_load_quads(blend->tables[v], places);
    const FbmVec weight = blend->weights[v].start + blend->weights[v].step * time;
#pragma GCC unroll 4
    for (uint32_t i = 0; i < 4; ++i) {
      sum.at[i] += weight * points.at[i];
    }
  }
  return sum;
}

// With `steady` there is one variant at a constant weight, which goes into the gains.
FBM_INLINE void read_into(float* left, float* right, const FbmTableRead* read, const Blend* blend,
                          const FbmPhase* phase, FbmFrameRange range, bool stereo, bool steady)
{
  _Alignas(32) uint32_t places[FBM_TICK_FRAMES];
  _Alignas(32) float fractions[FBM_TICK_FRAMES];
  split_phases(*phase, read->bits, range.count, places, fractions);
  const float* table = blend->tables[0];
  const float scale = steady ? blend->weights[0].start : 1.0F;
  const FbmLine gains[] = {{scale * read->gains[0].start, scale * read->gains[0].step},
                           {scale * read->gains[1].start, scale * read->gains[1].step}};
  FbmVec tick_time = fbm_vec_count(range.in_tick + 1);
  FbmVec segment_time = fbm_vec_count(range.in_segment + 1);
  for (uint32_t n = 0; n < range.count; n += FBM_VEC_WIDTH) {
    const FbmQuads points =
        steady ? fbm_load_quads(table, places + n) : blend_points(blend, places + n, segment_time);
    const FbmVec x = spline(points, fbm_vec_load(fractions + n));
    fbm_vec_add_to(left + n, x * (gains[0].start + gains[0].step * tick_time));
    if (stereo) {
      fbm_vec_add_to(right + n, x * (gains[1].start + gains[1].step * tick_time));
    }
    tick_time += (float)FBM_VEC_WIDTH;
    segment_time += (float)FBM_VEC_WIDTH;
  }
}

static void read_tables(float* left, float* right, const FbmTableRead* read, const FbmPhase* phase,
                        const FbmFrameRange* range)
{
  const Blend blend = list_variants(read);
  const bool steady = blend.count == 1 && blend.weights[0].step == 0.0F;
  if (steady && right) {
    read_into(left, right, read, &blend, phase, *range, true, true);
  } else if (steady) {
    read_into(left, NULL, read, &blend, phase, *range, false, true);
  } else if (right) {
    read_into(left, right, read, &blend, phase, *range, true, false);
  } else {
    read_into(left, NULL, read, &blend, phase, *range, false, false);
  }
}

const FbmReadKernels FBM_KERNELS(fbm_read_kernels) = {read_tables};
