// The control inputs: each has a target, and a value that glides there from tick to tick.
#ifndef FBM_CORE_CONTROLS_H
#define FBM_CORE_CONTROLS_H

#include "dsp/common.h"
#include "ports/port.h"

enum {
  FBM_CONTROL_WORDS = (FBM_MAX_PORTS + 63) / 64
};

typedef struct {
  uint32_t ticks_left;
  float target; // the one that it set out for
} FbmGlide;

/// A control's id is its port's index.
typedef struct {
  const FbmPlugin* plugin;
  uint32_t glide_ticks;
  uint64_t unsettled[FBM_CONTROL_WORDS]; // a bit for each control that may be off its target
  float targets[FBM_MAX_PORTS];
  FbmGlide glides[FBM_MAX_PORTS];
} FbmControls;

void fbm_controls_init(FbmControls* controls, const FbmPlugin* plugin, double rate_hz);

/// Sets every target to its default.
void fbm_controls_reset(FbmControls* controls);

/// `target` is a legal value of the control.
FBM_REALTIME void fbm_controls_set(FbmControls* controls, uint32_t id, float target);

/// Sets `values` to the targets.
FBM_REALTIME void fbm_controls_snap(FbmControls* controls, float* values);

/// Moves `values` one tick toward the targets. Returns false if all were there already.
FBM_REALTIME bool fbm_controls_glide(FbmControls* controls, float* values);

#endif
