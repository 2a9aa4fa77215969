// Finds the metadata in any sound file.
#ifndef FBM_RENDER_READ_H
#define FBM_RENDER_READ_H

#include "render/base/report.h"
#include "render/metadata/metadata.h"

/// Adds what the open file holds; a file of an unknown kind holds nothing. The list's `rate_hz`
/// must be set. `name` stands for the file in messages.
FbmStatus fbm_metadata_read(FbmMetadata* metadata, int descriptor, const char* name);

#endif
