#include "engines/synth/voice_dsp.h"

#include <string.h>

enum {
  CLEARED_AT_ONCE = 16 // a fixed size is inlined, and covers the kernels' overrun
};

void fbm_voice_dsp_set_target(FbmVoiceDsp* dsp, const FbmFilterDesign* design, float gain,
                              uint32_t frames)
{
  const float targets[FBM_LINE_COUNT] = {design->warped_cutoff, design->damping,
                                         design->input_gain,    design->band_gain,
                                         design->low_gain,      gain};
  for (FbmFilterLine line = 0; line < FBM_LINE_COUNT; ++line) {
    dsp->lines[line] = frames ? fbm_line(fbm_voice_dsp_value(dsp, line), targets[line], frames)
                              : (FbmLine){targets[line], 0.0F};
  }
  dsp->elapsed = 0;
}

void fbm_voice_dsp_check_stereo(FbmVoiceDsp* dsp)
{
  const FbmTableReads* reads = &dsp->oscillator.reads;
  for (uint32_t i = 0; i < reads->count; ++i) {
    dsp->stereo = dsp->stereo || reads->all[i].targets[0] != reads->all[i].targets[1];
  }
}

void fbm_voice_dsp_freeze(FbmVoiceDsp* dsp, uint32_t tick_offset)
{
  for (FbmFilterLine line = 0; line < FBM_LINE_COUNT; ++line) {
    dsp->lines[line] = (FbmLine){fbm_voice_dsp_value(dsp, line), 0.0F};
  }
  fbm_oscillator_freeze(&dsp->oscillator, tick_offset);
}

static void render_source(FbmVoiceDsp* dsp, FbmIsa isa, float* left, float* right, uint32_t first,
                          uint32_t frames)
{
  for (uint32_t n = 0; n < frames; n += CLEARED_AT_ONCE) {
    memset(left + n, 0, CLEARED_AT_ONCE * sizeof(float));
  }
  if (dsp->noise->sounding) {
    memcpy(left, dsp->noise->samples + first, frames * sizeof(float));
  }
  if (right) {
    memcpy(right, left, FBM_TICK_FRAMES * sizeof(float));
  }
  fbm_oscillator_render(&dsp->oscillator, isa, left, right, first, frames);
}

static void gather_lines(FbmGroupLines* lines, FbmVoiceDsp* const* voices, uint32_t count)
{
  if (count < lines->voice_count) {
    *lines = (FbmGroupLines){0};
  }
  lines->voice_count = count;
  for (uint32_t v = 0; v < count; ++v) {
    lines->elapsed[v] = (float)voices[v]->elapsed;
    for (FbmFilterLine line = 0; line < FBM_LINE_COUNT; ++line) {
      lines->starts[line][v] = voices[v]->lines[line].start;
      lines->steps[line][v] = voices[v]->lines[line].step;
    }
  }
}

static void filter_channel(FbmMixer* mixer, FbmIsa isa, uint32_t c, FbmVoiceDsp* const* voices,
                           uint32_t frames)
{
  const FbmGroupLines* lines = &mixer->lines;
  FbmGroupChannel* channel = &mixer->channels[c];
  for (uint32_t v = 0; v < lines->voice_count; ++v) {
    channel->states[0][v] = voices[v]->states[c][0];
    channel->states[1][v] = voices[v]->states[c][1];
  }
  fbm_voice_kernels(isa)->filter(&mixer->sums[c], channel, lines, frames);
  for (uint32_t v = 0; v < lines->voice_count; ++v) {
    voices[v]->states[c][0] = channel->states[0][v];
    voices[v]->states[c][1] = channel->states[1][v];
  }
}

static void render_group(FbmMixer* mixer, FbmIsa isa, FbmVoiceDsp* const* voices, uint32_t count,
                         bool stereo, uint32_t first, uint32_t frames)
{
  gather_lines(&mixer->lines, voices, count);
  for (uint32_t v = 0; v < count; ++v) {
    render_source(voices[v], isa, mixer->channels[0].inputs[v],
                  stereo ? mixer->channels[1].inputs[v] : NULL, first, frames);
    voices[v]->elapsed += frames;
  }
  filter_channel(mixer, isa, 0, voices, frames);
  if (stereo) {
    filter_channel(mixer, isa, 1, voices, frames);
    return;
  }
  for (uint32_t v = 0; v < count; ++v) {
    memcpy(voices[v]->states[1], voices[v]->states[0], sizeof(voices[v]->states[0]));
  }
}

void fbm_voice_dsp_render(FbmMixer* mixer, FbmIsa isa, FbmVoiceDsp* const* voices, uint32_t count,
                          uint32_t first, uint32_t frames)
{
  bool stereo = false;
  for (uint32_t i = 0; i < count; ++i) {
    stereo = stereo || voices[i]->stereo;
  }
  for (uint32_t i = 0; i < count; i += FBM_GROUP_VOICES) {
    render_group(mixer, isa, voices + i, fbm_min_u32(count - i, FBM_GROUP_VOICES), stereo, first,
                 frames);
  }
  fbm_voice_kernels(isa)->total(mixer->out[0], &mixer->sums[0], frames);
  if (stereo) {
    fbm_voice_kernels(isa)->total(mixer->out[1], &mixer->sums[1], frames);
  } else {
    memcpy(mixer->out[1], mixer->out[0], frames * sizeof(float));
  }
}
