// The control inputs: cleaned once where they enter, then glided at the control clock's rate.
#ifndef FBM_CORE_CONTROLS_H
#define FBM_CORE_CONTROLS_H

#include "dsp/common.h"
#include "ports/port.h"

typedef struct {
  uint32_t index;      // of its port
  uint32_t raw_bits;   // what the host last gave, to spare cleaning it again
  uint32_t ticks_left; // of its glide
  float glide_target;
} FbmControl;

typedef struct {
  const FbmPlugin* plugin;
  uint32_t count;
  uint32_t glide_ticks;
  bool settled;                 // every value is at its target
  float targets[FBM_MAX_PORTS]; // by port index: the host's values, made legal
  FbmControl inputs[FBM_MAX_PORTS];
} FbmControls;

void fbm_controls_init(FbmControls* controls, const FbmPlugin* plugin, double rate_hz);

/// Sets every target to its default.
void fbm_controls_reset(FbmControls* controls);

/// Takes new targets from the host's buffers, which are by port index and may be null.
FBM_REALTIME void fbm_controls_read(FbmControls* controls, void* const* buffers);

/// Sets `values` to the targets.
FBM_REALTIME void fbm_controls_snap(FbmControls* controls, float* values);

/// Moves `values` one tick toward the targets.
FBM_REALTIME void fbm_controls_glide(FbmControls* controls, float* values);

#endif
