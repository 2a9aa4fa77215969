#include "views/modulation_range.h"

#include "dsp/common.h"
#include "ports/synth_routes.h"

static float moved(const FbmScene* scene, uint32_t port, float offset)
{
  const FbmPort* spec = &scene->plugin->ports[port];
  const float value = scene->values[port];
  if (port == FBM_SYNTH_LEVEL) {
    offset = (float)fbm_clamp(offset, FBM_MIN_ROUTED_DB, FBM_MAX_ROUTED_DB);
  }
  return (float)fbm_clamp(port == FBM_SYNTH_CUTOFF ? value * exp2f(offset) : value + offset,
                          spec->min, spec->max);
}

FbmModulationRange fbm_modulation_range(const FbmScene* scene, uint32_t port)
{
  for (FbmSynthTarget target = 0; scene->plugin == &fbm_synth_plugin && target < FBM_TARGET_COUNT;
       ++target) {
    if ((int32_t)port ==
        (target == FBM_TARGET_PITCH ? FBM_SYNTH_TRANSPOSE : fbm_target_port(target))) {
      const FbmRoutes routes = fbm_routes_read(scene->values);
      return (FbmModulationRange){fbm_routes_move(&routes, target),
                                  moved(scene, port, routes.lowest[target]),
                                  moved(scene, port, routes.highest[target])};
    }
  }
  return (FbmModulationRange){0};
}
