// A voice's fBm noise: an octave sum of its own, whose lowest octave is at the note's pitch.
#ifndef FBM_ENGINES_SYNTH_NOISE_H
#define FBM_ENGINES_SYNTH_NOISE_H

#include "dsp/noise/sum.h"
#include "dsp/noise/ultrasonic.h"
#include "engines/synth/synth_shared.h"

typedef struct {
  bool running; // `samples` holds the current tick, at an RMS of 1
  uint32_t stream;
  uint32_t ticks; // counts toward the next update from the controls
  float samples[FBM_TICK_FRAMES];
  FbmUltrasonic ultrasonic;
  FbmSum sum;
  FbmSumChannel channel;
} FbmVoiceNoise;

// An increment is the note's frequency, in cycles a frame.

/// Stops it, and gives it a random stream for when it starts again.
static inline void fbm_voice_noise_reseed(FbmVoiceNoise* noise, uint32_t stream)
{
  noise->stream = stream;
  noise->running = false;
}

/// Starts it in the current tick, with no history, unless too many have started in this one.
FBM_REALTIME void fbm_voice_noise_start(FbmVoiceNoise* noise, FbmSynthShared* shared,
                                        double increment, double hurst);

/// Takes a running noise to the next tick.
FBM_REALTIME void fbm_voice_noise_advance(FbmVoiceNoise* noise, const FbmSynthShared* shared,
                                          double increment, double hurst);

/// Writes the current tick of a running noise and the next ones, `ticks` in all, and stops it.
FBM_REALTIME void fbm_voice_noise_finish(FbmVoiceNoise* noise, float* samples, uint32_t ticks);

#endif
