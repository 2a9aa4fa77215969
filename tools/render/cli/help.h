// What the tool prints about itself, on standard output.
#ifndef FBM_RENDER_HELP_H
#define FBM_RENDER_HELP_H

#include "render/base/report.h"

#include "host/world.h"
#include "ports/port.h"

void fbm_help_usage(const FbmPlugin* plugin);

/// `values`, by port index, are a preset's or the defaults.
void fbm_help_controls(const FbmPlugin* plugin, const float* values);

/// Lists the presets of `plugin`, or of all our plugins if it is null.
FbmStatus fbm_help_presets(FbmWorld* world, const FbmPlugin* plugin);

#endif
