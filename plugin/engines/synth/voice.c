#include "engines/synth/voice.h"

#include <stddef.h>

#define MIDDLE_C 60.0
#define JUMP_SECONDS 0.012

enum {
  // A band of tables takes a tick to fade in, and must then serve for another tick.
  LOOKAHEAD_FRAMES = 2 * FBM_TICK_FRAMES,
};

static uint32_t key_number(FbmMidiKey key)
{
  return FBM_NOTE_COUNT * (uint32_t)key.channel + key.note;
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

void fbm_voice_set_controllers(FbmVoice* voice, const FbmSynthShared* shared,
                               const FbmControllerValues* values)
{
  if (fbm_controllers_set_target(&voice->controllers, values, shared->time, shared->rate_hz)) {
    fbm_voice_end_segment(voice, shared);
  }
}

void fbm_voice_legato(FbmVoice* voice, const FbmSynthShared* shared, FbmMidiKey key)
{
  fbm_voice_end_segment(voice, shared);
  voice->key = key;
  voice->hold = FBM_HELD_BY_KEY;
  fbm_pitch_glide(&voice->pitch, shared, key.note);
}

static FbmRouteOffsets offsets_after(FbmVoice* voice, const FbmSynthShared* shared, uint32_t frames)
{
  if (shared->routes.count == 0) {
    return (FbmRouteOffsets){0};
  }
  const double note = fbm_slew_value(&voice->pitch.note, shared->time + frames);
  voice->modulation.key_track = (float)((note - MIDDLE_C) / 60.0);
  return fbm_voice_modulation_offsets(&voice->modulation, shared, &voice->controllers, frames);
}

// Each of the next three functions works out one part of the sound for `frames` from now.

static void plan_source(FbmVoice* voice, FbmSynthShared* shared, const FbmRouteOffsets* offsets,
                        uint32_t frames, FbmVoiceTarget* target)
{
  const float* add = offsets->of;
  const float noise = (float)fbm_synth_modulated(shared, FBM_SYNTH_NOISE, add[FBM_TARGET_NOISE]);
  FbmOscillatorTarget* oscillator = &voice->oscillator_target;
  *oscillator = (FbmOscillatorTarget){
      .increment = fbm_pitch_increment(&voice->pitch, shared, add[FBM_TARGET_PITCH], frames),
      .detune_cents = fbm_synth_modulated(shared, FBM_SYNTH_DETUNE, add[FBM_TARGET_DETUNE]),
      .mix = {{(float)fbm_synth_modulated(shared, FBM_SYNTH_HURST, add[FBM_TARGET_HURST]),
               (float)fbm_synth_modulated(shared, FBM_SYNTH_ROUGHNESS, add[FBM_TARGET_ROUGHNESS])},
              sqrtf(1.0F - noise)},
  };
  voice->routed_semitones = add[FBM_TARGET_PITCH];
  voice->noisy = noise > 0.0F;
  if (voice->noisy && !voice->noise.running) {
    fbm_voice_noise_start(&voice->noise, shared, oscillator->increment,
                          oscillator->mix.timbre.hurst);
  }
  voice->dsp.noise = voice->noise.running ? voice->noise.samples : NULL;
  target->noise_gain =
      voice->noise.running ? sqrtf(noise * (1.0F - shared->controls[FBM_SYNTH_SUB])) : 0.0F;
}

static void plan_filter(FbmVoice* voice, const FbmSynthShared* shared,
                        const FbmRouteOffsets* offsets, uint32_t frames, FbmVoiceTarget* target)
{
  const int64_t time = shared->time + frames;
  const FbmEnvelopeShape* shape = &shared->filter_shape;
  const double envelope =
      shared->controls[FBM_SYNTH_FILTER_ENV] == 0.0F
          ? 0.0
          : fbm_envelope_level(fbm_envelope_after(voice->filter_envelope, shape, frames), shape);
  const double key_octaves = (fbm_pitch_note(&voice->pitch, time) - MIDDLE_C) * (1.0 / 12.0);
  const double octaves =
      FBM_FILTER_ENV_OCTAVES * fbm_synth_control(shared, FBM_SYNTH_FILTER_ENV) * envelope +
      fbm_synth_control(shared, FBM_SYNTH_KEY_TRACK) * key_octaves +
      fbm_synth_control(shared, FBM_SYNTH_BRIGHTNESS) *
          fbm_controller_value(&voice->controllers, FBM_TIMBRE, time) +
      (double)offsets->of[FBM_TARGET_CUTOFF];
  const double resonance =
      fbm_synth_modulated(shared, FBM_SYNTH_RESONANCE,
                          fbm_controller_value(&voice->controllers, FBM_RESONANCE, time) +
                              (double)offsets->of[FBM_TARGET_RESONANCE]);
  fbm_voice_filter_design(&voice->filter, shared, octaves, resonance, time, target);
  fbm_voice_drive_design(
      shared, fbm_synth_modulated(shared, FBM_SYNTH_DRIVE, offsets->of[FBM_TARGET_DRIVE]), time,
      target);
}

// The pan law is General MIDI's sine and cosine, scaled to leave the centre at 0 dB.
static void plan_gains(FbmVoice* voice, const FbmSynthShared* shared,
                       const FbmRouteOffsets* offsets, uint32_t frames, FbmVoiceTarget* target)
{
  const int64_t time = shared->time + frames;
  const FbmEnvelopeShape* shape = &shared->amplitude_shape;
  const double routed_db =
      fbm_clamp(offsets->of[FBM_TARGET_LEVEL], FBM_MIN_ROUTED_DB, FBM_MAX_ROUTED_DB);
  const double pan = fbm_clamp(fbm_controller_value(&voice->controllers, FBM_PAN, time) +
                                   (double)offsets->of[FBM_TARGET_PAN],
                               -1.0, 1.0);
  const double envelope =
      fbm_envelope_level(fbm_envelope_after(voice->amplitude_envelope, shape, frames), shape) *
      fbm_smoothstep(fbm_slew_value(&voice->fade_in, time));
  const double gain = shared->gain * voice->velocity_gain * envelope *
                      fbm_controller_value(&voice->controllers, FBM_VOLUME, time) *
                      (routed_db == 0.0 ? 1.0 : fbm_db_to_gain(routed_db));
  voice->audible = envelope > 0.0;
  for (uint32_t c = 0; c < 2; ++c) {
    const float angle = (float)(FBM_PI / 4.0 * (c ? 1.0 + pan : 1.0 - pan));
    target->params[FBM_PARAM_LEFT + c] =
        pan == 0.0 ? (float)gain : (float)(gain * M_SQRT2) * sinf(angle);
  }
}

static void blend_with_old(FbmVoice* voice, FbmVoiceTarget* target, double share)
{
  const FbmOscillatorTarget* old = &voice->old_oscillator_target;
  FbmOscillatorTarget* next = &voice->oscillator_target;
  FbmWaveTimbre* timbre = &next->mix.timbre;
  next->increment += (old->increment - next->increment) * share;
  next->detune_cents += (old->detune_cents - next->detune_cents) * share;
  next->mix.gain = fbm_lerp(next->mix.gain, old->mix.gain, (float)share);
  timbre->hurst = fbm_lerp(timbre->hurst, old->mix.timbre.hurst, (float)share);
  timbre->roughness = fbm_lerp(timbre->roughness, old->mix.timbre.roughness, (float)share);
  fbm_voice_target_blend(target, &voice->old_target, (float)share);
  voice->noisy = voice->noisy || target->noise_gain > 0.0F;
  voice->audible = true;
}

static FbmVoiceTarget plan(FbmVoice* voice, FbmSynthShared* shared, uint32_t frames)
{
  const FbmRouteOffsets offsets = offsets_after(voice, shared, frames);
  FbmVoiceTarget target = {0};
  plan_source(voice, shared, &offsets, frames, &target);
  plan_filter(voice, shared, &offsets, frames, &target);
  plan_gains(voice, shared, &offsets, frames, &target);
  const double old_share = fbm_slew_value(&voice->old_share, shared->time + frames);
  if (old_share > 0.0) {
    blend_with_old(voice, &target, fbm_smoothstep(old_share));
  }
  return target;
}

// Returns the ratio, from 1, by which the glide, the bend and the routes will soon raise the pitch.
// An envelope may peak on the way, so its next corner is looked at too.
static double upcoming_pitch_ratio(FbmVoice* voice, const FbmSynthShared* shared)
{
  double semitones = fbm_pitch_bent_note(&voice->pitch, shared, shared->time + LOOKAHEAD_FRAMES) -
                     fbm_pitch_bent_note(&voice->pitch, shared, shared->time);
  semitones = semitones > 0.0 ? semitones : 0.0;
  if (fbm_routes_move(&shared->routes, FBM_TARGET_PITCH)) {
    const uint32_t corner =
        fbm_voice_modulation_frames_left(&voice->modulation, shared, LOOKAHEAD_FRAMES);
    float highest = offsets_after(voice, shared, LOOKAHEAD_FRAMES).of[FBM_TARGET_PITCH];
    if (corner < LOOKAHEAD_FRAMES) {
      highest = fmaxf(highest, offsets_after(voice, shared, corner).of[FBM_TARGET_PITCH]);
    }
    semitones += (double)fmaxf(highest - voice->routed_semitones, 0.0F);
  }
  return semitones > 0.0 ? exp2(semitones / 12.0) : 1.0;
}

// Each key has a stream for its noise, and the next for its drift.
static uint32_t noise_stream(const FbmVoice* voice)
{
  return fbm_random_stream(FBM_PURPOSE_VOICES, 2 * key_number(voice->key));
}

static void reseed_curves(FbmVoice* voice, const FbmSynthShared* shared)
{
  fbm_pitch_reseed(&voice->pitch, noise_stream(voice) + 1);
  fbm_voice_modulation_reseed(&voice->modulation, shared, key_number(voice->key));
}

void fbm_voice_seek(FbmVoice* voice, FbmSynthShared* shared, uint32_t fade_frames)
{
  fbm_voice_end_segment(voice, shared);
  fbm_voice_noise_reseed(&voice->noise, noise_stream(voice));
  reseed_curves(voice, shared);
  voice->old_share = voice->fade_in = fbm_slew_at(0.0);
  fbm_slew_set_target(&voice->fade_in, 1.0, shared->time, fade_frames);

  FbmVoiceTarget target = plan(voice, shared, 0);
  target.params[FBM_PARAM_LEFT] = target.params[FBM_PARAM_RIGHT] = 0.0F;
  fbm_oscillator_seek(&voice->oscillator, &voice->dsp.oscillator, shared, &voice->oscillator_target,
                      upcoming_pitch_ratio(voice, shared), voice->dsp.elapsed);
  fbm_voice_dsp_set_target(&voice->dsp, &target, 0);
  voice->dsp.stereo = voice->dsp.stereo || fbm_oscillator_is_stereo(&voice->oscillator);
}

void fbm_voice_jump(FbmVoice* voice, const FbmSynthShared* shared, uint32_t old_offset)
{
  fbm_voice_end_segment(voice, shared);
  fbm_voice_noise_jump(&voice->noise, noise_stream(voice), old_offset, shared->tick_offset);
  reseed_curves(voice, shared);
  fbm_table_reads_hold(&voice->oscillator.reads, old_offset);
  voice->old_target = fbm_voice_dsp_current(&voice->dsp);
  voice->old_oscillator_target = voice->oscillator_target;
  voice->old_share = fbm_slew_at(1.0);
  fbm_slew_set_target(&voice->old_share, 0.0, shared->time, fbm_synth_frames(shared, JUMP_SECONDS));
}

// When a key is played again, a fast attack starts from silence. A slow one would leave a gap, so
// it starts from the old note's level and crossfades with it.
void fbm_voice_start(FbmVoice* voice, FbmSynthShared* shared, const FbmNoteOn* note_on,
                     uint32_t fade_frames)
{
  const bool takes_over =
      note_on->from_gain > 0.0 && shared->amplitude_shape.frames[FBM_ATTACK] > 2.0 * fade_frames;
  voice->channel = *note_on->channel;
  voice->key_pressure = 0.0;
  voice->velocity_gain =
      pow(note_on->velocity / 127.0, 2.0 * (double)shared->targets[FBM_SYNTH_VELOCITY]);
  voice->amplitude_envelope =
      fbm_envelope_from(takes_over ? fmin(note_on->from_gain / voice->velocity_gain, 1.0) : 0.0);
  voice->filter_envelope = fbm_envelope_from(0.0);
  voice->segment_start = shared->time;
  fbm_controllers_snap(&voice->controllers, &note_on->controllers);
  fbm_voice_modulation_start(&voice->modulation, shared, key_number(note_on->key),
                             note_on->velocity);
  fbm_voice_dsp_reset(&voice->dsp);
  fbm_oscillator_reset(&voice->oscillator, &voice->dsp.oscillator);
  voice->pitch.controllers = &voice->controllers;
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
    fbm_voice_modulation_release(&voice->modulation, shared);
  }
}

