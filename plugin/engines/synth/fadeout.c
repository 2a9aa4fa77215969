#include "engines/synth/fadeout.h"

#include <stdlib.h>
#include <string.h>

#define FADE_SECONDS 0.008

bool fbm_fadeout_init(FbmFadeout* fadeout, double rate_hz)
{
  const uint32_t length = (uint32_t)(FADE_SECONDS * rate_hz);
  float* memory = calloc(2 * (size_t)length, sizeof(float));
  if (!memory) {
    return false;
  }
  *fadeout = (FbmFadeout){.rings = {memory, memory + length}, .length = length};
  return true;
}

void fbm_fadeout_destroy(FbmFadeout* fadeout)
{
  free(fadeout->rings[0]);
}

void fbm_fadeout_clear(FbmFadeout* fadeout)
{
  memset(fadeout->rings[0], 0, 2 * sizeof(float) * fadeout->length);
  fadeout->left = 0;
}

static void add_faded(FbmFadeout* fadeout, const FbmMixer* mixer, uint32_t done, uint32_t frames)
{
  const double step = 1.0 / fadeout->length;
  uint32_t place = (fadeout->next + done) % fadeout->length;
  for (uint32_t n = 0; n < frames; ++n) {
    const float gain = (float)(1.0 - fbm_smoothstep((done + n + 1) * step));
    fadeout->rings[0][place] += gain * mixer->out[0][n];
    fadeout->rings[1][place] += gain * mixer->out[1][n];
    place = place + 1 == fadeout->length ? 0 : place + 1;
  }
}

void fbm_fadeout_add(FbmFadeout* fadeout, FbmMixer* mixer, const FbmSynthShared* shared,
                     const FbmVoiceDsp* dsp)
{
  if (fbm_voice_dsp_value(dsp, FBM_LINE_GAIN) == 0.0F) {
    return;
  }
  FbmVoiceDsp copy = *dsp;
  FbmVoiceDsp* const voices[] = {&copy};
  fbm_voice_dsp_freeze(&copy, shared->tick_offset);
  for (uint32_t done = 0, tick_offset = shared->tick_offset; done < fadeout->length;) {
    if (tick_offset == FBM_TICK_FRAMES) {
      fbm_voice_noise_continue(copy.noise);
      tick_offset = 0;
    }
    const uint32_t frames = fbm_min_u32(FBM_TICK_FRAMES - tick_offset, fadeout->length - done);
    fbm_voice_dsp_render(mixer, shared->isa, voices, 1, tick_offset, frames);
    add_faded(fadeout, mixer, done, frames);
    tick_offset += frames;
    done += frames;
  }
  fadeout->left = fadeout->length;
}

void fbm_fadeout_play(FbmFadeout* fadeout, float* const channels[2], uint32_t frames)
{
  for (uint32_t n = 0; n < frames && fadeout->left > 0; ++n, --fadeout->left) {
    for (uint32_t c = 0; c < 2; ++c) {
      channels[c][n] += fadeout->rings[c][fadeout->next];
      fadeout->rings[c][fadeout->next] = 0.0F;
    }
    fadeout->next = fadeout->next + 1 == fadeout->length ? 0 : fadeout->next + 1;
  }
}
