#include "engines/synth/voice.h"

#include <string.h>

#define MIDDLE_C 60.0
#define ENVELOPE_OCTAVES 6.0
#define BRIGHTNESS_OCTAVES 5.0 // each way
#define LOWEST_HZ 10.0
#define HIGHEST_HZ 20000.0

// From here to HIGHEST_HZ a low-pass is crossfaded to its input, so that it ends wholly open.
#define OPENING_HZ 17000.0

enum {
  SHORT_SEGMENT_FRAMES = 16,
  FAST_STAGE_TICKS = 16, // an envelope stage shorter than this needs short segments

  // A band of tables takes a tick to fade in, and must then serve for another tick.
  LOOKAHEAD_FRAMES = 2 * FBM_TICK_FRAMES,
};

// Each key has a stream for its noise, and the next for its drift.
static uint32_t first_stream(FbmKeyId key)
{
  return fbm_random_stream(FBM_PURPOSE_VOICES, 2U * (128U * key.channel + key.note));
}

void fbm_voice_end_segment(FbmVoice* voice, const FbmSynthShared* shared)
{
  const uint32_t frames = (uint32_t)(shared->time - voice->segment_start);
  voice->amplitude_envelope =
      fbm_envelope_after(voice->amplitude_envelope, &shared->amplitude_shape, frames);
  voice->filter_envelope =
      fbm_envelope_after(voice->filter_envelope, &shared->filter_shape, frames);
  voice->segment_start = voice->segment_end = shared->time;
}

void fbm_voice_legato(FbmVoice* voice, const FbmSynthShared* shared, FbmKeyId key)
{
  fbm_voice_end_segment(voice, shared);
  voice->key = key;
  voice->hold = FBM_HELD_BY_KEY;
  voice->pitch.channel = &shared->channels[key.channel];
  fbm_pitch_glide(&voice->pitch, shared, key.note);
}

static double cutoff_hz(const FbmSynthShared* shared, const FbmPitch* pitch, double envelope,
                        int64_t time)
{
  const double key_octaves = (fbm_slew_value(&pitch->note, time) - MIDDLE_C) * (1.0 / 12.0);
  const double octaves =
      ENVELOPE_OCTAVES * fbm_synth_control(shared, FBM_SYNTH_FILTER_ENV) * envelope +
      fbm_synth_control(shared, FBM_SYNTH_KEY_TRACK) * key_octaves +
      BRIGHTNESS_OCTAVES * fbm_channel_value(pitch->channel, FBM_BRIGHTNESS, time);
  return fbm_clamp(fbm_synth_control(shared, FBM_SYNTH_CUTOFF) * exp2(octaves), LOWEST_HZ,
                   HIGHEST_HZ);
}

static FbmFilterDesign design_mode(FbmFilterMode mode, double hz, double resonance, double rate_hz)
{
  FbmFilterDesign design = fbm_filter_design(mode, hz, resonance, rate_hz);
  if (mode == FBM_FILTER_LOWPASS && hz > OPENING_HZ) {
    design.input_gain = design.low_gain * (float)((hz - OPENING_HZ) / (HIGHEST_HZ - OPENING_HZ));
    design.low_gain -= design.input_gain;
  }
  return design;
}

// While the mode changes, the old and the new one are blended. They differ only in their gains.
static FbmFilterDesign blend_filter_modes(const FbmSynthShared* shared, const FbmPitch* pitch,
                                          double envelope, uint32_t frames)
{
  const int64_t time = shared->time + frames;
  const double hz = cutoff_hz(shared, pitch, envelope, time);
  const double resonance = fbm_clamp(fbm_synth_control(shared, FBM_SYNTH_RESONANCE) +
                                         fbm_channel_value(pitch->channel, FBM_RESONANCE, time),
                                     0.0, 1.0);
  FbmFilterDesign blend = {0};
  for (FbmFilterMode mode = 0; mode <= FBM_FILTER_HIGHPASS; ++mode) {
    const float share = (float)fbm_slew_value(&shared->filter_shares[mode], time);
    if (share > 0.0F) {
      const FbmFilterDesign own = design_mode(mode, hz, resonance, shared->rate_hz);
      blend = (FbmFilterDesign){
          own.warped_cutoff, own.damping, blend.input_gain + share * own.input_gain,
          blend.band_gain + share * own.band_gain, blend.low_gain + share * own.low_gain};
    }
  }
  return blend;
}

static bool filter_follows_envelope(const FbmSynthShared* shared)
{
  return shared->controls[FBM_SYNTH_FILTER_ENV] != 0.0F &&
         (FbmFilterMode)shared->controls[FBM_SYNTH_FILTER] != FBM_FILTER_OFF;
}

static FbmFilterDesign design_filter(const FbmVoice* voice, const FbmSynthShared* shared,
                                     uint32_t frames)
{
  const FbmEnvelope envelope =
      fbm_envelope_after(voice->filter_envelope, &shared->filter_shape, frames);
  return blend_filter_modes(shared, &voice->pitch,
                            fbm_envelope_level(envelope, &shared->filter_shape), frames);
}

