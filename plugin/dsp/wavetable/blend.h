// How a note with an H and a roughness of its own mixes the variants of a bank's waves: the two
// that are nearest in H, and the plain wave.
#ifndef FBM_DSP_WAVETABLE_BLEND_H
#define FBM_DSP_WAVETABLE_BLEND_H

#include "dsp/wavetable/bank.h"

/// What modulation makes of the two controls for one note.
typedef struct {
  float hurst;
  float roughness;
} FbmWaveTimbre;

/// A timbre's place among one bank's variants.
typedef struct {
  uint32_t lower;    // the variant next below it in H
  float upper_share; // of the one after that
  float roughness;   // 1 if the bank has no plain wave
} FbmBlend;

/// A timbre that the bank does not reach gets the nearest that it does.
FBM_REALTIME FbmBlend fbm_blend_find(const FbmBank* bank, FbmWaveTimbre timbre);

/// Writes FBM_MAX_VARIANTS weights, none negative, that add a wave's tables up to an RMS of 1. The
/// bank must be analysed.
FBM_REALTIME void fbm_blend_weights(const FbmBank* bank, const FbmBlend* blend, uint32_t wave,
                                    uint32_t band, float* weights);

#endif
