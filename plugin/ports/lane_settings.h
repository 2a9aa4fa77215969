// Reads the controls of the Modulator, CV and Drift into the settings of their lanes.
// `controls` holds legal values, by port index.
#ifndef FBM_PORTS_LANE_SETTINGS_H
#define FBM_PORTS_LANE_SETTINGS_H

#include "dsp/curves/kernels.h"
#include "dsp/curves/player.h"

/// Where the controls that the Modulator and CV share lie in each one's table.
typedef struct FbmLanePorts FbmLanePorts;

extern const FbmLanePorts fbm_mod_lane_ports;
extern const FbmLanePorts fbm_cv_lane_ports;

FBM_REALTIME FbmLaneMotion fbm_lane_motion(const FbmLanePorts* ports, const float* controls,
                                           uint32_t seed);

FBM_REALTIME FbmQuad fbm_lane_rates(const FbmLanePorts* ports, const float* controls);

/// `curve` is the one that the lane is read from.
FBM_REALTIME FbmLaneShape fbm_lane_shape(const FbmLanePorts* ports, const float* controls,
                                         const FbmCurve* curve, uint32_t lane);

/// Drift's lanes are smooth, and all have the shape fbm_lane_even_shape().
FBM_REALTIME FbmLaneMotion fbm_drift_lane_motion(const float* controls, uint32_t seed);

#endif
