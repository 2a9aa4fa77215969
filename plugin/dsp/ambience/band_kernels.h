// Kernels on rows of FBM_BANDS values, one for each band.
#ifndef FBM_DSP_AMBIENCE_BAND_KERNELS_H
#define FBM_DSP_AMBIENCE_BAND_KERNELS_H

#include "dsp/ambience/model.h"
#include "dsp/simd/isa.h"

typedef struct {
  /// Writes the sum of `count` consecutive rows, each times its weight.
  void (*weighted_sum)(float* out, const float* rows, const float* weights, uint32_t count);

  /// Replaces each value with that of its band's curve there: FBM_CURVE_KNOTS rows of knots, joined
  /// by straight lines and level beyond the ends.
  void (*apply_curve)(float* values, const float* knots);

  /// These two work in place on `count` values, a multiple of 8.
  void (*exp2)(float* values, size_t count);
  void (*log2)(float* values, size_t count);

  /// Writes the energy of a burst's tail between two times since its start.
  void (*tail_energy)(float* out, const FbmBurst* burst, float from_s, float to_s);

  /// out += row * gain.
  void (*add_scaled)(float* out, const float* row, float gain);
} FbmBandKernels;

FBM_KERNEL_FAMILY(FbmBandKernels, fbm_band_kernels)

#endif
