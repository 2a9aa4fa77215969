#include "learn/loudest.h"

#include "dsp/ambience/speakers.h"

// The limit on the noise's RMS, as a share of the recording's peak. Such noise seldom peaks above
// twice the recording's peak.
#define NOISE_OVER_PEAK 0.36F

// These leave room for the noise under an event.
#define CLICK_OVER_PEAK 1.1F
#define CHIRP_OVER_LOUDEST 1.3F // in power

float fbm_loudest_sample(FbmTask* task, const FbmAudio* audio)
{
  float peak = 0.0F;
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    for (size_t n = 0; n < audio->frames; ++n) {
      if (n % FBM_LEARN_RATE == 0) {
        fbm_task_check(task);
      }
      const float size = fabsf(audio->channels[c][n]);
      peak = size > peak ? size : peak;
    }
  }
  return peak;
}

FbmHeadroom fbm_loudest_headroom(float peak, const FbmFoundEvents* found)
{
  FbmHeadroom headroom = {.noise_power = powf(NOISE_OVER_PEAK * peak, 2.0F),
                          .click_power = powf(CLICK_OVER_PEAK * peak, 2.0F)};
  for (size_t i = 0; i < found->chirp_count; ++i) {
    const FbmChirp* chirp = &found->chirps[i];
    const float power = fbm_louder_side(chirp->pan) * 0.5F * chirp->amplitude * chirp->amplitude;
    headroom.chirp_power = fmaxf(headroom.chirp_power, CHIRP_OVER_LOUDEST * power);
  }
  return headroom;
}
