// One LV2 instance, and the translations that its files share.
#ifndef FBM_LV2_INSTANCE_H
#define FBM_LV2_INSTANCE_H

#include "core/state.h"
#include "lv2/control_ports.h"
#include "lv2/display.h"
#include "lv2/messages.h"
#include "lv2/midi_out.h"
#include "lv2/urids.h"

#include <lv2/log/logger.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>

typedef struct {
  const FbmPlugin* plugin;
  FbmProcessor* processor;
  const LV2_Atom_Sequence* time;
  const LV2_Atom_Sequence* midi_in;
  FbmLv2MidiOut midi_out;
  FbmLv2Notify notify;
  FbmUrids urids;
  LV2_Log_Logger logger;
  FbmLv2ControlPorts controls;
  FbmLv2Display display;
} FbmLv2Instance;

extern const LV2_State_Interface fbm_lv2_state_interface;
extern const LV2_Worker_Interface fbm_lv2_worker_interface;

/// `host` may be null.
FbmWorker fbm_lv2_worker(LV2_Worker_Schedule* host);

/// Returns the host's log, which is standard error if the host has none. Not for run().
FbmLog fbm_lv2_log(FbmLv2Instance* instance);

/// Hands the processor the block's events in order of time, running it up to each.
FBM_REALTIME void fbm_lv2_play_events(FbmLv2Instance* instance, uint32_t frames);

/// Returns false if the atom is not a time:Position.
FBM_REALTIME bool fbm_lv2_read_position(const FbmUrids* urids, const LV2_Atom* atom,
                                        FbmTransport* transport);

#endif
