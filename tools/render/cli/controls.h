// A plugin's control ports as flags.
#ifndef FBM_RENDER_CONTROLS_H
#define FBM_RENDER_CONTROLS_H

#include "render/base/report.h"
#include "render/base/spelling.h"

#include "ports/port.h"

/// A short piece of a message, passed by value.
typedef struct {
  char text[2 * FBM_WORD_SIZE];
} FbmPhrase;

/// Returns the flag with this name or port symbol, such as "--level-mode".
FbmPhrase fbm_flag_phrase(const char* name);

/// Returns the labelled values of an enumeration or toggle, or null.
const FbmChoice* fbm_control_choices(const FbmPort* port);

/// Returns the values that the control takes, such as "1 to 10000 Hz" or "off, on".
FbmPhrase fbm_control_range(const FbmPort* port);

/// Returns a legal value as it would be typed.
FbmPhrase fbm_control_value(const FbmPort* port, float value);

/// Offers each of the plugin's controls to `spelling`. Returns the one that was typed, or null.
const FbmPort* fbm_control_find(const FbmPlugin* plugin, FbmSpelling* spelling);

/// Reads a number, with or without the port's unit, or a label. Refuses what is out of range.
FbmStatus fbm_control_parse(const FbmPort* port, const char* text, float* value);

#endif
