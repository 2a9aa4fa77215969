// A voice's own endless octave sum, whose layer 0 is at the note's pitch.
#ifndef FBM_ENGINES_SYNTH_NOISE_H
#define FBM_ENGINES_SYNTH_NOISE_H

#include "dsp/noise/sum.h"
#include "dsp/noise/ultrasonic.h"
#include "engines/synth/stage.h"

typedef struct {
  bool sounding; // `samples` holds the current tick
  float gain;    // at its end
  uint32_t stream;
  uint32_t ticks; // counts toward its turn to follow the controls
  float samples[FBM_TICK_FRAMES];
  FbmUltrasonic ultrasonic;
  FbmSum sum;
  FbmSumLane lane;
} FbmVoiceNoise;

// Speeds are the note's, in cycles a frame.

/// Goes to the stage's tick, with no history.
FBM_REALTIME void fbm_voice_noise_locate(FbmVoiceNoise* noise, const FbmStage* stage,
                                         uint32_t stream, double speed);

/// Goes to the next tick.
FBM_REALTIME void fbm_voice_noise_advance(FbmVoiceNoise* noise, const FbmStage* stage,
                                          double speed);

/// Goes to the next tick with nothing changed.
FBM_REALTIME void fbm_voice_noise_continue(FbmVoiceNoise* noise);

#endif
