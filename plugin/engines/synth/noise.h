// A voice's fBm noise: an octave sum of its own, whose lowest octave is at the note's pitch.
#ifndef FBM_ENGINES_SYNTH_NOISE_H
#define FBM_ENGINES_SYNTH_NOISE_H

#include "dsp/noise/sum.h"
#include "dsp/noise/ultrasonic.h"
#include "engines/synth/synth_shared.h"

typedef struct {
  bool sounding; // `samples` holds the current tick
  float gain;    // at the tick's end
  uint32_t stream;
  uint32_t ticks; // counts toward the next update from the controls
  float samples[FBM_TICK_FRAMES];
  FbmUltrasonic ultrasonic;
  FbmSum sum;
  FbmSumChannel lane;
} FbmVoiceNoise;

// An increment is the note's frequency, in cycles a frame.

/// Goes to the current tick, with no history.
FBM_REALTIME void fbm_voice_noise_seek(FbmVoiceNoise* noise, const FbmSynthShared* shared,
                                       uint32_t stream, double increment);

/// Goes to the next tick.
FBM_REALTIME void fbm_voice_noise_advance(FbmVoiceNoise* noise, const FbmSynthShared* shared,
                                          double increment);

/// Goes to the next tick with nothing changed.
FBM_REALTIME void fbm_voice_noise_continue(FbmVoiceNoise* noise);

#endif
