// One voice's modulation sources, and the offsets that the routes (the modulation matrix) give.
#ifndef FBM_ENGINES_SYNTH_MODULATION_H
#define FBM_ENGINES_SYNTH_MODULATION_H

#include "engines/synth/controllers.h"
#include "engines/synth/synth_shared.h"

/// What the routes add to each target, in its own unit.
typedef struct {
  float of[FBM_TARGET_COUNT];
} FbmRouteOffsets;

/// A voice's fBm curve through one tick, in which it is a straight line.
typedef struct {
  FbmKey key;
  bool known;
  int64_t tick_frame; // where that tick starts
  float start;
  float end;
} FbmCurveEnds;

typedef struct {
  float velocity;
  float key_track; // the voice sets it, so that it follows a glide
  float random;
  uint64_t lfo_origin;
  FbmEnvelope envelope;
  int64_t envelope_time; // `envelope` is as it was then; it is moved on only while a route uses it
  FbmCurveEnds curves[FBM_VOICE_CURVES];
} FbmVoiceModulation;

// `key_number` is 128 * channel + note, so that each key of each channel has its own random values.

/// Starts a note. fbm_voice_modulation_reseed() must follow.
FBM_REALTIME void fbm_voice_modulation_start(FbmVoiceModulation* modulation,
                                             const FbmSynthShared* shared, uint32_t key_number,
                                             uint8_t velocity);

/// Takes up the curves that the seed and the key define.
FBM_REALTIME void fbm_voice_modulation_reseed(FbmVoiceModulation* modulation,
                                              const FbmSynthShared* shared, uint32_t key_number);

FBM_REALTIME void fbm_voice_modulation_release(FbmVoiceModulation* modulation,
                                               const FbmSynthShared* shared);

/// Returns how long a segment may be now, to follow the envelope and the LFO: a power of two.
FBM_REALTIME uint32_t fbm_voice_modulation_segment_frames(FbmVoiceModulation* modulation,
                                                          const FbmSynthShared* shared);

/// Returns the frames until the envelope's next corner, if a route uses it: from 1 to `most`.
FBM_REALTIME uint32_t fbm_voice_modulation_frames_left(FbmVoiceModulation* modulation,
                                                       const FbmSynthShared* shared, uint32_t most);

/// Returns the offsets `frames` from now. Past the tick's end, the fBm curves hold their last
/// value.
FBM_REALTIME FbmRouteOffsets fbm_voice_modulation_offsets(FbmVoiceModulation* modulation,
                                                          const FbmSynthShared* shared,
                                                          const FbmControllers* controllers,
                                                          uint32_t frames);

#endif
