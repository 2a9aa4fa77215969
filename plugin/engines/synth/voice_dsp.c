#include "engines/synth/voice_dsp.h"

#include <stddef.h>
#include <string.h>

// Saturating a wave whose two halves differ gives an offset, which is removed below this frequency.
#define DC_HZ 8.0

enum {
  CLEARED_AT_ONCE = 16 // a fixed size is inlined, and covers the kernels' overrun
};

// The parameter values with which the second filter section and the drive pass their input through.
static const float bypass_params[FBM_PARAM_COUNT] = {
    [FBM_PARAM_SECOND_INPUT] = 1.0F, [FBM_PARAM_DRY] = 1.0F};

void fbm_mixer_init(FbmMixer* mixer, double rate_hz)
{
  mixer->ramps.dc_step = (float)(2.0 * FBM_PI * DC_HZ / rate_hz);
}

void fbm_voice_dsp_reset(FbmVoiceDsp* dsp)
{
  dsp->stereo = false;
  memset(dsp->states, 0, sizeof(dsp->states));
  dsp->elapsed = 0;
}

static FbmLinearRamp retarget(FbmLinearRamp old, uint32_t elapsed, float target, uint32_t frames)
{
  return frames ? fbm_linear_ramp(fbm_linear_ramp_after(old, elapsed), target, frames)
                : (FbmLinearRamp){target, 0.0F};
}

static void retarget_params(FbmVoiceDsp* dsp, const float* targets, FbmVoiceParam first,
                            FbmVoiceParam end, uint32_t frames)
{
  for (FbmVoiceParam param = first; param < end; ++param) {
    dsp->ramps[param] = retarget(dsp->ramps[param], dsp->elapsed, targets[param], frames);
  }
}

// A stage that is switched off ramps to its bypass values for one more segment, and is then
// skipped.
void fbm_voice_dsp_set_target(FbmVoiceDsp* dsp, const FbmVoiceTarget* target, uint32_t frames)
{
  const bool steep = target->steep || (frames && dsp->ends_steep);
  const bool driven = target->driven || (frames && dsp->ends_driven);
  retarget_params(dsp, target->params, 0, FBM_PARAM_SECOND_INPUT, frames);
  if (steep || dsp->steep || frames == 0) {
    retarget_params(dsp, target->steep ? target->params : bypass_params, FBM_PARAM_SECOND_INPUT,
                    FBM_PARAM_DRIVE, steep ? frames : 0);
  }
  if (driven || dsp->driven || frames == 0) {
    retarget_params(dsp, target->driven ? target->params : bypass_params, FBM_PARAM_DRIVE,
                    FBM_PARAM_COUNT, driven ? frames : 0);
  }
  dsp->noise_gain = retarget(dsp->noise_gain, dsp->elapsed, target->noise_gain, frames);
  dsp->stereo = dsp->stereo || target->params[FBM_PARAM_LEFT] != target->params[FBM_PARAM_RIGHT];
  dsp->steep = steep;
  dsp->driven = driven;
  dsp->ends_steep = target->steep;
  dsp->ends_driven = target->driven;
  dsp->elapsed = 0;
}

FbmVoiceTarget fbm_voice_dsp_current(const FbmVoiceDsp* dsp)
{
  FbmVoiceTarget current = {.noise_gain = fbm_linear_ramp_after(dsp->noise_gain, dsp->elapsed),
                            .steep = dsp->steep,
                            .driven = dsp->driven};
  for (FbmVoiceParam param = 0; param < FBM_PARAM_COUNT; ++param) {
    current.params[param] = fbm_linear_ramp_after(dsp->ramps[param], dsp->elapsed);
  }
  return current;
}

void fbm_voice_target_blend(FbmVoiceTarget* target, const FbmVoiceTarget* old, float old_share)
{
  for (FbmVoiceParam param = 0; param < FBM_PARAM_COUNT; ++param) {
    const bool set = param < FBM_PARAM_SECOND_INPUT ||
                     (param < FBM_PARAM_DRIVE ? target->steep : target->driven);
    target->params[param] =
        fbm_lerp(set ? target->params[param] : bypass_params[param], old->params[param], old_share);
  }
  target->noise_gain = fbm_lerp(target->noise_gain, old->noise_gain, old_share);
  target->steep |= old->steep;
  target->driven |= old->driven;
}

bool fbm_voice_dsp_is_silent(const FbmVoiceDsp* dsp)
{
  return fbm_linear_ramp_after(dsp->ramps[FBM_PARAM_LEFT], dsp->elapsed) == 0.0F &&
         fbm_linear_ramp_after(dsp->ramps[FBM_PARAM_RIGHT], dsp->elapsed) == 0.0F;
}

void fbm_voice_dsp_freeze(FbmVoiceDsp* copy, const FbmVoiceDsp* dsp, uint32_t tick_offset)
{
  const FbmVoiceTarget current = fbm_voice_dsp_current(dsp);
  memcpy(copy, dsp, offsetof(FbmVoiceDsp, oscillator));
  fbm_voice_dsp_set_target(copy, &current, 0);
  fbm_oscillator_freeze(&copy->oscillator, &dsp->oscillator,
                        (FbmFrameRange){tick_offset, dsp->elapsed, 0});
}

