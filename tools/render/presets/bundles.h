// Where the plugins and presets are found. Only bundles that concern us are parsed, so other
// people's plugins cost no time and print no warnings.
#ifndef FBM_RENDER_BUNDLES_H
#define FBM_RENDER_BUNDLES_H

#include "render/base/report.h"

#include "host/world.h"

/// Loads our plugins and factory presets: from beside the executable, or else from LV2_PATH.
FbmStatus fbm_bundles_load_own(FbmWorld* world);

/// Loads the other bundles that name our plugins, in LV2_PATH and ~/.lv2: the saved presets.
void fbm_bundles_load_saved(FbmWorld* world);

#endif
