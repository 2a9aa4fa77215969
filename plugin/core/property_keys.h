// The properties that ports/state.h describes.
#ifndef FBM_CORE_PROPERTY_KEYS_H
#define FBM_CORE_PROPERTY_KEYS_H

typedef enum {
  FBM_KEY_SEED,
  FBM_KEY_SOUND_VERSION,
  FBM_KEY_PORT_COUNT,
  FBM_KEY_STALE_CONTROLS,
  FBM_KEY_PRESET,
  FBM_KEY_MODEL,
  FBM_SAVED_KEY_COUNT, // the rest are only in messages
  FBM_KEY_RECORDING = FBM_SAVED_KEY_COUNT,
  FBM_KEY_PROGRESS,
  FBM_KEY_FAULT,
  FBM_KEY_METERS,
  FBM_KEY_COUNT
} FbmPropertyKey;

#endif
