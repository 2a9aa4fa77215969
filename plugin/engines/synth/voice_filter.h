// Turns a voice's cutoff, resonance and drive into the coefficients of its path.
#ifndef FBM_ENGINES_SYNTH_VOICE_FILTER_H
#define FBM_ENGINES_SYNTH_VOICE_FILTER_H

#include "engines/synth/voice_dsp.h"

/// Keeps the last design, since most segments of a held note need the same one. All zeros at first.
typedef struct {
  double cutoff_hz; // the control
  double octaves;   // the modulation of the cutoff
  double resonance;
  bool steady; // the mode and the slope were not changing, and are `mode` and `steep`
  FbmFilterMode mode;
  bool steep;
  FbmFilterPair design;
} FbmVoiceFilter;

/// Sets the filter's parameters for `time`, with the cutoff `octaves` above its control.
FBM_REALTIME void fbm_voice_filter_design(FbmVoiceFilter* filter, const FbmSynthShared* shared,
                                          double octaves, double resonance, int64_t time,
                                          FbmVoiceTarget* target);

/// Sets the drive's parameters for `time`. `drive` is from 0 to 1.
FBM_REALTIME void fbm_voice_drive_design(const FbmSynthShared* shared, double drive, int64_t time,
                                         FbmVoiceTarget* target);

#endif
