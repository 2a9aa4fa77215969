// A control's value as a knob's position, and as text. Text is the same in every locale.
#ifndef FBM_UI_VALUES_H
#define FBM_UI_VALUES_H

#include "ports/port.h"
#include "views/text.h"

/// Returns how far round its knob a legal value is, from 0 to 1.
double fbm_value_position(const FbmPort* port, float value);

/// Returns the value at a position of the knob, rounded as by fbm_value_round().
float fbm_value_at(const FbmPort* port, double position, bool fine);

/// Returns the nearest legal value that has no more digits than are usually shown; one more if
/// `fine`.
float fbm_value_round(const FbmPort* port, double value, bool fine);

/// Returns the value that some steps of the wheel lead to.
float fbm_value_step(const FbmPort* port, float value, int steps, bool fine);

/// Writes a value with its unit, such as "1.25 kHz".
FbmLabel fbm_value_label(const FbmPort* port, float value);

/// Writes a value as one would type it: in the port's own unit, and without it.
FbmLabel fbm_value_digits(const FbmPort* port, float value);

uint32_t fbm_choice_count(const FbmPort* port);

#endif
