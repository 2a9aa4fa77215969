#include "ports/lane_settings.h"

#include "ports/sync.def"

#include "ports/cv.h"
#include "ports/drift.h"
#include "ports/mod.h"

// The indices of the ports that the Modulator, CV and Drift all have.
typedef struct {
  uint32_t hurst, lacunarity, octaves, frequency, sync;
} MotionPorts;

struct FbmLanePorts {
  MotionPorts motion;
  uint32_t basis, loop_beats, hold, spread, depth, steps;
  uint32_t min_1, max_1, rate_1; // the other lanes' ports follow each of these
};

#define MOTION_PORTS(P)                                                                            \
  {                                                                                                \
    P##HURST, P##LACUNARITY, P##OCTAVES, P##FREQUENCY, P##SYNC                                     \
  }
#define LANE_PORTS(P)                                                                              \
  {                                                                                                \
    MOTION_PORTS(P), P##BASIS, P##LOOP_BEATS, P##HOLD, P##SPREAD, P##DEPTH, P##STEPS, P##MIN_1,    \
        P##MAX_1, P##RATE_1                                                                        \
  }

const FbmLanePorts fbm_mod_lane_ports = LANE_PORTS(FBM_MOD_);
const FbmLanePorts fbm_cv_lane_ports = LANE_PORTS(FBM_CV_);

static FbmLaneMotion read_motion(const MotionPorts* ports, const float* controls, uint32_t seed)
{
  return (FbmLaneMotion){
      .seed = seed,
      .fractal = {controls[ports->hurst], controls[ports->lacunarity], controls[ports->octaves]},
      .frequency_hz = controls[ports->frequency],
      .cell_beats = (double)controls[ports->sync] / FBM_SYNC_UNITS_PER_BEAT,
      .speed = 1.0,
      .rate = 1.0,
  };
}

FbmLaneMotion fbm_lane_motion(const FbmLanePorts* ports, const float* controls, uint32_t seed)
{
  FbmLaneMotion motion = read_motion(&ports->motion, controls, seed);
  motion.basis = (FbmCurveBasis)controls[ports->basis];
  motion.loop_beats = controls[ports->loop_beats];
  motion.hold = controls[ports->hold] > 0.0F;
  return motion;
}

FbmQuad fbm_lane_rates(const FbmLanePorts* ports, const float* controls)
{
  const float* rates = controls + ports->rate_1;
  return (FbmQuad){{rates[0], rates[1], rates[2], rates[3]}};
}

FbmLaneShape fbm_lane_shape(const FbmLanePorts* ports, const float* controls, const FbmCurve* curve,
                            uint32_t lane)
{
  return (FbmLaneShape){
      .plain_scale = curve->weights.plain_scale,
      .spread = controls[ports->spread],
      .depth = controls[ports->depth],
      .centre = 0.5F,
      .steps = controls[ports->steps],
      .min = controls[ports->min_1 + lane],
      .max = controls[ports->max_1 + lane],
  };
}

FbmLaneMotion fbm_drift_lane_motion(const float* controls, uint32_t seed)
{
  static const MotionPorts ports = MOTION_PORTS(FBM_DRIFT_);
  FbmLaneMotion motion = read_motion(&ports, controls, seed);
  motion.integrated = true; // lane 0 is the pitch, and the delay is its integral
  return motion;
}
