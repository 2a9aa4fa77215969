// The part of a sound file that a model is learned from.
#ifndef FBM_RENDER_RECORDING_H
#define FBM_RENDER_RECORDING_H

#include "render/ambience/gaps.h"
#include "render/ambience/model.h"
#include "render/cli/options.h"
#include "render/sources/input.h"

typedef struct {
  const FbmInput* input; // or null if nothing was learned
  uint64_t start;
  uint64_t wanted_frames; // the input may have fewer
  uint64_t frames;
  const char* warning;  // the learner's, or null
  FbmSoundError damage; // in that part; empty if there is none
} FbmRecordingPart;

/// Learns the part of an open input that the options name, and shows the progress on a terminal.
/// `gaps` is null, or those of the input, which then count as silence.
FbmStatus fbm_recording_learn(FbmRecordingPart* part, FbmLayerModel* model, const FbmInput* input,
                              const FbmGaps* gaps, const FbmOptions* options, bool room_tone);

#endif
