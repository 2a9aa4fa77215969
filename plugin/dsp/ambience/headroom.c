#include "dsp/ambience/headroom.h"

#define CLICK_CREST 2.5F

// A clipped recording has peaks so low that noise of its level cannot stay near them.
#define LEAST_OVER_MEAN 2.0F

enum {
  LANES = 8 // sums side by side, so that the compiler may use vectors
};

static float gain_under(float most, float value)
{
  return value > most ? most / value : 1.0F;
}

// Returns the sum over the bands of a power or an energy, with 1 at full scale.
static float total_of(const FbmHeadroom* headroom, const float bands[FBM_BANDS])
{
  float sums[LANES] = {0};
  for (uint32_t b = 0; b < FBM_BANDS; b += LANES) {
    for (uint32_t i = 0; i < LANES; ++i) {
      sums[i] += headroom->band_power[b + i] * bands[b + i];
    }
  }
  return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

float fbm_headroom_noise_gain(const FbmHeadroom* headroom, const float power[FBM_BANDS],
                              float motion)
{
  // Where deeper gusts are asked for, the room above the mean grows with them.
  const float room = headroom->noise_over_mean;
  return gain_under(headroom->mean_power * (motion > 1.0F ? powf(room, motion) : room),
                    total_of(headroom, power));
}

// A click has the lower of two peaks: that of all its bands in phase, and that of noise which
// lasts as long.
float fbm_headroom_click_gain(const FbmHeadroom* headroom, const FbmBurst* burst,
                              const float energy[FBM_BANDS])
{
  float in_phase = 0.0F;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    in_phase += sqrtf(2.0F * energy[b] * headroom->band_power[b] * headroom->band_width_hz[b]);
  }
  const float as_noise = CLICK_CREST * CLICK_CREST * total_of(headroom, energy) / burst->click_s;
  return gain_under(headroom->click_power, fminf(in_phase * in_phase, as_noise));
}

float fbm_headroom_chirp_gain(const FbmHeadroom* headroom, const FbmChirp* chirp, float power)
{
  return gain_under(headroom->chirp_power, power * 0.5F * chirp->amplitude * chirp->amplitude);
}

void fbm_headroom_derive(FbmModel* model)
{
  FbmHeadroom* headroom = &model->headroom;
  float mean_power = 1e-30F;
  memset(headroom->band_power, 0, sizeof(headroom->band_power));
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const float power = fmaxf(model->moving_spectrum[0][p], model->moving_spectrum[1][p]) *
                        (float)(fbm_point_hz(p + 1) - fbm_point_hz(p));
    headroom->band_power[lround(fbm_band_at(fbm_point_hz(p + 0.5)))] += power;
    mean_power += power;
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    headroom->band_width_hz[b] = (float)(fbm_band_hz(b + 0.5) - fbm_band_hz(b - 0.5));
  }
  headroom->noise_over_mean = fmaxf(headroom->noise_power / mean_power, LEAST_OVER_MEAN);
  headroom->mean_power = mean_power;
}
