#include "dsp/noise/tail_kernels.h"

#include "dsp/memory.h"
#include "dsp/simd/shuffle.h"

enum {
  POINT_VECTORS = FBM_TAIL_POINTS / FBM_VEC_WIDTH,
  TAP_VECTORS = FBM_FIR_TAPS / FBM_VEC_WIDTH,
  PADDING = 8, // zeros before the symmetric part, for its delayed copies
};

// Returns table[place] by linear interpolation, for places that rise through the elements. Most
// layers are so fast that a vector's places lie within a few entries, and need no gather.
FBM_INLINE FbmVec look_up(const float* table, FbmVec place)
{
  const FbmInts entry = fbm_vec_truncate(place);
  int32_t entries[FBM_VEC_WIDTH];
  memcpy(entries, &entry, sizeof(entries));
  FbmVec below;
  FbmVec above;
  if (entries[FBM_VEC_WIDTH - 1] - entries[0] < 8 && entries[0] + 8 <= FBM_SPECTRUM_SIZE) {
    below = fbm_vec_pick(table + entries[0], entry - entries[0]);
    above = fbm_vec_pick(table + entries[0] + 1, entry - entries[0]);
  } else {
    below = fbm_vec_gather(table, entry);
    above = fbm_vec_gather(table + 1, entry);
  }
  return below + (above - below) * (place - fbm_vec_from_ints(entry));
}

static void measure(const FbmTailFit* fit, const FbmSpectrum* spectrum, uint32_t order,
                    double frames_per_cell, float* density)
{
  FBM_ALIGNED float places[FBM_TAIL_POINTS];
  for (size_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    places[p] = (float)((double)fit->frequency[p] * frames_per_cell * FBM_SPECTRUM_STEPS);
  }
  for (size_t p = 0; p < FBM_TAIL_POINTS; p += FBM_VEC_WIDTH) {
    fbm_vec_store(density + p, look_up(spectrum->density[order], fbm_vec_load(places + p)) *
                                   fbm_vec_load(fit->zero[order] + p));
  }
}

FBM_INLINE void find_amplitudes(const FbmTailFit* fit, const FbmTailMix* mix,
                                float* restrict amplitudes)
{
  FbmVec wanted[POINT_VECTORS] = {0};
  for (uint32_t i = 0; i < mix->count; ++i) {
#pragma GCC unroll 6
    for (size_t v = 0; v < POINT_VECTORS; ++v) {
      wanted[v] += mix->scales[i] * fbm_vec_load(mix->at_points[i] + v * FBM_VEC_WIDTH);
    }
  }
  const float q[FBM_ORDERS] = {(float)mix->at_zero[0], (float)mix->at_zero[1],
                               (float)mix->at_zero[2]};
#pragma GCC unroll 6
  for (size_t v = 0; v < POINT_VECTORS; ++v) {
    const FbmVec d = fbm_vec_load(fit->difference + v * FBM_VEC_WIDTH);
    // The small term keeps a tail that is too faint for a float from dividing by zero.
    fbm_vec_store(amplitudes + v * FBM_VEC_WIDTH,
                  fbm_vec_sqrt(wanted[v] / (q[0] + d * (q[1] + d * q[2]) + 1e-30F)));
  }
}

static void design(const FbmTailFit* fit, const FbmTailMix* mix, FbmFir* fir)
{
  FBM_ALIGNED float amplitudes[FBM_TAIL_POINTS];
  find_amplitudes(fit, mix, amplitudes);
  FbmVec sums[TAP_VECTORS] = {0};
#pragma GCC unroll 4
  for (size_t p = 0; p < FBM_TAIL_POINTS; ++p) {
#pragma GCC unroll 4
    for (size_t v = 0; v < TAP_VECTORS; ++v) {
      sums[v] += amplitudes[p] * fbm_vec_load(fit->solver[p] + v * FBM_VEC_WIDTH);
    }
  }
  FBM_ALIGNED float padded[PADDING + FBM_FIR_TAPS] = {0};
  float* symmetric = padded + PADDING;
  for (size_t v = 0; v < TAP_VECTORS; ++v) {
    fbm_vec_store(symmetric + v * FBM_VEC_WIDTH, sums[v]);
    fbm_vec_store(fir->symmetric + v * FBM_VEC_WIDTH, sums[v]);
  }
  for (size_t k = 0; k < FBM_FIR_TAPS; k += FBM_VEC_WIDTH) {
    fbm_vec_store(fir->taps + k, fir->zeros[0] * fbm_vec_load(symmetric + k) +
                                     fir->zeros[1] * fbm_vec_load(symmetric + k - 1) +
                                     fir->zeros[2] * fbm_vec_load(symmetric + k - 2));
  }
}

const FbmTailKernels FBM_KERNELS(fbm_tail_kernels) = {measure, design};
