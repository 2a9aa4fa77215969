#include "core/model.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

FbmSharedModel* fbm_shared_model_new(const FbmEngine* type, void* engine)
{
  FbmSharedModel* shared = calloc(1, sizeof(FbmSharedModel));
  if (shared) {
    shared->type = type;
    shared->engine = engine;
    pthread_mutex_init(&shared->lock, NULL);
    atomic_flag_clear(&shared->copy_in_use);
    shared->size = type->save_model(engine, shared->copy);
  }
  return shared;
}

void fbm_shared_model_free(FbmSharedModel* shared)
{
  if (shared) {
    pthread_mutex_destroy(&shared->lock);
    free(shared);
  }
}

static void update_copy(FbmSharedModel* shared)
{
  while (atomic_flag_test_and_set(&shared->copy_in_use)) {
    sched_yield(); // the audio thread has it for one memcpy
  }
  shared->size = shared->type->save_model(shared->engine, shared->copy);
  atomic_flag_clear(&shared->copy_in_use);
  ++shared->loads;
}

const char* fbm_model_load(FbmSharedModel* shared, uint32_t ticket, const uint8_t* bytes,
                           size_t size)
{
  const char* fault = NULL;
  pthread_mutex_lock(&shared->lock);
  if (!fbm_model_is_overridden(shared, ticket)) {
    fault = shared->type->load_model(shared->engine, bytes, size);
    if (!fault) {
      update_copy(shared);
    }
  }
  pthread_mutex_unlock(&shared->lock);
  return fault;
}

size_t fbm_model_copy(FbmSharedModel* shared, uint8_t* bytes)
{
  pthread_mutex_lock(&shared->lock);
  const size_t size = shared->size;
  memcpy(bytes, shared->copy, size);
  pthread_mutex_unlock(&shared->lock);
  return size;
}

const uint8_t* fbm_model_try_borrow(FbmSharedModel* shared, size_t* size)
{
  if (atomic_flag_test_and_set(&shared->copy_in_use)) {
    return NULL;
  }
  *size = shared->size;
  return shared->copy;
}

void fbm_model_release(FbmSharedModel* shared)
{
  atomic_flag_clear(&shared->copy_in_use);
}
