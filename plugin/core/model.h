// An engine's model as bytes. Restoring, saving, the worker and the audio thread all reach it, so
// this serialises the calls to the engine's hooks, and keeps a copy that run() can read.
#ifndef FBM_CORE_MODEL_H
#define FBM_CORE_MODEL_H

#include "engines/engine.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
  const FbmEngine* type;
  void* engine;
  pthread_mutex_t lock;         // never taken by the audio thread
  _Atomic uint32_t last_ticket; // of the newest request for another model
  _Atomic uint32_t loads;       // counts the changes of model
  atomic_flag copy_in_use;      // by a writer, or by the audio thread
  size_t size;
  uint8_t copy[FBM_MAX_MODEL_BYTES];
} FbmSharedModel;

/// Returns null without memory.
FbmSharedModel* fbm_shared_model_new(const FbmEngine* type, void* engine);

/// `shared` may be null.
void fbm_shared_model_free(FbmSharedModel* shared);

/// Announces a request for another model, which overrides all earlier ones.
static inline uint32_t fbm_model_take_ticket(FbmSharedModel* shared)
{
  return ++shared->last_ticket;
}

static inline bool fbm_model_is_overridden(const FbmSharedModel* shared, uint32_t ticket)
{
  return shared->last_ticket != ticket;
}

/// Gives the engine a model, unless the ticket is overridden. Returns null, or why it is refused.
const char* fbm_model_load(FbmSharedModel* shared, uint32_t ticket, const uint8_t* bytes,
                           size_t size);

/// Writes the model, FBM_MAX_MODEL_BYTES at most, and returns its size.
size_t fbm_model_copy(FbmSharedModel* shared, uint8_t* bytes);

/// Returns the model until `fbm_model_release` is called; or null while it is being replaced.
FBM_REALTIME const uint8_t* fbm_model_try_borrow(FbmSharedModel* shared, size_t* size);

FBM_REALTIME void fbm_model_release(FbmSharedModel* shared);

#endif
