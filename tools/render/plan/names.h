// The files of a batch, and their names.
#ifndef FBM_RENDER_NAMES_H
#define FBM_RENDER_NAMES_H

#include "render/base/buffer.h"
#include "render/plan/batch_spec.h"

#include <limits.h>

typedef struct {
  uint32_t variant; // which of the --count seeds, from 0
  uint32_t stem;    // which layer, from 1; or 0 for the mix, or for the stem that settings name
} FbmFileIndex;

/// Returns the first and the last stem to write for each seed: all if a name holds {layer}, else 0.
uint32_t fbm_names_first_stem(const FbmOptions* options);
uint32_t fbm_names_last_stem(const FbmOptions* options);

/// Returns what {preset} stands for: the recording's name, the preset's as it was typed, the
/// factory model's, or the plugin's. Of a path it is the last part, without the ending.
FbmWord fbm_layer_name(const FbmBatchSpec* spec);

/// Fills in {n}, {seed}, {preset} and {layer}. A null pattern gives an empty name.
FbmStatus fbm_name_expand(char name[PATH_MAX], const char* pattern, const FbmBatchSpec* spec,
                          FbmFileIndex index);

/// Does so in a tag's value, and appends it. With `for_settings` it leaves {seed} and {layer},
/// which --from can fill in anew.
void fbm_tag_expand(FbmBuffer* value, const char* pattern, const FbmBatchSpec* spec,
                    FbmFileIndex index, bool for_settings);

#endif
