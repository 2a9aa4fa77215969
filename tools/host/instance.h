// A running LV2 plugin, ours or anyone's, with a buffer on every port.
#ifndef FBM_HOST_INSTANCE_H
#define FBM_HOST_INSTANCE_H

#include "host/world.h"

#include <lv2/atom/atom.h>
#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

#include <stdatomic.h>

enum {
  FBM_HOST_ATOM_CAPACITY = 1 << 18
}; // bytes in an atom port's buffer

typedef enum {
  FBM_HOST_CONTROL,
  FBM_HOST_SIGNAL, // audio or CV
  FBM_HOST_ATOMS,
} FbmHostPortType;

typedef struct FbmHostPort {
  const char* symbol;
  void* buffer; // one float, a block of floats, or an LV2_Atom_Sequence
  FbmHostPortType type;
  bool is_input;
  bool carries_midi;
  bool carries_time;
  const struct FbmHostPort* next_atom_port;
} FbmHostPort;

typedef struct {
  FbmWorld* world;
  const LilvPlugin* plugin;
  LilvInstance* lilv;
  FbmHostPort* ports;            // by index
  const FbmHostPort* atom_ports; // a list, since each run resets them
  uint32_t port_count;
  uint32_t max_frames;
  LV2_Atom_Forge forge;
  LV2_URID midi_event;
  LV2_Worker_Schedule schedule;
  atomic_bool work_is_due;
  LV2_Log_Log log;
  char last_message[256]; // the last that the plugin logged, with no line break; or empty
} FbmInstance;

/// Returns an active instance with its controls at their defaults and its inputs silent, or null
/// if the plugin is unknown or refuses.
FbmInstance* fbm_instance_new(FbmWorld* world, const char* uri, double rate_hz,
                              uint32_t max_frames);

void fbm_instance_free(FbmInstance* instance);

/// Returns a control port's value or a signal port's block; null if there is no such port.
float* fbm_instance_floats(const FbmInstance* instance, const char* symbol);

/// Sets controls from text such as "hurst=0.5 level=-20". Returns false at an unknown symbol.
bool fbm_instance_set(FbmInstance* instance, const char* settings);

/// Returns the block of the `nth` audio or CV input or output, or null past the last.
float* fbm_instance_signal(const FbmInstance* instance, bool input, uint32_t nth);

/// Tells the plugin, if it has a port for that, whether it runs with no deadline.
void fbm_instance_set_freewheeling(FbmInstance* instance, bool freewheeling);

/// Deactivates and activates the plugin, which makes it forget its history.
void fbm_instance_restart(FbmInstance* instance);

/// Does the work that the plugin has scheduled, on this thread, which may be another than run's.
/// Returns false if there was none. This worker suits our plugins alone: it passes no data.
bool fbm_instance_work(FbmInstance* instance);

/// Runs at most `max_frames` frames, and then forgets the events that were sent.
void fbm_instance_run(FbmInstance* instance, uint32_t frames);

#endif
