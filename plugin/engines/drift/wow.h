// Wow and flutter: the delay, at every frame of a tick, whose changes are the wanted pitch.
#ifndef FBM_ENGINES_DRIFT_WOW_H
#define FBM_ENGINES_DRIFT_WOW_H

#include "dsp/common.h"

#include <stdbool.h>

typedef struct {
  double cents;       // RMS
  double slope;       // the RMS change of the pitch lane's integral in a frame
  double correlation; // of the channels
} FbmWowSettings;

/// Frames of delay for each unit of a lane.
typedef struct {
  float left;
  float right_shared; // of the left channel's lane
  float right_own;
} FbmWowDepths;

typedef struct {
  uint32_t latency; // the delay at rest, which is about as far as it may move either way
  FbmWowDepths from;
  FbmWowDepths to; // at the next tick
  float delays[2][FBM_TICK_FRAMES];
} FbmWow;

/// Takes the depths that the settings define.
FBM_REALTIME void fbm_wow_snap(FbmWow* wow, const FbmWowSettings* settings);

/// Begins a tick in which the depths glide toward the settings'. Returns true if they jumped.
FBM_REALTIME bool fbm_wow_glide(FbmWow* wow, const FbmWowSettings* settings);

static inline bool fbm_wow_is_linked(const FbmWow* wow)
{
  return wow->from.right_own == 0.0F && wow->to.right_own == 0.0F;
}

/// Sets the delays from a tick of each channel's pitch lane, integrated.
FBM_REALTIME void fbm_wow_plan(FbmWow* wow, const float* left, const float* right);

#endif
