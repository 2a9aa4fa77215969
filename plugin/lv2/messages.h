// patch:Get and patch:Set on the control input, and the answers on `notify` or the MIDI output.
#ifndef FBM_LV2_MESSAGES_H
#define FBM_LV2_MESSAGES_H

#include "lv2/urids.h"

#include <lv2/atom/forge.h>

typedef struct {
  const FbmUrids* urids;
  LV2_Atom_Sequence* sequence; // may be null
  uint32_t room;               // bytes left in it
  uint32_t last_frame;         // of the block
  uint32_t edits_reported;     // the core's count when the host last heard of a change
  bool was_addressed;          // a message has come in
  LV2_Atom_Forge forge;
} FbmLv2Notify;

/// `map` may be null.
void fbm_lv2_notify_init(FbmLv2Notify* notify, const FbmUrids* urids, LV2_URID_Map* map);

/// Acts on an atom if it is a message about one of our properties. Returns false if it is no
/// patch:Get or patch:Set.
FBM_REALTIME bool fbm_lv2_read_message(const FbmUrids* urids, const LV2_Atom* atom,
                                       FbmProcessor* processor);

/// After a block, appends its messages to the sequence, which has `room` bytes left.
FBM_REALTIME void fbm_lv2_notify(FbmLv2Notify* notify, FbmProcessor* processor, uint32_t room);

#endif
