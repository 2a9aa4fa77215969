#include "ui/session/model_pool.h"

#include "ui/hash.h"

#include <stdlib.h>

typedef struct FbmPooledModel {
  struct FbmPooledModel* next;
  FbmModelBytes model;
  uint8_t bytes[];
} FbmPooledModel;

const FbmModelBytes* fbm_model_pool_add(FbmModelPool* pool, const void* bytes, size_t size)
{
  const uint64_t hash = fbm_hash_bytes(FBM_HASH_START, bytes, size);
  for (const FbmPooledModel* kept = pool->first; kept; kept = kept->next) {
    if (kept->model.id == hash && kept->model.size == size &&
        memcmp(kept->bytes, bytes, size) == 0) {
      return &kept->model;
    }
  }
  FbmPooledModel* added = malloc(sizeof(FbmPooledModel) + size);
  if (!added) {
    return NULL;
  }
  added->next = pool->first;
  added->model = (FbmModelBytes){added->bytes, size, hash};
  memcpy(added->bytes, bytes, size);
  pool->first = added;
  return &added->model;
}

void fbm_model_pool_clear(FbmModelPool* pool)
{
  while (pool->first) {
    FbmPooledModel* next = pool->first->next;
    free(pool->first);
    pool->first = next;
  }
}
