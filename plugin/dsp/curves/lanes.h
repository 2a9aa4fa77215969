// Four lanes that each have a rate of their own.
//
// A player computes four lanes at once, at one speed. So one player serves while the rates are
// equal, and otherwise each lane is read from a player of its own.
#ifndef FBM_DSP_CURVES_LANES_H
#define FBM_DSP_CURVES_LANES_H

#include "dsp/curves/player.h"

typedef struct {
  uint32_t player_count; // 1 or FBM_LANE_COUNT
  FbmLanePlayer players[FBM_LANE_COUNT];
} FbmLanes;

/// `lanes` is all zero.
void fbm_lanes_init(FbmLanes* lanes, double rate_hz, FbmIsa isa);

// These do for each lane what the player's functions of the same names do. `rates` takes the place
// of the motion's `rate`.

FBM_REALTIME void fbm_lanes_seek(FbmLanes* lanes, FbmLaneMotion motion, FbmQuad rates,
                                 FbmInstant now);

FBM_REALTIME bool fbm_lanes_advance(FbmLanes* lanes, FbmLaneMotion motion, FbmQuad rates,
                                    FbmInstant now);

FBM_REALTIME void fbm_lanes_restart(FbmLanes* lanes, uint32_t frames);

FBM_REALTIME FbmQuad fbm_lanes_read(FbmLanes* lanes, double frames);

/// Returns the curve that a lane is read from.
static inline const FbmCurve* fbm_lanes_curve(const FbmLanes* lanes, uint32_t lane)
{
  return &lanes->players[lanes->player_count == 1 ? 0 : lane].curve;
}

#endif
