// Plays a curve along the timeline or the beat, and can hold it or start it again.
#ifndef FBM_DSP_CURVES_PLAYER_H
#define FBM_DSP_CURVES_PLAYER_H

#include "dsp/curves/curve.h"

/// A frame, and the musical time there.
typedef struct {
  int64_t frame;
  double beat;
  double beats_per_frame;
} FbmInstant;

typedef struct {
  uint32_t seed;
  FbmCurveBasis basis;
  FbmFractal fractal;
  double frequency_hz; // layer 0's lattice rate, unless `cell_beats` is set
  double cell_beats;   // the length of layer 0's cell; 0 is free
  double speed;        // multiplies either from where the curve is, as a control voltage should
  double rate;         // the same, but a synced curve returns to the beat once this stops changing
  double loop_beats;   // 0 never repeats
  bool hold;           // time stands still
  bool integrated;     // as in FbmCurveSettings
} FbmLaneMotion;

typedef struct {
  double rate_hz;
  FbmIsa isa;
  uint32_t first_stream;
  FbmLaneMotion motion;
  int64_t lag;         // of the curve's time behind the clock's, from holding and restarting
  double aligned_rate; // the `rate` with which the curve was last put on the beat
  FbmCurve curve;
} FbmLanePlayer;

/// Takes the state that `motion` defines at the start of the tick that holds `now`.
FBM_REALTIME void fbm_lane_player_seek(FbmLanePlayer* player, const FbmLaneMotion* motion,
                                       FbmInstant now);

/// Begins the tick after the last. Returns whether the curve is discontinuous there, and so needs a
/// fade.
FBM_REALTIME bool fbm_lane_player_advance(FbmLanePlayer* player, const FbmLaneMotion* motion,
                                          FbmInstant now);

/// Makes the curve begin again `frames` into this tick.
FBM_REALTIME void fbm_lane_player_restart(FbmLanePlayer* player, uint32_t frames);

/// Returns how fast the curve's time moves through this tick.
static inline double fbm_lane_player_units_per_frame(const FbmLanePlayer* player)
{
  return player->motion.hold ? 0.0 : player->curve.settings.units_per_frame;
}

/// Returns the lanes `frames` after the start of this tick, at unit variance.
FBM_REALTIME FbmQuad fbm_lane_player_read(FbmLanePlayer* player, double frames);

#endif
