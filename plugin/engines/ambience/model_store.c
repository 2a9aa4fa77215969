#include "engines/ambience/model_store.h"

enum {
  IS_NEW = 4
};

void fbm_model_store_init(FbmModelStore* store)
{
  store->loading = 1;
  atomic_init(&store->middle, 2);
  fbm_model_store_load(store, fbm_first_model, fbm_first_model_size);
}

const char* fbm_model_store_load(FbmModelStore* store, const uint8_t* bytes, size_t size)
{
  if (size > 0 && size == store->newest_size && memcmp(bytes, store->newest, size) == 0) {
    return NULL; // the model is unchanged, so it keeps playing with no crossfade
  }
  const char* refusal = fbm_model_read(&store->models[store->loading], bytes, size);
  if (!refusal) {
    memcpy(store->newest, bytes, size);
    store->newest_size = size;
    store->loading = atomic_exchange(&store->middle, store->loading | IS_NEW) % IS_NEW;
  }
  return refusal;
}

bool fbm_model_store_has_new(FbmModelStore* store)
{
  return atomic_load_explicit(&store->middle, memory_order_relaxed) >= IS_NEW;
}

const FbmModel* fbm_model_store_take(FbmModelStore* store)
{
  if (fbm_model_store_has_new(store)) {
    store->playing = atomic_exchange(&store->middle, store->playing) % IS_NEW;
  }
  return &store->models[store->playing];
}
