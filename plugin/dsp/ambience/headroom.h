// A model's parts are random and independent, so by chance its loudest event may meet its strongest
// gust, and be far louder than anything in the recording. These gains hold such moments down. They
// act on levels and not on samples, so they do not distort, and they take no account of the
// controls that set a level.
#ifndef FBM_DSP_AMBIENCE_HEADROOM_H
#define FBM_DSP_AMBIENCE_HEADROOM_H

#include "dsp/ambience/model.h"

/// All gains here are of power, and 1 or less.
typedef struct {
  float bed;
  float tails; // of the bursts
} FbmNoiseGains;

FBM_REALTIME FbmNoiseGains fbm_headroom_noise_gains(const FbmHeadroom* headroom,
                                                    const float bed[FBM_BANDS],
                                                    const float tails[FBM_BANDS], float motion);

/// `energy` and `power` are those of the event's loudest channel.
FBM_REALTIME float fbm_headroom_click_gain(const FbmHeadroom* headroom, const FbmBurst* burst,
                                           const float energy[FBM_BANDS]);

FBM_REALTIME float fbm_headroom_chirp_gain(const FbmHeadroom* headroom, const FbmChirp* chirp,
                                           float power);

#endif
