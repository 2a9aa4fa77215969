// What a project or a preset holds beside the control values, and what a window and a plugin tell
// each other with patch:Get and patch:Set.
#ifndef FBM_PORTS_STATE_H
#define FBM_PORTS_STATE_H

#include "ports/port.h"

#include <math.h>

/// An Int: the seed that is used while the `seed` control is 0.
#define FBM_STATE_SEED FBM_URI_PREFIX "state#seed"

/// An Int: which release's meaning the controls and the MIDI messages have.
#define FBM_STATE_SOUND_VERSION FBM_URI_PREFIX "state#soundVersion"

/// An Int: how many ports the plugin had when it saved. Release 0.2.0 stored a seed but no count.
#define FBM_STATE_PORT_COUNT FBM_URI_PREFIX "state#portCount"

/// A String: the controls that count as at their defaults although the host holds another value,
/// because an older preset did not know them. Each word is a symbol, "=", and the bits of the
/// host's float in hex, which no locale can misread. An empty list is "none", since some hosts drop
/// empty values.
#define FBM_STATE_STALE_CONTROLS FBM_URI_PREFIX "state#staleControls"

/// An Int by which the window knows the preset that it last loaded; 0 for none. A state without it
/// sets it to 0.
#define FBM_STATE_PRESET FBM_URI_PREFIX "state#preset"

/// A Chunk: the model of a plugin that has one.
#define FBM_STATE_MODEL FBM_URI_PREFIX "ambience#model"

// The rest are in messages only.

/// A Path. Setting it learns the file.
#define FBM_PROPERTY_RECORDING FBM_URI_PREFIX "ambience#recording"

/// A Float from 0 to 1: how full the time for listening is, and then how far the learning is.
#define FBM_PROPERTY_PROGRESS FBM_URI_PREFIX "ambience#progress"

/// A String: why learning failed, as a sentence; or empty.
#define FBM_PROPERTY_FAULT FBM_URI_PREFIX "ambience#fault"

/// A Vector of Floats whose meaning is the engine's. Sent once for each patch:Get, so that it costs
/// nothing while no window is open.
#define FBM_PROPERTY_METERS FBM_URI_PREFIX "state#meters"

enum {
  FBM_MAX_METERS = 64,
  FBM_MAX_MODEL_BYTES = 32768,
  FBM_MAX_STALE_TEXT = 48 * FBM_MAX_PORTS, // bytes, with the terminator
};

/// Whether a control has the value that a host stored, which it does as text with as few as six
/// digits. False for NaN.
static inline bool fbm_stored_value_matches(float stored, float value)
{
  return fabsf(value - stored) <= 1e-5F * fmaxf(fabsf(value), 1.0F);
}

/// Returns the value that a list of stale controls gives for `symbol`, or NaN if it has none.
float fbm_state_find_stale(const char* list, const char* symbol);

/// Writes the list of the ports whose entry in `values`, by port index, is not NaN. `list` has room
/// for FBM_MAX_STALE_TEXT bytes. Safe in run().
void fbm_state_list_stale(const FbmPlugin* plugin, const float* values, char* list);

#endif
