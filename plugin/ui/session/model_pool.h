// Keeps one copy of each model that a window has met, until the window closes. Presets, undo steps
// and the A/B slots can then point to a model, and compare two by their pointers.
#ifndef FBM_UI_SESSION_MODEL_POOL_H
#define FBM_UI_SESSION_MODEL_POOL_H

#include "views/scene.h"

/// Starts as all zeros.
typedef struct {
  struct FbmPooledModel* first;
} FbmModelPool;

/// Returns the pool's copy of these bytes, or null if memory runs out.
const FbmModelBytes* fbm_model_pool_add(FbmModelPool* pool, const void* bytes, size_t size);

void fbm_model_pool_clear(FbmModelPool* pool);

#endif
