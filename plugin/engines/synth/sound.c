#include "engines/synth/sound.h"

#include <string.h>

enum {
  CLEARED_AT_ONCE = 16 // a fixed size needs no call, and covers what a kernel adds past the end
};

void fbm_sound_aim(FbmSound* sound, const FbmFilterDesign* design, float gain, uint32_t frames)
{
  const float targets[FBM_LINE_COUNT] = {design->warped_cutoff, design->damping,
                                         design->input_gain,    design->band_gain,
                                         design->low_gain,      gain};
  for (FbmFilterLine line = 0; line < FBM_LINE_COUNT; ++line) {
    sound->lines[line] = frames ? fbm_line(fbm_sound_value(sound, line), targets[line], frames)
                                : (FbmLine){targets[line], 0.0F};
  }
  sound->elapsed = 0;
}

void fbm_sound_check_taps(FbmSound* sound)
{
  const FbmTaps* taps = &sound->oscillator.taps;
  for (uint32_t i = 0; i < taps->count; ++i) {
    sound->stereo = sound->stereo || taps->all[i].targets[0] != taps->all[i].targets[1];
  }
}

void fbm_sound_freeze(FbmSound* sound, uint32_t played)
{
  for (FbmFilterLine line = 0; line < FBM_LINE_COUNT; ++line) {
    sound->lines[line] = (FbmLine){fbm_sound_value(sound, line), 0.0F};
  }
  fbm_oscillator_freeze(&sound->oscillator, played);
}

static void render_source(FbmSound* sound, FbmIsa isa, float* left, float* right, uint32_t first,
                          uint32_t frames)
{
  for (uint32_t n = 0; n < frames; n += CLEARED_AT_ONCE) {
    memset(left + n, 0, CLEARED_AT_ONCE * sizeof(float));
  }
  if (sound->noise->sounding) {
    memcpy(left, sound->noise->samples + first, frames * sizeof(float));
  }
  if (right) {
    memcpy(right, left, FBM_TICK_FRAMES * sizeof(float));
  }
  fbm_oscillator_render(&sound->oscillator, isa, left, right, first, frames);
}

static void gather_lines(FbmGroupLines* lines, FbmSound* const* sounds, uint32_t count)
{
  if (count < lines->voice_count) {
    *lines = (FbmGroupLines){0};
  }
  lines->voice_count = count;
  for (uint32_t v = 0; v < count; ++v) {
    lines->elapsed[v] = (float)sounds[v]->elapsed;
    for (FbmFilterLine line = 0; line < FBM_LINE_COUNT; ++line) {
      lines->starts[line][v] = sounds[v]->lines[line].start;
      lines->steps[line][v] = sounds[v]->lines[line].step;
    }
  }
}

static void filter_channel(FbmMixer* mixer, FbmIsa isa, uint32_t c, FbmSound* const* sounds,
                           uint32_t frames)
{
  const FbmGroupLines* lines = &mixer->lines;
  FbmGroupChannel* channel = &mixer->channels[c];
  for (uint32_t v = 0; v < lines->voice_count; ++v) {
    channel->states[0][v] = sounds[v]->states[c][0];
    channel->states[1][v] = sounds[v]->states[c][1];
  }
  fbm_voice_kernels(isa)->filter(&mixer->sums[c], channel, lines, frames);
  for (uint32_t v = 0; v < lines->voice_count; ++v) {
    sounds[v]->states[c][0] = channel->states[0][v];
    sounds[v]->states[c][1] = channel->states[1][v];
  }
}

static void render_group(FbmMixer* mixer, FbmIsa isa, FbmSound* const* sounds, uint32_t count,
                         bool stereo, uint32_t first, uint32_t frames)
{
  gather_lines(&mixer->lines, sounds, count);
  for (uint32_t v = 0; v < count; ++v) {
    render_source(sounds[v], isa, mixer->channels[0].inputs[v],
                  stereo ? mixer->channels[1].inputs[v] : NULL, first, frames);
    sounds[v]->elapsed += frames;
  }
  filter_channel(mixer, isa, 0, sounds, frames);
  if (stereo) {
    filter_channel(mixer, isa, 1, sounds, frames);
    return;
  }
  for (uint32_t v = 0; v < count; ++v) {
    memcpy(sounds[v]->states[1], sounds[v]->states[0], sizeof(sounds[v]->states[0]));
  }
}

void fbm_sounds_render(FbmMixer* mixer, FbmIsa isa, FbmSound* const* sounds, uint32_t count,
                       uint32_t first, uint32_t frames)
{
  bool stereo = false;
  for (uint32_t i = 0; i < count; ++i) {
    stereo = stereo || sounds[i]->stereo;
  }
  for (uint32_t i = 0; i < count; i += FBM_GROUP_VOICES) {
    render_group(mixer, isa, sounds + i, fbm_min_u32(count - i, FBM_GROUP_VOICES), stereo, first,
                 frames);
  }
  fbm_voice_kernels(isa)->total(mixer->out[0], &mixer->sums[0], frames);
  if (stereo) {
    fbm_voice_kernels(isa)->total(mixer->out[1], &mixer->sums[1], frames);
  } else {
    memcpy(mixer->out[1], mixer->out[0], frames * sizeof(float));
  }
}
