// A voice's filter, from the controls, its note, its envelope and its channel's controllers.
#ifndef FBM_ENGINES_SYNTH_TONE_H
#define FBM_ENGINES_SYNTH_TONE_H

#include "engines/synth/pitch.h"

/// Returns the design for `frames` from now, when the filter's envelope is at `envelope`.
FBM_REALTIME FbmFilterDesign fbm_tone_design(const FbmStage* stage, const FbmPitch* pitch,
                                             double envelope, uint32_t frames);

#endif
