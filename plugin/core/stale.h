// The rule for old presets and new ports. A host leaves the controls that a preset does not name as
// they were. Those that the preset could not have known are then stale: they count as at their
// defaults until the host moves them.
//
// A host may save and restore on another thread while the plugin runs, hence the atomics.
#ifndef FBM_CORE_STALE_H
#define FBM_CORE_STALE_H

#include "dsp/common.h"
#include "ports/port.h"

#include <stdatomic.h>

typedef struct {
  atomic_bool is_stale;
  _Atomic float host_value; // the last that the host gave
  _Atomic float restored;   // what a restored state says that the host will give; or NaN
} FbmStaleControl;

typedef struct {
  const FbmPlugin* plugin;
  FbmStaleControl controls[FBM_MAX_PORTS];
} FbmStaleControls;

void fbm_stale_init(FbmStaleControls* stale, const FbmPlugin* plugin);

/// Makes stale the controls from `known_ports` up and those in `list`, and no others. `list` has
/// the form of FBM_STATE_STALE_CONTROLS.
void fbm_stale_restore(FbmStaleControls* stale, uint32_t known_ports, const char* list);

/// Lists the stale controls that the host holds off their defaults, in FBM_MAX_STALE_TEXT bytes.
FBM_REALTIME void fbm_stale_list(const FbmStaleControls* stale, char* list);

/// Takes a legal value from the host. One that the host has changed ends the staleness.
FBM_REALTIME void fbm_stale_set_host_value(FbmStaleControls* stale, uint32_t id, float value);

/// Returns the value that counts: the host's, or the default if the control is stale.
FBM_REALTIME float fbm_stale_value(const FbmStaleControls* stale, uint32_t id);

#endif
