#include "dsp/wavetable/read_kernels.h"

#include "dsp/common.h"
#include "dsp/wavetable/quads.h"

#include <stdbool.h>

FBM_INLINE FbmVec spline(FbmQuads points, FbmVec t)
{
  const FbmVec* v = points.at;
  const FbmVec curvature = fbm_vec_fma(v[1], fbm_vec_splat(-2.0F), v[0] + v[2]);
  const FbmVec jerk = fbm_vec_fma(v[3] - v[0], fbm_vec_splat(1.0F / 3.0F), v[1] - v[2]);
  const FbmVec slope = fbm_vec_fma(t, fbm_vec_fma(t, jerk, curvature), v[2] - v[0]);
  return fbm_vec_fma(0.5F * t, slope, fbm_vec_fma(curvature, fbm_vec_splat(1.0F / 6.0F), v[1]));
}

FBM_INLINE FbmVec ramp_at(FbmLinearRamp ramp, FbmVec time)
{
  return fbm_vec_fma(fbm_vec_splat(ramp.step), time, fbm_vec_splat(ramp.start));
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

// The spline and the transpose are linear, so the tables are blended first and each is done once.
FBM_INLINE FbmQuads blend_points(const FbmWeightedTable* tables, uint32_t count,
                                 const uint32_t* places, uint32_t frame)
{
  const FbmQuads times = fbm_row_elements((float)(int32_t)(frame + 1));
  FbmQuads sum = {0};
  for (const FbmWeightedTable* table = tables; table < tables + count; ++table) {
    const FbmQuads rows = fbm_load_rows(table->points, places);
#pragma GCC unroll 4
    for (uint32_t i = 0; i < 4; ++i) {
      sum.at[i] = fbm_vec_fma(ramp_at(table->weight, times.at[i]), rows.at[i], sum.at[i]);
    }
  }
  return fbm_transpose_rows(sum);
}

// With `steady` there is one table at a constant weight, which goes into the gains.
FBM_INLINE void read_into(float* restrict left, float* restrict right, const FbmTableRead* read,
                          const FbmWeightedTable* tables, FbmPhase phase, FbmFrameRange range,
                          bool stereo, bool steady)
{
  _Alignas(32) uint32_t places[FBM_TICK_FRAMES];
  _Alignas(32) float fractions[FBM_TICK_FRAMES];
  split_phases(phase, read->bits, range.count, places, fractions);
  const float* first_table = tables[0].points;
  const uint32_t table_count = read->table_count;
  const float scale = steady ? tables[0].weight.start : 1.0F;
  const FbmLinearRamp gains[] = {{scale * read->gains[0].start, scale * read->gains[0].step},
                                 {scale * read->gains[1].start, scale * read->gains[1].step}};
  FbmVec time = fbm_vec_count(range.in_tick + 1);
  for (uint32_t n = 0; n < range.count; n += FBM_VEC_WIDTH, time += (float)FBM_VEC_WIDTH) {
    const FbmQuads points =
        steady ? fbm_load_quads(first_table, places + n)
               : blend_points(tables, table_count, places + n, range.in_segment + n);
    const FbmVec x = spline(points, fbm_vec_load(fractions + n));
    fbm_vec_store(left + n, fbm_vec_fma(x, ramp_at(gains[0], time), fbm_vec_load(left + n)));
    if (stereo) {
      fbm_vec_store(right + n, fbm_vec_fma(x, ramp_at(gains[1], time), fbm_vec_load(right + n)));
    }
  }
}

static void read_tables(float* left, float* right, const FbmTableRead* reads, uint32_t count,
                        const FbmWeightedTable* tables, const FbmPhase* phases,
                        const FbmFrameRange* range)
{
  for (const FbmTableRead* read = reads; read < reads + count; tables += read++->table_count) {
    const FbmPhase phase = fbm_phase_after(phases[read->phase], range->in_segment);
    const bool steady = read->table_count == 1 && tables[0].weight.step == 0.0F;
    if (steady && right) {
      read_into(left, right, read, tables, phase, *range, true, true);
    } else if (steady) {
      read_into(left, NULL, read, tables, phase, *range, false, true);
    } else if (right) {
      read_into(left, right, read, tables, phase, *range, true, false);
    } else {
      read_into(left, NULL, read, tables, phase, *range, false, false);
    }
  }
}

const FbmReadKernels FBM_KERNELS(fbm_read_kernels) = {read_tables};
