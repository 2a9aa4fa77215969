#include "engines/synth/fadeout.h"

#include "dsp/memory.h"

#define FADE_SECONDS 0.008

bool fbm_fadeout_init(FbmFadeout* fadeout, FbmMixer* mixer, double rate_hz, FbmIsa isa)
{
  fadeout->length = (uint32_t)(FADE_SECONDS * rate_hz);
  fadeout->noise_ticks = fadeout->length / FBM_TICK_FRAMES + 2;
  fadeout->isa = isa;
  fadeout->mixer = mixer;
  const size_t noise_size = (size_t)fadeout->noise_ticks * FBM_TICK_FRAMES;
  float* memory =
      fbm_allocate_aligned((FBM_MAX_FADING * noise_size + 2 * fadeout->length) * sizeof(float));
  if (!memory) {
    return false;
  }
  for (uint32_t i = 0; i < FBM_MAX_FADING; ++i, memory += noise_size) {
    fadeout->voices[i].noise = memory;
  }
  fadeout->rings[0] = memory;
  fadeout->rings[1] = memory + fadeout->length;
  return true;
}

void fbm_fadeout_destroy(FbmFadeout* fadeout)
{
  free(fadeout->voices[0].noise);
}

void fbm_fadeout_clear(FbmFadeout* fadeout)
{
  memset(fadeout->rings[0], 0, 2 * sizeof(float) * fadeout->length);
  fadeout->left = fadeout->count = 0;
}

static FbmFadingVoice* nth(FbmFadeout* fadeout, uint32_t index)
{
  return &fadeout->voices[(fadeout->oldest + index) % FBM_MAX_FADING];
}

// Renders the next frames of `count` voices, which must all be at the same point of their fades,
// and adds them to the ring buffers `ahead` frames after the read position.
static void render(FbmFadeout* fadeout, uint32_t first, uint32_t count, uint32_t ahead,
                   uint32_t frames)
{
  const uint32_t done = nth(fadeout, first)->done;
  FbmVoiceDsp* voices[FBM_MAX_FADING];
  for (uint32_t i = 0; i < count; ++i) {
    voices[i] = &nth(fadeout, first + i)->dsp;
    nth(fadeout, first + i)->done += frames;
  }
  fbm_voice_dsp_render(fadeout->mixer, fadeout->isa, voices, count, done, frames);
  const double step = 1.0 / fadeout->length;
  uint32_t place = (fadeout->next + ahead) % fadeout->length;
  for (uint32_t n = 0; n < frames; ++n) {
    const float gain = (float)(1.0 - fbm_smoothstep((done + n + 1) * step));
    fadeout->rings[0][place] += gain * fadeout->mixer->out[0][n];
    fadeout->rings[1][place] += gain * fadeout->mixer->out[1][n];
    place = place + 1 == fadeout->length ? 0 : place + 1;
  }
}

static void drop_finished(FbmFadeout* fadeout)
{
  while (fadeout->count > 0 && nth(fadeout, 0)->done == fadeout->length) {
    fadeout->oldest = (fadeout->oldest + 1) % FBM_MAX_FADING;
    --fadeout->count;
  }
}

static void finish_oldest(FbmFadeout* fadeout)
{
  const FbmFadingVoice* voice = nth(fadeout, 0);
  for (uint32_t ahead = 0; voice->done < fadeout->length; ahead += FBM_TICK_FRAMES) {
    render(fadeout, 0, 1, ahead, fbm_min_u32(fadeout->length - voice->done, FBM_TICK_FRAMES));
  }
  drop_finished(fadeout);
}

void fbm_fadeout_add(FbmFadeout* fadeout, const FbmVoiceDsp* dsp, FbmVoiceNoise* noise,
                     uint32_t tick_offset)
{
  if (fbm_voice_dsp_is_silent(dsp)) {
    return;
  }
  if (fadeout->count == FBM_MAX_FADING) {
    finish_oldest(fadeout);
  }
  FbmFadingVoice* voice = nth(fadeout, fadeout->count++);
  voice->done = 0;
  fbm_voice_dsp_freeze(&voice->dsp, dsp, tick_offset);
  voice->dsp.noise = noise->running ? voice->noise + tick_offset : NULL;
  if (noise->running) {
    fbm_voice_noise_finish(noise, voice->noise,
                           (tick_offset + fadeout->length - 1) / FBM_TICK_FRAMES + 1);
  }
  fadeout->left = fadeout->length;
}

void fbm_fadeout_render_ahead(FbmFadeout* fadeout)
{
  while (fadeout->count > 0) {
    finish_oldest(fadeout);
  }
}

void fbm_fadeout_play(FbmFadeout* fadeout, float* const channels[2], uint32_t frames)
{
  // Voices that began to fade together are rendered together.
  for (uint32_t first = 0, end = 0; first < fadeout->count; first = end) {
    const uint32_t done = nth(fadeout, first)->done;
    while (end < fadeout->count && nth(fadeout, end)->done == done) {
      ++end;
    }
    render(fadeout, first, end - first, 0, fbm_min_u32(fadeout->length - done, frames));
  }
  drop_finished(fadeout);
  for (uint32_t n = 0; n < frames && fadeout->left > 0; ++n, --fadeout->left) {
    for (uint32_t c = 0; c < 2; ++c) {
      channels[c][n] += fadeout->rings[c][fadeout->next];
      fadeout->rings[c][fadeout->next] = 0.0F;
    }
    fadeout->next = fadeout->next + 1 == fadeout->length ? 0 : fadeout->next + 1;
  }
}
