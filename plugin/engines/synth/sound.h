// What is heard of a voice: its oscillator and noise through its filter, on the course last set.
#ifndef FBM_ENGINES_SYNTH_SOUND_H
#define FBM_ENGINES_SYNTH_SOUND_H

#include "engines/synth/noise.h"
#include "engines/synth/oscillator.h"

/// A copy shares the original's noise.
typedef struct {
  uint32_t elapsed; // frames of the lines
  FbmLine lines[FBM_LINE_COUNT];
  float states[2][2]; // the filter's, by channel
  bool stereo;        // its channels differ, or once did
  FbmVoiceNoise* noise;
  FbmOscillator oscillator;
} FbmSound;

/// Working space. All zeros at first.
typedef struct {
  FbmGroupLines lines;
  FbmGroupSums sums[2];
  FbmGroupChannel channels[2];
  float out[2][FBM_TICK_FRAMES];
} FbmMixer;

/// Returns where one of the lines is now.
static inline float fbm_sound_value(const FbmSound* sound, FbmFilterLine line)
{
  return fbm_line_after(sound->lines[line], sound->elapsed);
}

/// Moves the filter and the gain after it in straight lines, to arrive in `frames`; 0 is at once.
FBM_REALTIME void fbm_sound_aim(FbmSound* sound, const FbmFilterDesign* design, float gain,
                                uint32_t frames);

/// Takes note of the oscillator's taps, after they have changed.
FBM_REALTIME void fbm_sound_check_taps(FbmSound* sound);

/// Holds everything as it is, `played` frames into the tick.
FBM_REALTIME void fbm_sound_freeze(FbmSound* sound, uint32_t played);

/// Writes the sum of the sounds' next frames, from `first` in the tick, to `mixer->out`.
FBM_REALTIME void fbm_sounds_render(FbmMixer* mixer, FbmIsa isa, FbmSound* const* sounds,
                                    uint32_t count, uint32_t first, uint32_t frames);

#endif
