// The control inputs: cleaned once where they enter, then glided at the control clock's rate.
#ifndef FBM_CORE_CONTROLS_H
#define FBM_CORE_CONTROLS_H

#include "dsp/common.h"
#include "ports/port.h"

typedef struct {
  uint32_t index;      // of its port
  uint32_t ticks_left; // of its glide
  float glide_target;
} FbmControl;

/// Points into itself, so it may not be copied.
typedef struct {
  const FbmPlugin* plugin;
  uint32_t count;
  uint32_t glide_ticks;
  uint64_t unsettled;           // a bit for each of `inputs` that may be off its target
  float targets[FBM_MAX_PORTS]; // by port index: the host's values, made legal
  FbmControl inputs[FBM_MAX_PORTS];
  uint8_t places[FBM_MAX_PORTS];      // by port index: where in `inputs`
  const void* sources[FBM_MAX_PORTS]; // each input's buffer; its own `raw_bits` if unconnected
  uint32_t raw_bits[FBM_MAX_PORTS];   // what the host last gave, to spare cleaning it again
} FbmControls;

void fbm_controls_init(FbmControls* controls, const FbmPlugin* plugin, double rate_hz);

/// Sets every target to its default.
void fbm_controls_reset(FbmControls* controls);

/// `buffer` may be null. A port that is no control input is ignored.
FBM_REALTIME void fbm_controls_connect(FbmControls* controls, uint32_t index, const void* buffer);

/// Takes new targets from the host's buffers.
FBM_REALTIME void fbm_controls_read(FbmControls* controls);

/// Sets `values` to the targets.
FBM_REALTIME void fbm_controls_snap(FbmControls* controls, float* values);

/// Moves `values` one tick toward the targets.
FBM_REALTIME void fbm_controls_glide(FbmControls* controls, float* values);

#endif
