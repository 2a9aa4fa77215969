#include "engines/synth/voice.h"

#include "engines/synth/tone.h"

#include <string.h>

enum {
  SHORT_LEG = 16,
  LEAST_LEGS = 16, // a part of an envelope that would take fewer ticks takes short legs

  // A band is chosen for the pitch a tick past the end of its crossfade.
  LOOKAHEAD = 2 * FBM_TICK_FRAMES,
};

// Each key has a stream for its noise, and the next for its drift.
static uint32_t first_stream(FbmKeyId key)
{
  return FBM_STREAM_VOICES + 2U * (128U * key.channel + key.note);
}

void fbm_voice_interrupt(FbmVoice* voice, const FbmStage* stage)
{
  const uint32_t frames = (uint32_t)(stage->time - voice->leg_start);
  voice->amplitude = fbm_envelope_after(voice->amplitude, &stage->amplitude_shape, frames);
  voice->brightness = fbm_envelope_after(voice->brightness, &stage->filter_shape, frames);
  voice->leg_start = voice->leg_end = stage->time;
}

void fbm_voice_slur(FbmVoice* voice, const FbmStage* stage, FbmKeyId key)
{
  fbm_voice_interrupt(voice, stage);
  voice->key = key;
  voice->hold = FBM_HELD_BY_KEY;
  voice->pitch.channel = &stage->channels[key.channel];
  fbm_pitch_glide(&voice->pitch, stage, key.note);
}

static FbmFilterDesign design_filter(const FbmVoice* voice, const FbmStage* stage, uint32_t frames)
{
  const FbmEnvelope envelope = fbm_envelope_after(voice->brightness, &stage->filter_shape, frames);
  return fbm_tone_design(stage, &voice->pitch, fbm_envelope_level(envelope, &stage->filter_shape),
                         frames);
}

void fbm_voice_locate(FbmVoice* voice, FbmStage* stage, uint32_t fade_frames)
{
  fbm_voice_interrupt(voice, stage);
  fbm_pitch_reseed(&voice->pitch, first_stream(voice->key) + 1);
  voice->speed = fbm_pitch_speed(&voice->pitch, stage, 0);
  voice->fade_in = fbm_slew_at(0.0);
  fbm_slew_aim(&voice->fade_in, 1.0, stage->time, fade_frames);

  const FbmFilterDesign design = design_filter(voice, stage, 0);
  fbm_sound_aim(&voice->sound, &design, 0.0F, 0);
  fbm_oscillator_locate(&voice->sound.oscillator, stage, voice->speed,
                        fbm_pitch_rise(&voice->pitch, stage, LOOKAHEAD));
  fbm_sound_check_taps(&voice->sound);
  fbm_voice_noise_locate(&voice->noise, stage, first_stream(voice->key), voice->speed);
}

// A quick attack starts from silence, and needs no fade to blunt it. A slow one would leave a hole,
// so it takes over from the sound before.
void fbm_voice_start(FbmVoice* voice, FbmStage* stage, const FbmStrike* strike,
                     uint32_t fade_frames)
{
  const bool takes_over =
      strike->from_gain > 0.0 && stage->amplitude_shape.frames[FBM_ATTACK] > 2.0 * fade_frames;
  voice->velocity_gain =
      pow(strike->velocity / 127.0, 2.0 * fbm_stage_control(stage, FBM_SYNTH_VELOCITY));
  voice->amplitude =
      fbm_envelope_from(takes_over ? fmin(strike->from_gain / voice->velocity_gain, 1.0) : 0.0);
  voice->brightness = fbm_envelope_from(0.0);
  voice->leg_start = stage->time;
  voice->audible = false;
  voice->sound.noise = &voice->noise;
  voice->sound.stereo = false;
  memset(voice->sound.states, 0, sizeof(voice->sound.states));
  fbm_oscillator_reset(&voice->sound.oscillator);
  fbm_pitch_start(&voice->pitch, stage, strike->glide_from);
  fbm_voice_slur(voice, stage, strike->key);
  fbm_voice_locate(voice, stage, takes_over ? fade_frames : 0);
}

void fbm_voice_release(FbmVoice* voice, const FbmStage* stage)
{
  if (voice->hold != FBM_LET_GO) {
    fbm_voice_interrupt(voice, stage);
    voice->hold = FBM_LET_GO;
    voice->amplitude = fbm_envelope_released(voice->amplitude, &stage->amplitude_shape);
    voice->brightness = fbm_envelope_released(voice->brightness, &stage->filter_shape);
  }
}

void fbm_voice_advance(FbmVoice* voice, FbmStage* stage)
{
  fbm_oscillator_advance(&voice->sound.oscillator, stage,
                         voice->speed * fbm_pitch_rise(&voice->pitch, stage, LOOKAHEAD));
  fbm_sound_check_taps(&voice->sound);
  fbm_voice_noise_advance(&voice->noise, stage, voice->speed);
}

static bool is_quick(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return shape->frames[envelope.part] < LEAST_LEGS * FBM_TICK_FRAMES;
}

// Short legs end on a grid, so that those of all voices split the tick in the same places.
static uint32_t leg_frames(const FbmVoice* voice, const FbmStage* stage)
{
  const bool sweeps = fbm_tone_follows_envelope(stage);
  const bool quick = is_quick(voice->amplitude, &stage->amplitude_shape) ||
                     (sweeps && is_quick(voice->brightness, &stage->filter_shape)) ||
                     stage->time < voice->fade_in.arrival;
  const uint32_t most =
      quick ? SHORT_LEG - stage->played % SHORT_LEG : FBM_TICK_FRAMES - stage->played;
  const uint32_t frames = fbm_envelope_frames_left(voice->amplitude, &stage->amplitude_shape, most);
  return sweeps ? fbm_envelope_frames_left(voice->brightness, &stage->filter_shape, frames)
                : frames;
}

static double gain_after(const FbmVoice* voice, const FbmStage* stage, uint32_t frames)
{
  const FbmEnvelopeShape* shape = &stage->amplitude_shape;
  return stage->gain * voice->velocity_gain *
         fbm_envelope_level(fbm_envelope_after(voice->amplitude, shape, frames), shape) *
         fbm_smoothstep(fbm_slew_value(&voice->fade_in, stage->time + frames));
}

bool fbm_voice_steer(FbmVoice* voice, const FbmStage* stage)
{
  fbm_voice_interrupt(voice, stage);
  if (!voice->audible && voice->amplitude.part != FBM_ATTACK &&
      fbm_voice_gain(voice, stage) == 0.0) {
    return false;
  }
  const uint32_t frames = leg_frames(voice, stage);
  const FbmFilterDesign design = design_filter(voice, stage, frames);
  const double gain = gain_after(voice, stage, frames);
  voice->speed = fbm_pitch_speed(&voice->pitch, stage, frames);
  voice->audible = gain > 0.0;
  voice->leg_end = stage->time + frames;
  fbm_sound_aim(&voice->sound, &design, (float)gain, frames);
  fbm_oscillator_aim(&voice->sound.oscillator, stage, voice->speed, frames);
  return true;
}
