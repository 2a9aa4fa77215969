// Writes a preset's state as Turtle, for the factory's presets and the user's.
#ifndef FBM_PORTS_STATE_TURTLE_H
#define FBM_PORTS_STATE_TURTLE_H

#include "ports/state.h"

#include <stddef.h>
#include <stdio.h>

/// The state of a preset that is written with no running plugin.
typedef struct {
  uint32_t seed; // 0 leaves the instance's own
  uint32_t sound_version;
  const uint8_t* model; // or null
  size_t model_size;
} FbmPresetState;

/// Writes "state:state [ ... ]", for a Turtle file that has the prefixes state: and xsd:.
void fbm_state_write_turtle(FILE* file, const FbmPlugin* plugin, const FbmPresetState* state);

#endif
