// A voice's audio path: oscillator plus noise, through the drive, the filter and the gain. It knows
// no note and no envelope, and only follows the ramps that voice.h sets.
#ifndef FBM_ENGINES_SYNTH_VOICE_DSP_H
#define FBM_ENGINES_SYNTH_VOICE_DSP_H

#include "dsp/wavetable/voice_kernels.h"
#include "engines/synth/oscillator.h"

/// The values that the parameters' ramps reach at a segment's end.
typedef struct {
  float params[FBM_PARAM_COUNT];
  float noise_gain;
  bool steep;  // the second section's parameters are set; otherwise it passes its input
  bool driven; // the drive's parameters are set; otherwise it is bypassed
} FbmVoiceTarget;

typedef struct {
  uint32_t elapsed; // frames since the ramps began

  FbmLinearRamp ramps[FBM_PARAM_COUNT];
  FbmLinearRamp noise_gain;
  const float* noise; // the samples of the current tick, or null
  bool stereo;        // its channels differ, or once did

  bool steep; // in this segment
  bool driven;
  bool ends_steep; // at the segment's end
  bool ends_driven;
  float states[2][FBM_VOICE_STATE_COUNT]; // by channel
  FbmOscillatorOutput oscillator;         // last, since only the reads in use need copying
} FbmVoiceDsp;

/// Working space.
typedef struct {
  FbmGroupRamps ramps;
  const FbmVoiceDsp* gathered[FBM_GROUP_VOICES]; // whose ramps those are
  FbmGroupSums sums[2];
  FbmGroupChannel channels[2];
  float out[2][FBM_TICK_FRAMES];
} FbmMixer;

void fbm_mixer_init(FbmMixer* mixer, double rate_hz);

/// Clears the filter states for a new note. fbm_voice_dsp_set_target() must follow, with 0 frames.
FBM_REALTIME void fbm_voice_dsp_reset(FbmVoiceDsp* dsp);

/// Moves all but the oscillator along linear ramps, to arrive in `frames`; 0 is at once.
FBM_REALTIME void fbm_voice_dsp_set_target(FbmVoiceDsp* dsp, const FbmVoiceTarget* target,
                                           uint32_t frames);

/// Returns the current value of every parameter's ramp.
FBM_REALTIME FbmVoiceTarget fbm_voice_dsp_current(const FbmVoiceDsp* dsp);

/// Moves `target` back toward `old`, whose share is from 0 to 1.
FBM_REALTIME void fbm_voice_target_blend(FbmVoiceTarget* target, const FbmVoiceTarget* old,
                                         float old_share);

FBM_REALTIME bool fbm_voice_dsp_is_silent(const FbmVoiceDsp* dsp);

/// Makes a copy that holds everything as it is, `tick_offset` frames into the tick.
FBM_REALTIME void fbm_voice_dsp_freeze(FbmVoiceDsp* copy, const FbmVoiceDsp* dsp,
                                       uint32_t tick_offset);

/// Writes the sum of the voices' next frames, from `first` in the tick, to `mixer->out`.
FBM_REALTIME void fbm_voice_dsp_render(FbmMixer* mixer, FbmIsa isa, FbmVoiceDsp* const* voices,
                                       uint32_t count, uint32_t first, uint32_t frames);

#endif
