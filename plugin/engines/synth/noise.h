// A voice's fBm noise: an octave sum of its own, whose lowest octave is at the note's pitch.
#ifndef FBM_ENGINES_SYNTH_NOISE_H
#define FBM_ENGINES_SYNTH_NOISE_H

#include "dsp/noise/sum.h"
#include "dsp/noise/ultrasonic.h"
#include "engines/synth/synth_shared.h"

enum {
  FBM_NOISE_MAX_FADE = 8 * FBM_TICK_FRAMES
};

// After a jump the old noise plays on, out of step with the new ticks, until it is the voice's turn
// to start the new one. Then the two are crossfaded.
typedef struct {
  bool running;       // `samples` holds the current tick, at an RMS of 1
  bool needs_restart; // it has not been started again since a jump
  uint32_t stream;
  uint32_t ticks; // counts toward the next update from the controls
  float samples[FBM_TICK_FRAMES];

  uint32_t queued; // frames that were rendered, but come after the current tick
  float queue[3 * FBM_TICK_FRAMES];
  uint32_t fade_frames; // of the crossfade
  uint32_t fade_left;
  float old_samples[FBM_NOISE_MAX_FADE]; // what the crossfade fades out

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

/// Carries on from `old_offset` in the old tick at `new_offset` in the new one, and soon crossfades
/// to this stream at the new place.
FBM_REALTIME void fbm_voice_noise_jump(FbmVoiceNoise* noise, uint32_t stream, uint32_t old_offset,
                                       uint32_t new_offset);

/// Takes a running noise to the next tick.
FBM_REALTIME void fbm_voice_noise_advance(FbmVoiceNoise* noise, FbmSynthShared* shared,
                                          double increment, double hurst);

/// Writes the current tick of a running noise and the next ones, `ticks` in all, and stops it.
FBM_REALTIME void fbm_voice_noise_finish(FbmVoiceNoise* noise, float* samples, uint32_t ticks);

#endif