void fbm_voice_seek(FbmVoice* voice, FbmSynthShared* shared, uint32_t fade_frames)
{
  fbm_voice_end_segment(voice, shared);
  fbm_pitch_reseed(&voice->pitch, first_stream(voice->key) + 1);
  voice->increment = fbm_pitch_increment(&voice->pitch, shared, 0);
  voice->fade_in = fbm_slew_at(0.0);
  fbm_slew_set_target(&voice->fade_in, 1.0, shared->time, fade_frames);

  const FbmFilterDesign design = design_filter(voice, shared, 0);
  fbm_voice_dsp_set_target(&voice->dsp, &design, 0.0F, 0);
  fbm_oscillator_seek(&voice->dsp.oscillator, shared, voice->increment,
                      fbm_pitch_rise(&voice->pitch, shared, LOOKAHEAD_FRAMES));
  fbm_voice_dsp_check_stereo(&voice->dsp);
  fbm_voice_noise_seek(&voice->noise, shared, first_stream(voice->key), voice->increment);
}

// When a key is played again, a fast attack starts from silence. A slow one would leave a gap, so
// it starts from the old note's level and crossfades with it.
void fbm_voice_start(FbmVoice* voice, FbmSynthShared* shared, const FbmNoteOn* note_on,
                     uint32_t fade_frames)
{
  const bool takes_over =
      note_on->from_gain > 0.0 && shared->amplitude_shape.frames[FBM_ATTACK] > 2.0 * fade_frames;
  voice->velocity_gain =
      pow(note_on->velocity / 127.0, 2.0 * fbm_synth_control(shared, FBM_SYNTH_VELOCITY));
  voice->amplitude_envelope =
      fbm_envelope_from(takes_over ? fmin(note_on->from_gain / voice->velocity_gain, 1.0) : 0.0);
  voice->filter_envelope = fbm_envelope_from(0.0);
  voice->segment_start = shared->time;
  voice->audible = false;
  voice->dsp.noise = &voice->noise;
  voice->dsp.stereo = false;
  memset(voice->dsp.states, 0, sizeof(voice->dsp.states));
  fbm_oscillator_reset(&voice->dsp.oscillator);
  fbm_pitch_start(&voice->pitch, shared, note_on->glide_from);
  fbm_voice_legato(voice, shared, note_on->key);
  fbm_voice_seek(voice, shared, takes_over ? fade_frames : 0);
}

void fbm_voice_release(FbmVoice* voice, const FbmSynthShared* shared)
{
  if (voice->hold != FBM_RELEASED) {
    fbm_voice_end_segment(voice, shared);
    voice->hold = FBM_RELEASED;
    voice->amplitude_envelope =
        fbm_envelope_released(voice->amplitude_envelope, &shared->amplitude_shape);
    voice->filter_envelope = fbm_envelope_released(voice->filter_envelope, &shared->filter_shape);
  }
}

void fbm_voice_advance(FbmVoice* voice, FbmSynthShared* shared)
{
  fbm_oscillator_advance(&voice->dsp.oscillator, shared,
                         voice->increment *
                             fbm_pitch_rise(&voice->pitch, shared, LOOKAHEAD_FRAMES));
  fbm_voice_dsp_check_stereo(&voice->dsp);
  fbm_voice_noise_advance(&voice->noise, shared, voice->increment);
}

static bool is_fast(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return shape->frames[envelope.stage] < FAST_STAGE_TICKS * FBM_TICK_FRAMES;
}

// Short segments end on a grid, so that all voices split the tick in the same places and can be
// rendered together.
static uint32_t segment_frames(const FbmVoice* voice, const FbmSynthShared* shared)
{
  const bool sweeps = filter_follows_envelope(shared);
  const bool fast = is_fast(voice->amplitude_envelope, &shared->amplitude_shape) ||
                    (sweeps && is_fast(voice->filter_envelope, &shared->filter_shape)) ||
                    shared->time < voice->fade_in.arrival;
  const uint32_t most = fast ? SHORT_SEGMENT_FRAMES - shared->tick_offset % SHORT_SEGMENT_FRAMES
                             : FBM_TICK_FRAMES - shared->tick_offset;
  const uint32_t frames =
      fbm_envelope_frames_left(voice->amplitude_envelope, &shared->amplitude_shape, most);
  return sweeps ? fbm_envelope_frames_left(voice->filter_envelope, &shared->filter_shape, frames)
                : frames;
}

static double gain_after(const FbmVoice* voice, const FbmSynthShared* shared, uint32_t frames)
{
  const FbmEnvelopeShape* shape = &shared->amplitude_shape;
  return shared->gain * voice->velocity_gain *
         fbm_envelope_level(fbm_envelope_after(voice->amplitude_envelope, shape, frames), shape) *
         fbm_smoothstep(fbm_slew_value(&voice->fade_in, shared->time + frames));
}

bool fbm_voice_plan_segment(FbmVoice* voice, const FbmSynthShared* shared)
{
  fbm_voice_end_segment(voice, shared);
  if (!voice->audible && voice->amplitude_envelope.stage != FBM_ATTACK &&
      fbm_voice_gain(voice, shared) == 0.0) {
    return false;
  }
  const uint32_t frames = segment_frames(voice, shared);
  const FbmFilterDesign design = design_filter(voice, shared, frames);
  const double gain = gain_after(voice, shared, frames);
  voice->increment = fbm_pitch_increment(&voice->pitch, shared, frames);
  voice->audible = gain > 0.0;
  voice->segment_end = shared->time + frames;
  fbm_voice_dsp_set_target(&voice->dsp, &design, (float)gain, frames);
  fbm_oscillator_set_target(&voice->dsp.oscillator, shared, voice->increment, frames);
  return true;
}
