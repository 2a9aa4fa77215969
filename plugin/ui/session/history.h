// Undo, redo and the A/B slots. A step holds only the settings that one gesture changed, so undoing
// it leaves alone whatever the host has automated since. Each slot has steps of its own.
#ifndef FBM_UI_SESSION_HISTORY_H
#define FBM_UI_SESSION_HISTORY_H

#include "ui/session/remote.h"

enum {
  FBM_MAX_UNDO_STEPS = 200,
  FBM_SLOT_COUNT = 2,
};

typedef struct {
  FbmSnapshot settings; // as they were when the slot was left; empty until it has been used
  uint32_t undo_count;  // the steps below this can be undone
  uint32_t step_count;  // and the rest redone
  FbmSnapshot steps[FBM_MAX_UNDO_STEPS];
} FbmSlot;

typedef struct {
  FbmSlot slots[FBM_SLOT_COUNT];
  uint32_t slot; // the one that is heard
} FbmUndoHistory;

/// The history must be all zeros.
void fbm_undo_init(FbmUndoHistory* history);

/// Makes a step of the remote's changes, and returns whether there were any. With `extend`, the
/// last step was of the same control and already covers them.
bool fbm_undo_commit(FbmUndoHistory* history, FbmRemote* remote, bool extend);

static inline bool fbm_can_undo(const FbmUndoHistory* history)
{
  return history->slots[history->slot].undo_count > 0;
}

static inline bool fbm_can_redo(const FbmUndoHistory* history)
{
  return history->slots[history->slot].undo_count < history->slots[history->slot].step_count;
}

/// This and those below first commit any changes.
void fbm_undo(FbmUndoHistory* history, FbmRemote* remote);
void fbm_redo(FbmUndoHistory* history, FbmRemote* remote);

/// Changes to a slot. One that has not been used starts as a copy of the other.
void fbm_slot_select(FbmUndoHistory* history, FbmRemote* remote, uint32_t slot);

/// Copies the present settings to the other slot, where that can be undone.
void fbm_slot_copy(FbmUndoHistory* history, FbmRemote* remote);

#endif
