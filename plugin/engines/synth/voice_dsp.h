// A voice's audio path: oscillator plus noise, through the filter and the gain. It knows no note
// and no envelope, and only follows the ramps that voice.h sets.
#ifndef FBM_ENGINES_SYNTH_VOICE_DSP_H
#define FBM_ENGINES_SYNTH_VOICE_DSP_H

#include "engines/synth/noise.h"
#include "engines/synth/oscillator.h"

/// A copy shares the original's noise.
typedef struct {
  uint32_t elapsed; // frames since the lines began
  FbmLine lines[FBM_LINE_COUNT];
  float states[2][2]; // the filter's, by channel
  bool stereo;        // its channels differ, or once did
  FbmVoiceNoise* noise;
  FbmOscillator oscillator;
} FbmVoiceDsp;

/// Working space. All zeros at first.
typedef struct {
  FbmGroupLines lines;
  FbmGroupSums sums[2];
  FbmGroupChannel channels[2];
  float out[2][FBM_TICK_FRAMES];
} FbmMixer;

/// Returns where one of the lines is now.
static inline float fbm_voice_dsp_value(const FbmVoiceDsp* dsp, FbmFilterLine line)
{
  return fbm_line_after(dsp->lines[line], dsp->elapsed);
}

/// Moves the filter and the gain after it in straight lines, to arrive in `frames`; 0 is at once.
FBM_REALTIME void fbm_voice_dsp_set_target(FbmVoiceDsp* dsp, const FbmFilterDesign* design,
                                           float gain, uint32_t frames);

/// Sets `stereo` if the channels differ. Call it after the oscillator's table reads have changed.
FBM_REALTIME void fbm_voice_dsp_check_stereo(FbmVoiceDsp* dsp);

/// Holds everything as it is, `tick_offset` frames into the tick.
FBM_REALTIME void fbm_voice_dsp_freeze(FbmVoiceDsp* dsp, uint32_t tick_offset);

/// Writes the sum of the voices' next frames, from `first` in the tick, to `mixer->out`.
FBM_REALTIME void fbm_voice_dsp_render(FbmMixer* mixer, FbmIsa isa, FbmVoiceDsp* const* voices,
                                       uint32_t count, uint32_t first, uint32_t frames);

#endif