void fbm_voice_advance(FbmVoice* voice, FbmSynthShared* shared)
{
  const FbmOscillatorTarget* reached = &voice->oscillator_target;
  fbm_oscillator_advance(&voice->oscillator, shared, reached, upcoming_pitch_ratio(voice, shared));
  voice->dsp.stereo = voice->dsp.stereo || fbm_oscillator_is_stereo(&voice->oscillator);
  voice->noise.running = voice->noise.running && voice->noisy;
  if (voice->noise.running) {
    fbm_voice_noise_advance(&voice->noise, shared, reached->increment, reached->mix.timbre.hurst);
  }
}

// Short segments end on a grid, so that all voices split the tick in the same places and can be
// rendered together.
static uint32_t segment_frames(FbmVoice* voice, const FbmSynthShared* shared)
{
  const bool routed = shared->routes.count > 0;
  const bool sweeps = shared->controls[FBM_SYNTH_FILTER_ENV] != 0.0F &&
                      (FbmFilterMode)shared->controls[FBM_SYNTH_FILTER] != FBM_FILTER_OFF;
  // The gain's attack is a straight line, so one segment follows it exactly.
  const bool fast =
      (voice->amplitude_envelope.stage != FBM_ATTACK &&
       fbm_envelope_is_fast(voice->amplitude_envelope, &shared->amplitude_shape)) ||
      (sweeps && fbm_envelope_is_fast(voice->filter_envelope, &shared->filter_shape)) ||
      shared->time < voice->fade_in.arrival;
  uint32_t grid = fast ? FBM_SHORT_SEGMENT_FRAMES : FBM_TICK_FRAMES;
  if (routed && !fast) {
    grid = fbm_voice_modulation_segment_frames(&voice->modulation, shared);
  }
  uint32_t frames = grid - shared->tick_offset % grid;
  frames = fbm_envelope_frames_left(voice->amplitude_envelope, &shared->amplitude_shape, frames);
  if (sweeps) {
    frames = fbm_envelope_frames_left(voice->filter_envelope, &shared->filter_shape, frames);
  }
  return routed ? fbm_voice_modulation_frames_left(&voice->modulation, shared, frames) : frames;
}

bool fbm_voice_plan_segment(FbmVoice* voice, FbmSynthShared* shared)
{
  fbm_voice_end_segment(voice, shared);
  if (!voice->audible && voice->amplitude_envelope.stage != FBM_ATTACK &&
      fbm_voice_gain(voice, shared) == 0.0) {
    return false;
  }
  const uint32_t frames = segment_frames(voice, shared);
  const FbmVoiceTarget target = plan(voice, shared, frames);
  voice->segment_end = shared->time + frames;
  fbm_oscillator_set_target(&voice->oscillator, &voice->dsp.oscillator, shared,
                            &voice->oscillator_target, voice->dsp.elapsed, frames);
  fbm_voice_dsp_set_target(&voice->dsp, &target, frames);
  return true;
}
