#include "ui/session/history.h"

#include <string.h>

void fbm_undo_init(FbmUndoHistory* history)
{
  for (size_t i = 0; i < FBM_SLOT_COUNT; ++i) {
    history->slots[i].settings = fbm_snapshot_empty();
  }
}

static void push(FbmSlot* slot, const FbmSnapshot* step)
{
  if (fbm_snapshot_is_empty(step)) {
    return;
  }
  if (slot->undo_count == FBM_MAX_UNDO_STEPS) {
    memmove(slot->steps, slot->steps + 1, --slot->undo_count * sizeof(FbmSnapshot));
  }
  slot->steps[slot->undo_count++] = *step;
  slot->step_count = slot->undo_count;
}

bool fbm_undo_commit(FbmUndoHistory* history, FbmRemote* remote, bool extend)
{
  const FbmSnapshot step = fbm_remote_take_undo_step(remote);
  if (!extend) {
    push(&history->slots[history->slot], &step);
  }
  return !fbm_snapshot_is_empty(&step);
}

// Applies a step, and leaves in its place the one that leads back.
static void reverse(FbmSnapshot* step, FbmRemote* remote)
{
  fbm_remote_apply(remote, step);
  *step = fbm_remote_take_undo_step(remote);
}

void fbm_undo(FbmUndoHistory* history, FbmRemote* remote)
{
  FbmSlot* slot = &history->slots[history->slot];
  fbm_undo_commit(history, remote, false);
  if (fbm_can_undo(history)) {
    reverse(&slot->steps[--slot->undo_count], remote);
  }
}

void fbm_redo(FbmUndoHistory* history, FbmRemote* remote)
{
  FbmSlot* slot = &history->slots[history->slot];
  fbm_undo_commit(history, remote, false);
  if (fbm_can_redo(history)) {
    reverse(&slot->steps[slot->undo_count++], remote);
  }
}

void fbm_slot_select(FbmUndoHistory* history, FbmRemote* remote, uint32_t slot)
{
  fbm_undo_commit(history, remote, false);
  history->slots[history->slot].settings = fbm_remote_snapshot(remote);
  history->slot = slot;
  fbm_remote_apply(remote, &history->slots[slot].settings);
  fbm_remote_take_undo_step(remote);
}

void fbm_slot_copy(FbmUndoHistory* history, FbmRemote* remote)
{
  FbmSlot* other = &history->slots[1 - history->slot];
  fbm_undo_commit(history, remote, false);
  const FbmSnapshot now = fbm_remote_snapshot(remote);
  const FbmSnapshot step = fbm_snapshot_difference(&other->settings, &now);
  push(other, &step);
  other->settings = now;
}
