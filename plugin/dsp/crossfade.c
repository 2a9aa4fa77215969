#include "dsp/crossfade.h"

#include <stdlib.h>

bool fbm_crossfade_init(FbmCrossfade* fade, double rate_hz)
{
  const uint32_t length = (uint32_t)(FBM_FADE_SECONDS * rate_hz);
  float* memory = calloc(3 * (size_t)length + 1, sizeof(float));
  if (!memory) {
    return false;
  }
  *fade =
      (FbmCrossfade){memory, {memory + length + 1, memory + 2 * length + 1}, length, length, false};
  // A plain quarter sine starts with a slope, which deep noise turns into a click.
  for (uint32_t n = 0; n <= length; ++n) {
    fade->rise[n] = (float)sin(FBM_PI / 2.0 * fbm_smoothstep((double)n / length));
  }
  return true;
}

void fbm_crossfade_destroy(FbmCrossfade* fade)
{
  free(fade->rise);
}

static float gain_at(const FbmCrossfade* fade, uint32_t frame, bool equal_gain)
{
  return equal_gain ? fade->rise[frame] * fade->rise[frame] : fade->rise[frame];
}

static float mix(const FbmCrossfade* fade, uint32_t channel, uint32_t frame, float incoming)
{
  return frame < fade->length
             ? fade->outgoing[channel][frame] + gain_at(fade, frame, fade->equal_gain) * incoming
             : incoming;
}

static void start(FbmCrossfade* fade, FbmStereoSource source, void* data, bool equal_gain)
{
  for (uint32_t first = 0; first < fade->length;) {
    const float* channels[2];
    const uint32_t end = fbm_min_u32(first + source(data, channels), fade->length);
    for (uint32_t c = 0; c < 2; ++c) {
      for (uint32_t n = first; n < end; ++n) {
        const float would_sound = mix(fade, c, fade->done + n, channels[c][n - first]);
        fade->outgoing[c][n] = would_sound * gain_at(fade, fade->length - n, equal_gain);
      }
    }
    first = end;
  }
  fade->done = 0;
  fade->equal_gain = equal_gain;
}

void fbm_crossfade_start(FbmCrossfade* fade, FbmStereoSource source, void* data)
{
  start(fade, source, data, false);
}

void fbm_crossfade_start_related(FbmCrossfade* fade, FbmStereoSource source, void* data)
{
  start(fade, source, data, true);
}

void fbm_crossfade_apply(FbmCrossfade* fade, float* const channels[2], uint32_t frames)
{
  const uint32_t fading = fbm_min_u32(frames, fade->length - fade->done);
  for (uint32_t c = 0; c < 2; ++c) {
    for (uint32_t n = 0; n < fading; ++n) {
      channels[c][n] = mix(fade, c, fade->done + n, channels[c][n]);
    }
  }
  fade->done += fading;
}
