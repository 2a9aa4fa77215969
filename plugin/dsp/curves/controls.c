#include "dsp/curves/controls.h"

#define SYNC_UNITS_PER_BEAT 48.0

FbmLanePorts fbm_lane_ports(const FbmPlugin* plugin)
{
  return (FbmLanePorts){
      .hurst = fbm_plugin_find_port(plugin, "hurst"),
      .lacunarity = fbm_plugin_find_port(plugin, "lacunarity"),
      .octaves = fbm_plugin_find_port(plugin, "octaves"),
      .frequency = fbm_plugin_find_port(plugin, "frequency"),
      .sync = fbm_plugin_find_port(plugin, "sync"),
      .basis = fbm_plugin_find_port(plugin, "basis"),
      .loop_beats = fbm_plugin_find_port(plugin, "loop_beats"),
      .hold = fbm_plugin_find_port(plugin, "hold"),
      .spread = fbm_plugin_find_port(plugin, "spread"),
      .depth = fbm_plugin_find_port(plugin, "depth"),
      .steps = fbm_plugin_find_port(plugin, "steps"),
      .min_1 = fbm_plugin_find_port(plugin, "min_1"),
      .max_1 = fbm_plugin_find_port(plugin, "max_1"),
  };
}

FbmLaneMotion fbm_lane_motion(const FbmLanePorts* ports, const float* controls, uint32_t seed)
{
  FbmLaneMotion motion = {
      .seed = seed,
      .fractal = {controls[ports->hurst], controls[ports->lacunarity], controls[ports->octaves]},
      .frequency_hz = controls[ports->frequency],
      .cell_beats = (double)controls[ports->sync] / SYNC_UNITS_PER_BEAT,
      .speed = 1.0,
      .integrated = ports->basis == FBM_NO_PORT,
  };
  if (ports->basis != FBM_NO_PORT) {
    motion.basis = (FbmCurveBasis)controls[ports->basis];
    motion.loop_beats = controls[ports->loop_beats];
    motion.hold = controls[ports->hold] > 0.0F;
  }
  return motion;
}

FbmLaneShape fbm_lane_shape(const FbmLanePorts* ports, const float* controls, const FbmCurve* curve,
                            uint32_t lane)
{
  if (ports->basis == FBM_NO_PORT) {
    return fbm_lane_even_shape();
  }
  return (FbmLaneShape){
      .plain_scale = curve->weights.plain_scale,
      .spread = controls[ports->spread],
      .depth = controls[ports->depth],
      .centre = 0.5F,
      .steps = controls[ports->steps],
      .min = controls[ports->min_1 + (int32_t)lane],
      .max = controls[ports->max_1 + (int32_t)lane],
  };
}

float fbm_lane_value(const FbmLaneShape* shape, float sum)
{
  fbm_lane_kernels(FBM_ISA_PLAIN)->shape(&sum, shape, 1);
  return sum;
}
