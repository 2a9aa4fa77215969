// The events of a recording, before a sample of them goes into the model.
#ifndef FBM_LEARN_FOUND_H
#define FBM_LEARN_FOUND_H

#include "dsp/ambience/model.h"

/// Here an event's `offset_s` counts from the start of the recording.
typedef struct {
  FbmBurst* bursts;
  FbmChirp* chirps;
  size_t burst_count;
  size_t chirp_count;
  size_t capacity; // of each array
} FbmFoundEvents;

#endif
