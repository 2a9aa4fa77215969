// The controls of --exact, which has no plugin to describe them.
#ifndef FBM_RENDER_EXACT_PORTS_H
#define FBM_RENDER_EXACT_PORTS_H

#include "render/cli/option_fields.h"

enum {
  FBM_PERIODIC_HURST,
  FBM_PERIODIC_LEVEL,
  FBM_PERIODIC_BAND_LOW,
  FBM_PERIODIC_BAND_HIGH,
  FBM_PERIODIC_PORT_COUNT,
};

/// Returns what stands where a plugin would, and describes the controls of this kind of --exact.
const FbmPlugin* fbm_exact_plugin(FbmExact exact);

#endif
