#include "core/model.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

FbmModelStore* fbm_model_store_new(const FbmEngine* type, void* engine)
{
  FbmModelStore* store = calloc(1, sizeof(FbmModelStore));
  if (store) {
    store->type = type;
    store->engine = engine;
    pthread_mutex_init(&store->lock, NULL);
    atomic_flag_clear(&store->copy_in_use);
    store->size = type->save_model(engine, store->copy);
  }
  return store;
}

void fbm_model_store_free(FbmModelStore* store)
{
  if (store) {
    pthread_mutex_destroy(&store->lock);
    free(store);
  }
}

static void update_copy(FbmModelStore* store)
{
  while (atomic_flag_test_and_set(&store->copy_in_use)) {
    sched_yield(); // the audio thread has it for one memcpy
  }
  store->size = store->type->save_model(store->engine, store->copy);
  atomic_flag_clear(&store->copy_in_use);
  ++store->loads;
}

const char* fbm_model_load(FbmModelStore* store, uint32_t ticket, const uint8_t* bytes, size_t size)
{
  const char* fault = NULL;
  pthread_mutex_lock(&store->lock);
  if (!fbm_model_is_overridden(store, ticket)) {
    fault = store->type->load_model(store->engine, bytes, size);
    if (!fault) {
      update_copy(store);
    }
  }
  pthread_mutex_unlock(&store->lock);
  return fault;
}

size_t fbm_model_copy(FbmModelStore* store, uint8_t* bytes)
{
  pthread_mutex_lock(&store->lock);
  const size_t size = store->size;
  memcpy(bytes, store->copy, size);
  pthread_mutex_unlock(&store->lock);
  return size;
}

const uint8_t* fbm_model_try_borrow(FbmModelStore* store, size_t* size)
{
  if (atomic_flag_test_and_set(&store->copy_in_use)) {
    return NULL;
  }
  *size = store->size;
  return store->copy;
}

void fbm_model_release(FbmModelStore* store)
{
  atomic_flag_clear(&store->copy_in_use);
}
