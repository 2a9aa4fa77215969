// The Modulator's messages as a standard MIDI file of type 0, which a DAW imports as automation.
#ifndef FBM_RENDER_EXPORT_H
#define FBM_RENDER_EXPORT_H

#include "render/base/progress.h"
#include "render/plan/job.h"

/// Takes two passes, since a track begins with its length, and a pipe cannot go back.
FbmStatus fbm_midi_export(const FbmJob* job, FbmProgress* progress);

#endif
