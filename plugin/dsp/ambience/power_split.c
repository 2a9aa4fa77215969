#include "dsp/ambience/power_split.h"

// Across the octave above each of these, bands begin to use the next shorter FFT frame.
static const double lowest_hz[FBM_RESOLUTIONS - 1] = {100.0, 700.0};

double fbm_synthesis_window(double place)
{
  // Vorbis's window. Its sidelobes fall by 18 dB an octave, so that a rumble does not become hiss.
  const double sine = sin(FBM_PI * place);
  return sin(0.5 * FBM_PI * sine * sine);
}

static void update_short_shares(FbmPowerSplit* split, const FbmAmbienceContext* context)
{
  const float pitch = context->settings.spectrum.pitch;
  split->pitch = pitch;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const double hz = fbm_band_hz(b) * (double)pitch;
    for (uint32_t r = 0; r + 1 < FBM_RESOLUTIONS; ++r) {
      const float resolved = (float)fbm_clamp(hz / lowest_hz[r] - 1.0, 0.0, 1.0);
      for (uint32_t i = b; i < split->row_size; i += FBM_BANDS) {
        split->short_share[r][i] = fminf(resolved, context->model->short_share[r][b]);
      }
    }
  }
}

void fbm_power_split_seek(FbmPowerSplit* split, const FbmAmbienceContext* context, int64_t step)
{
  split->row_size = context->channels * FBM_BANDS;
  update_short_shares(split, context);
  for (uint32_t r = 0; r + 1 < FBM_RESOLUTIONS; ++r) {
    const uint32_t hop = fbm_hop_steps(r);
    split->next_fft_frame[r] = step / hop + 1;
    memset(split->steady[r], 0, sizeof(split->steady[r]));
    for (uint32_t i = 0; i < hop; ++i) {
      const double gain = fbm_synthesis_window(0.5 + 0.5 * i / hop);
      split->fades[r][i] = (float)(gain * gain);
    }
  }
}

float* fbm_power_split_fft_frame(FbmPowerSplit* split, uint32_t resolution, int64_t fft_frame)
{
  if (resolution == FBM_RESOLUTIONS - 1) {
    return fbm_power_split_step(split, fft_frame);
  }
  return split->fft_frames[resolution][(uint64_t)fft_frame % FBM_KEPT_FFT_FRAMES];
}

// Sets an FFT frame's power, and takes it from those steps that no later one covers.
static void fill_fft_frame(FbmPowerSplit* split, uint32_t resolution, int64_t fft_frame)
{
  const int32_t hop = (int32_t)fbm_hop_steps(resolution);
  const uint32_t size = split->row_size;
  const float* short_share = split->short_share[resolution];
  const float* fades = split->fades[resolution];
  float* restrict taken = fbm_power_split_fft_frame(split, resolution, fft_frame);
  float* restrict before = split->steady[resolution];
  float least[FBM_POWER_ROW];
  memcpy(least, fbm_power_split_step(split, fft_frame * hop), size * sizeof(float));
  memset(taken, 0, size * sizeof(float));
  for (int32_t off = 1 - hop; off < hop; ++off) {
    const float* power = fbm_power_split_step(split, fft_frame * hop + off);
    const float weight = fades[abs(off)] / (float)hop;
    for (uint32_t i = 0; i < size; ++i) {
      least[i] = power[i] < least[i] ? power[i] : least[i];
      taken[i] += weight * power[i];
    }
  }
  for (int32_t off = 0; off < hop; ++off) {
    float* restrict power = fbm_power_split_step(split, fft_frame * hop - off);
    for (uint32_t i = 0; i < size; ++i) {
      const float rest = power[i] - fbm_lerp(before[i], least[i], fades[off]);
      power[i] = rest > 0.0F ? short_share[i] * rest : 0.0F;
    }
  }
  for (uint32_t i = 0; i < size; ++i) {
    taken[i] = fbm_lerp(taken[i], least[i], short_share[i]);
    before[i] = least[i];
  }
}

void fbm_power_split_update(FbmPowerSplit* split, const FbmAmbienceContext* context, int64_t step)
{
  if (context->settings.spectrum.pitch != split->pitch) {
    update_short_shares(split, context);
  }
  int64_t known = step; // the latest step whose remaining power this resolution may take
  for (uint32_t r = 0; r + 1 < FBM_RESOLUTIONS; ++r) {
    const uint32_t hop = fbm_hop_steps(r);
    while ((split->next_fft_frame[r] + 1) * hop - 1 <= known) {
      fill_fft_frame(split, r, split->next_fft_frame[r]++);
    }
    known = (split->next_fft_frame[r] - 1) * hop;
  }
}
