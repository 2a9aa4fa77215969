#include "dsp/crossfade.h"

#include <stdlib.h>

bool fbm_crossfade_init(FbmCrossfade* fade, double rate_hz)
{
  const uint32_t length = (uint32_t)(FBM_FADE_SECONDS * rate_hz);
  float* memory = calloc(3 * (size_t)length + 1, sizeof(float));
  if (!memory) {
    return false;
  }
  *fade = (FbmCrossfade){
      .rise = memory, .outgoing = {memory + length + 1, memory + 2 * length + 1}, .length = length};
  fbm_crossfade_cancel(fade);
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

// Returns what a fade makes of an incoming sample, `ahead` frames past its progress.
static float mix(const FbmCrossfade* fade, FbmFadeProgress progress, uint32_t channel,
                 uint32_t ahead, float incoming)
{
  const uint32_t frame = progress.done + ahead;
  return frame < fade->length
             ? fade->outgoing[channel][frame] + gain_at(fade, frame, progress.equal_gain) * incoming
             : incoming;
}

static void take_outgoing(FbmCrossfade* fade, uint32_t frames)
{
  while (fade->taken < frames) {
    const float* channels[2];
    const uint32_t first = fade->taken;
    fade->taken = fbm_min_u32(first + fade->source(fade->data, channels), fade->length);
    for (uint32_t c = 0; c < 2; ++c) {
      for (uint32_t n = first; n < fade->taken; ++n) {
        const float would_sound = mix(fade, fade->interrupted, c, n, channels[c][n - first]);
        fade->outgoing[c][n] =
            would_sound * gain_at(fade, fade->length - n, fade->current.equal_gain);
      }
    }
  }
}

void fbm_crossfade_release_source(FbmCrossfade* fade)
{
  take_outgoing(fade, fade->length);
}

void fbm_crossfade_start(FbmCrossfade* fade, FbmStereoSource source, void* data, bool equal_gain)
{
  fade->interrupted = fade->current;
  fade->current = (FbmFadeProgress){0, equal_gain};
  fade->taken = 0;
  fade->source = source;
  fade->data = data;
}

void fbm_crossfade_apply(FbmCrossfade* fade, float* const channels[2], uint32_t frames)
{
  const FbmFadeProgress before = fade->current;
  fbm_crossfade_skip(fade, frames);
  for (uint32_t c = 0; c < 2; ++c) {
    for (uint32_t n = 0; n < fade->current.done - before.done; ++n) {
      channels[c][n] = mix(fade, before, c, n, channels[c][n]);
    }
  }
}

void fbm_crossfade_skip(FbmCrossfade* fade, uint32_t frames)
{
  fade->current.done += fbm_min_u32(frames, fade->length - fade->current.done);
  take_outgoing(fade, fade->current.done);
}
