// A small picture of a plugin, in plain pixels, for a host's mixer strip.
#ifndef FBM_VIEWS_THUMBNAIL_H
#define FBM_VIEWS_THUMBNAIL_H

#include "views/raster.h"
#include "views/scene.h"

typedef struct FbmThumbnail FbmThumbnail;

/// Returns null without memory. Release it with free().
FbmThumbnail* fbm_thumbnail_new(const FbmPlugin* plugin);

/// Fills the pixels. `seconds` have passed since the last call.
void fbm_thumbnail_draw(FbmThumbnail* thumbnail, FbmRaster pixels, const FbmScene* scene,
                        double seconds);

#endif
