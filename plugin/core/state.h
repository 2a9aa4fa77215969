// Saves and restores what a processor holds beside its controls, for any plugin format.
// Both may be called on another thread while the processor runs.
#ifndef FBM_CORE_STATE_H
#define FBM_CORE_STATE_H

#include "core/processor.h"
#include "ports/state.h"

/// The properties that ports/state.h describes.
typedef enum {
  FBM_KEY_SEED,
  FBM_KEY_SOUND_VERSION,
  FBM_KEY_PORT_COUNT,
  FBM_KEY_STALE_CONTROLS,
  FBM_KEY_MODEL,
  FBM_KEY_COUNT
} FbmStateKey;

typedef enum {
  FBM_VALUE_ABSENT,
  FBM_VALUE_NUMBER,
  FBM_VALUE_TEXT, // its size counts the terminator
  FBM_VALUE_BYTES,
  FBM_VALUE_UNREADABLE, // of a type that no property has
} FbmValueType;

typedef struct {
  FbmValueType type;
  double number;
  const void* data;
  size_t size;
} FbmStateValue;

/// Stores one property, which is valid during the call only. Returns false if it cannot.
typedef bool (*FbmStateWriter)(void* handle, FbmStateKey key, FbmStateValue value);

/// Where warnings for the user go.
typedef struct {
  void (*warn)(void* handle, const char* message);
  void* handle;
} FbmLog;

const char* fbm_state_key_uri(FbmStateKey key);

/// Returns false if a property could not be stored.
bool fbm_state_save(FbmProcessor* processor, FbmStateWriter write, void* handle);

/// Takes FBM_KEY_COUNT values, by key. One that is absent or bad leaves that part as it is; a bad
/// one is also named in the log, and makes the result false.
bool fbm_state_restore(FbmProcessor* processor, const FbmStateValue* values, FbmLog log);

#endif
