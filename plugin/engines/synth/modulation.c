#include "engines/synth/modulation.h"

void fbm_voice_modulation_start(FbmVoiceModulation* modulation, const FbmSynthShared* shared,
                                uint32_t key_number, uint8_t velocity)
{
  // The random value is a hash of the key and the frame, so that it differs from note to note, but
  // not between playbacks.
  const FbmKey key =
      fbm_random_key(shared->seed, fbm_random_stream(FBM_PURPOSE_VOICE_RANDOM, key_number), 0);
  const uint64_t frame = (uint64_t)(shared->tick_frame + shared->tick_offset);
  modulation->random = (float)(2.0 * fbm_random_uniform(key, frame) - 1.0);
  modulation->velocity = (float)velocity / 127.0F;
  modulation->lfo_origin = fbm_lfo_origin(&shared->lfo, shared->time);
  modulation->envelope = fbm_envelope_from(0.0);
  modulation->envelope_time = shared->time;
}

void fbm_voice_modulation_reseed(FbmVoiceModulation* modulation, const FbmSynthShared* shared,
                                 uint32_t key_number)
{
  const uint32_t stream = fbm_random_stream(FBM_PURPOSE_VOICE_CURVES, key_number);
  for (uint32_t i = 0; i < FBM_VOICE_CURVES; ++i) {
    modulation->curves[i] = (FbmCurveEnds){.key = fbm_random_key(shared->seed, stream, i)};
  }
}

static FbmEnvelope current_envelope(FbmVoiceModulation* modulation, const FbmSynthShared* shared)
{
  const int64_t frames = shared->time - modulation->envelope_time;
  if (frames > 0) {
    modulation->envelope = fbm_envelope_after(modulation->envelope, &shared->modulation_shape,
                                              (uint32_t)(frames < INT32_MAX ? frames : INT32_MAX));
    modulation->envelope_time = shared->time;
  }
  return modulation->envelope;
}

void fbm_voice_modulation_release(FbmVoiceModulation* modulation, const FbmSynthShared* shared)
{
  modulation->envelope =
      fbm_envelope_released(current_envelope(modulation, shared), &shared->modulation_shape);
}

uint32_t fbm_voice_modulation_segment_frames(FbmVoiceModulation* modulation,
                                             const FbmSynthShared* shared)
{
  if (fbm_routes_use(&shared->routes, FBM_SOURCE_ENVELOPE) &&
      fbm_envelope_is_fast(current_envelope(modulation, shared), &shared->modulation_shape)) {
    return FBM_SHORT_SEGMENT_FRAMES;
  }
  return fbm_routes_use(&shared->routes, FBM_SOURCE_LFO)
             ? fbm_lfo_segment_frames(&shared->lfo, modulation->lfo_origin, shared->time)
             : FBM_TICK_FRAMES;
}

uint32_t fbm_voice_modulation_frames_left(FbmVoiceModulation* modulation,
                                          const FbmSynthShared* shared, uint32_t most)
{
  return fbm_routes_use(&shared->routes, FBM_SOURCE_ENVELOPE)
             ? fbm_envelope_frames_left(current_envelope(modulation, shared),
                                        &shared->modulation_shape, most)
             : most;
}

static float curve_value(FbmCurveEnds* ends, const FbmVoiceCurve* curve,
                         const FbmSynthShared* shared, uint32_t frames)
{
  if (!ends->known || ends->tick_frame != shared->tick_frame) {
    const bool follows = ends->known && ends->tick_frame + FBM_TICK_FRAMES == shared->tick_frame;
    ends->start = follows ? ends->end : fbm_voice_curve_value(curve, ends->key, 0);
    ends->end = fbm_voice_curve_value(curve, ends->key, FBM_TICK_FRAMES);
    ends->tick_frame = shared->tick_frame;
    ends->known = true;
  }
  const uint32_t offset = fbm_min_u32(shared->tick_offset + frames, FBM_TICK_FRAMES);
  return fbm_lerp(ends->start, ends->end, (float)offset / FBM_TICK_FRAMES);
}

static double source_value(FbmVoiceModulation* modulation, const FbmSynthShared* shared,
                           const FbmControllers* controllers, FbmSynthSource source,
                           uint32_t frames)
{
  const FbmEnvelopeShape* shape = &shared->modulation_shape;
  const int64_t time = shared->time + frames;
  switch (source) {
  case FBM_SOURCE_VELOCITY:
    return modulation->velocity;
  case FBM_SOURCE_KEY:
    return modulation->key_track;
  case FBM_SOURCE_WHEEL:
    return fbm_controller_value(controllers, FBM_WHEEL, time);
  case FBM_SOURCE_PRESSURE:
    return fbm_controller_value(controllers, FBM_PRESSURE, time);
  case FBM_SOURCE_TIMBRE:
    return fbm_controller_value(controllers, FBM_TIMBRE, time);
  case FBM_SOURCE_BREATH:
    return fbm_controller_value(controllers, FBM_BREATH, time);
  case FBM_SOURCE_ENVELOPE:
    return fbm_envelope_level(
        fbm_envelope_after(current_envelope(modulation, shared), shape, frames), shape);
  case FBM_SOURCE_LFO:
    return fbm_lfo_value(&shared->lfo, modulation->lfo_origin, time);
  case FBM_SOURCE_FBM_1:
  case FBM_SOURCE_FBM_2:
    return curve_value(&modulation->curves[source - FBM_SOURCE_FBM_1],
                       &shared->curves[source - FBM_SOURCE_FBM_1], shared, frames);
  case FBM_SOURCE_RANDOM:
    return modulation->random;
  default:
    return 1.0; // a via that is off
  }
}

FbmRouteOffsets fbm_voice_modulation_offsets(FbmVoiceModulation* modulation,
                                             const FbmSynthShared* shared,
                                             const FbmControllers* controllers, uint32_t frames)
{
  const FbmRoutes* routes = &shared->routes;
  float values[FBM_SOURCE_COUNT] = {0};
  for (uint32_t left = routes->sources; left != 0; left &= left - 1) {
    const FbmSynthSource source = (FbmSynthSource)__builtin_ctz(left);
    values[source] = (float)source_value(modulation, shared, controllers, source, frames);
  }
  FbmRouteOffsets offsets = {0};
  for (const FbmRoute* route = routes->all; route < routes->all + routes->count; ++route) {
    offsets.of[route->target] += route->depth * values[route->source] * values[route->via];
  }
  return offsets;
}