static void render_source(FbmVoiceDsp* dsp, FbmIsa isa, float* restrict left, float* right,
                          uint32_t first, uint32_t frames)
{
  for (uint32_t n = 0; n < frames; n += CLEARED_AT_ONCE) {
    memset(left + n, 0, CLEARED_AT_ONCE * sizeof(float));
  }
  if (dsp->noise) {
    const FbmLinearRamp gain = dsp->noise_gain;
    const float* noise = dsp->noise + first;
    const int32_t start = (int32_t)dsp->elapsed + 1;
    for (int32_t n = 0; n < (int32_t)frames; ++n) {
      left[n] = noise[n] * (gain.start + gain.step * (float)(start + n));
    }
  }
  for (uint32_t n = 0; right && n < frames; n += CLEARED_AT_ONCE) {
    memcpy(right + n, left + n, CLEARED_AT_ONCE * sizeof(float));
  }
  fbm_oscillator_render(&dsp->oscillator, isa, left, right,
                        &(FbmFrameRange){first, dsp->elapsed, frames});
  dsp->elapsed += frames;
}

static void gather_params(FbmGroupRamps* ramps, FbmVoiceDsp* const* voices, FbmVoiceParam first,
                          FbmVoiceParam end)
{
  for (uint32_t v = 0; v < ramps->voice_count; ++v) {
    for (FbmVoiceParam param = first; param < end; ++param) {
      ramps->starts[param][v] = voices[v]->ramps[param].start;
      ramps->steps[param][v] = voices[v]->ramps[param].step;
    }
  }
}

// Most spans of a small block have the same voices in the same segments as the span before.
static void gather_ramps(FbmMixer* mixer, FbmVoiceDsp* const* voices, uint32_t count)
{
  FbmGroupRamps* ramps = &mixer->ramps;
  bool same = count == ramps->voice_count;
  if (count < ramps->voice_count) {
    *ramps = (FbmGroupRamps){.dc_step = ramps->dc_step};
  }
  ramps->voice_count = count;
  for (uint32_t v = 0; v < count; ++v) {
    same &= voices[v] == mixer->gathered[v] && voices[v]->elapsed > 0;
    mixer->gathered[v] = voices[v];
    ramps->elapsed[v] = (float)(int32_t)voices[v]->elapsed;
  }
  if (same) {
    return;
  }
  ramps->steep = ramps->driven = false;
  for (uint32_t v = 0; v < count; ++v) {
    ramps->steep |= voices[v]->steep;
    ramps->driven |= voices[v]->driven;
  }
  gather_params(ramps, voices, 0, FBM_PARAM_SECOND_INPUT);
  if (ramps->steep || ramps->driven) {
    gather_params(ramps, voices, FBM_PARAM_SECOND_INPUT, FBM_PARAM_COUNT);
  }
}

static uint32_t states_in_use(const FbmGroupRamps* ramps)
{
  if (ramps->driven) {
    return FBM_VOICE_STATE_COUNT;
  }
  return ramps->steep ? FBM_STATE_UPSAMPLER : FBM_STATE_SECOND;
}

// In mono only the left channel is rendered, and the right one's state is kept equal to it.
static void process_channel(FbmMixer* mixer, FbmIsa isa, uint32_t c, bool stereo,
                            FbmVoiceDsp* const* voices, uint32_t frames)
{
  const FbmGroupRamps* ramps = &mixer->ramps;
  const uint32_t count = ramps->voice_count;
  const uint32_t state_count = states_in_use(ramps); // they come in pairs
  FbmGroupChannel* channel = &mixer->channels[c];
  for (uint32_t v = 0; v < count; ++v) {
    const float* states = voices[v]->states[c];
    for (uint32_t i = 0; i < state_count; i += 2) {
      channel->states[i][v] = states[i];
      channel->states[i + 1][v] = states[i + 1];
    }
  }
  fbm_voice_kernels(isa)->process(&mixer->sums[c], channel, ramps, FBM_PARAM_LEFT + c, frames);
  for (uint32_t v = 0; v < count; ++v) {
    float* states = voices[v]->states[c];
    float* copy = voices[v]->states[stereo ? c : 1];
    for (uint32_t i = 0; i < state_count; i += 2) {
      copy[i] = states[i] = channel->states[i][v];
      copy[i + 1] = states[i + 1] = channel->states[i + 1][v];
    }
  }
}

void fbm_voice_dsp_render(FbmMixer* mixer, FbmIsa isa, FbmVoiceDsp* const* voices, uint32_t count,
                          uint32_t first, uint32_t frames)
{
  bool stereo = false;
  for (uint32_t i = 0; i < count; ++i) {
    stereo = stereo || voices[i]->stereo;
  }
  for (FbmVoiceDsp* const* group = voices; group < voices + count;
       group += mixer->ramps.voice_count) {
    gather_ramps(mixer, group, fbm_min_u32((uint32_t)(voices + count - group), FBM_GROUP_VOICES));
    for (uint32_t v = 0; v < mixer->ramps.voice_count; ++v) {
      render_source(group[v], isa, mixer->channels[0].inputs[v],
                    stereo ? mixer->channels[1].inputs[v] : NULL, first, frames);
    }
    for (uint32_t c = 0; c < 1U + stereo; ++c) {
      process_channel(mixer, isa, c, stereo, group, frames);
    }
  }
  fbm_voice_kernels(isa)->total(mixer->out[0], &mixer->sums[0], frames);
  if (stereo) {
    fbm_voice_kernels(isa)->total(mixer->out[1], &mixer->sums[1], frames);
  } else {
    memcpy(mixer->out[1], mixer->out[0], frames * sizeof(float));
  }
}
