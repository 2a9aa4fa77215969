// The file that --from names: its settings, and the models that they refer to.
#ifndef FBM_RENDER_EARLIER_RENDER_H
#define FBM_RENDER_EARLIER_RENDER_H

#include "render/cli/options.h"
#include "render/metadata/metadata.h"

/// Adds the file's settings to the options, and its models to `contents`, which starts as all
/// zeros. The options then borrow from `contents`, which the caller clears whatever the result.
FbmStatus fbm_earlier_render_load(FbmMetadata* contents, FbmOptions* options);

#endif
