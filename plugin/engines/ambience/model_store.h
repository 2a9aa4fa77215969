// Hands models from the thread that loads them to the audio thread, which never waits.
#ifndef FBM_ENGINES_AMBIENCE_MODEL_STORE_H
#define FBM_ENGINES_AMBIENCE_MODEL_STORE_H

#include "dsp/ambience/model_format.h"
#include "dsp/common.h"

#include <stdatomic.h>

/// The built-in model (Steady Rain), which plays until another is loaded.
extern const uint8_t fbm_first_model[];
extern const size_t fbm_first_model_size;

/// A triple buffer: each side owns one model, and they swap it for the one in the middle.
typedef struct {
  FbmModel models[3];
  uint32_t playing;
  uint32_t loading;
  atomic_uint middle; // its index, and a flag while the audio thread has yet to take it

  // The loading side's.
  uint8_t newest[FBM_MODEL_FORMAT_MAX_BYTES];
  size_t newest_size;
} FbmModelStore;

/// `store` is all zeros. It then holds the first model.
void fbm_model_store_init(FbmModelStore* store);

/// Returns null, or else why the bytes are refused.
const char* fbm_model_store_load(FbmModelStore* store, const uint8_t* bytes, size_t size);

FBM_REALTIME bool fbm_model_store_has_new(FbmModelStore* store);

/// Returns the newest model. The one that it returned before may no longer be used.
FBM_REALTIME const FbmModel* fbm_model_store_take(FbmModelStore* store);

#endif
