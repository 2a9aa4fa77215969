// The spectrum that a texture's settings lead one to expect, with its motion at rest. Densities are
// one channel's power in each hertz, before the filters.
#ifndef FBM_DSP_TEXTURE_PROFILE_H
#define FBM_DSP_TEXTURE_PROFILE_H

#include "dsp/texture/settings.h"

typedef struct {
  const FbmSumModel* model;
  FbmTextureSettings settings;
  uint32_t layer_count;
  double steps[FBM_MAX_LAYERS];
  double gains[FBM_MAX_LAYERS];
  double order_shares[FBM_ORDERS];
  FbmGrainStats grains;
  FbmBandFilter band;
  FbmFilters filters;
} FbmProfile;

/// The model must outlive the profile.
void fbm_profile_init(FbmProfile* profile, const FbmSumModel* model,
                      const FbmTextureSettings* settings);

/// Returns the density of a layer below `layer_count`. Sines, and bands narrower than
/// `resolution_hz`, are spread over that width, which must be above 0.
double fbm_profile_layer(const FbmProfile* profile, uint32_t layer, double hz,
                         double resolution_hz);

/// Returns the density of the grains, within 2 dB.
double fbm_profile_grains(const FbmProfile* profile, double hz);

/// Returns the power gain of the band limits with their make-up, the notch, the filter and the low
/// cut.
double fbm_profile_filters(const FbmProfile* profile, double hz);

#endif
