// A voice's filter, from the controls, its note, its envelope and its channel's controllers.
#ifndef FBM_ENGINES_SYNTH_TONE_H
#define FBM_ENGINES_SYNTH_TONE_H

#include "engines/synth/pitch.h"

/// Returns the design for `frames` from now, when the filter's envelope is at `envelope`.
FBM_REALTIME FbmFilterDesign fbm_tone_design(const FbmStage* stage, const FbmPitch* pitch,
                                             double envelope, uint32_t frames);

/// Whether the filter's envelope can be heard.
static inline bool fbm_tone_follows_envelope(const FbmStage* stage)
{
  return stage->controls[FBM_SYNTH_FILTER_ENV] != 0.0F &&
         (FbmFilterMode)stage->controls[FBM_SYNTH_FILTER] != FBM_FILTER_OFF;
}

#endif
