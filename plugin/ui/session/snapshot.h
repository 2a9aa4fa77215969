// Some or all of a plugin's settings: a preset, an undo step or an A/B slot.
#ifndef FBM_UI_SESSION_SNAPSHOT_H
#define FBM_UI_SESSION_SNAPSHOT_H

#include "views/scene.h"

/// The whole numbers in a plugin's state.
typedef enum {
  FBM_NUMBER_SEED, // the automatic one
  FBM_NUMBER_SOUND_VERSION,
  FBM_NUMBER_PRESET, // the id of the preset that the settings came from, or FBM_NO_PRESET
  FBM_NUMBER_COUNT,
} FbmStateNumber;

enum {
  FBM_ABSENT = -1,
  FBM_NO_PRESET = 0,
};

typedef struct {
  float values[FBM_MAX_PORTS];       // by port index; NaN for a control that it does not hold
  int32_t numbers[FBM_NUMBER_COUNT]; // FBM_ABSENT for one that it does not hold
  const FbmModelBytes* model;        // in an FbmModelPool; or null
} FbmSnapshot;

/// Returns a snapshot that holds nothing.
FbmSnapshot fbm_snapshot_empty(void);

bool fbm_snapshot_is_empty(const FbmSnapshot* snapshot);

/// Returns the parts of `snapshot` that `other` does not share.
FbmSnapshot fbm_snapshot_difference(const FbmSnapshot* snapshot, const FbmSnapshot* other);

/// Whether a control is a setting. A trigger, the bypass and Learn are not: they are actions, which
/// loading a preset or switching to B must not repeat.
bool fbm_port_is_setting(const FbmPort* port);

#endif
