// Four independent octave sums, each of unit variance, as a function of time.
//
// Time is a whole number of units, which the owner chooses: frames, or tiny parts of a beat.
#ifndef FBM_DSP_CURVES_CURVE_H
#define FBM_DSP_CURVES_CURVE_H

#include "dsp/curves/layer.h"
#include "dsp/fractal/octaves.h"

/// The highest speed, in cells a unit, that fits in a stride.
#define FBM_CURVE_MAX_SPEED (0.5 - 0x1p-40)

/// The values of the `basis` port.
typedef enum {
  FBM_CURVE_SMOOTH,
  FBM_CURVE_MIDPOINT,
  FBM_CURVE_RIDGED,
  FBM_CURVE_HELD,
} FbmCurveBasis;

typedef struct {
  uint32_t seed;
  uint32_t first_stream; // the lanes take this one and the three after it
  FbmCurveBasis basis;
  FbmFractal fractal;
  double cells_per_unit; // of layer 0
  double units_per_frame;
  int64_t loop_units; // 0 never repeats
  bool integrated;    // lane 0, which must be smooth, is drawn as its integral at unit variance
} FbmCurveSettings;

typedef struct {
  uint32_t count;    // of layers in use
  float plain_scale; // turns a lane into its sum over the sum of the weights, within about -1 ... 1
  double slope;      // the RMS change of an integrated lane 0 in a frame
  FbmQuad gains[FBM_MAX_LAYERS];
} FbmCurveWeights;

typedef struct {
  FbmPosition start; // at the curve's `anchor`
  uint64_t stride;   // 2^-64 cells a unit
} FbmCurveMotion;

typedef struct {
  FbmIsa isa;
  FbmCurveSettings settings;
  int64_t time;         // at the start of this tick
  int64_t anchor;       // the time at which the speeds last changed
  bool weights_changed; // at this tick, so the gains ramp from `old_weights` to `weights`
  FbmCurveWeights weights;
  FbmCurveWeights old_weights;
  FbmCurveMotion motions[FBM_MAX_LAYERS];
  FbmLaneLayer layers[FBM_MAX_LAYERS];
} FbmCurve;

/// Takes the state that the settings define at `time`.
FBM_REALTIME void fbm_curve_seek(FbmCurve* curve, FbmIsa isa, const FbmCurveSettings* settings,
                                 int64_t time);

/// Moves on to `time`, from where a new speed counts. Returns whether new settings made the
/// curve discontinuous.
FBM_REALTIME bool fbm_curve_advance(FbmCurve* curve, const FbmCurveSettings* settings,
                                    int64_t time);

/// Returns the lanes `units` into the tick.
FBM_REALTIME FbmQuad fbm_curve_read(FbmCurve* curve, int64_t units);

/// Returns the time since `anchor`, or since the start of the loop.
static inline int64_t fbm_curve_elapsed(const FbmCurve* curve, int64_t time)
{
  const int64_t loop = curve->settings.loop_units;
  return loop ? (time % loop + loop) % loop : time - curve->anchor;
}

static inline FbmPosition fbm_curve_position(const FbmCurve* curve, uint32_t layer, int64_t elapsed)
{
  const FbmCurveMotion* motion = &curve->motions[layer];
  return fbm_position_add(motion->start, fbm_position_travel(motion->stride, elapsed));
}

/// Returns how many cells the layer travels in a unit.
static inline double fbm_curve_speed(const FbmCurve* curve, uint32_t layer)
{
  return (double)(int64_t)curve->motions[layer].stride * 0x1p-64;
}

#endif
