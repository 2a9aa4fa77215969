// The values of a knob that have a name, such as "off".
#ifndef FBM_UI_NAMED_VALUES_H
#define FBM_UI_NAMED_VALUES_H

#include "ports/port.h"

/// Returns null if the value has no name.
const char* fbm_value_name(const FbmPort* port, float value);

/// Finds the value of a name in lower case.
bool fbm_named_value(const FbmPort* port, const char* name, double* value);

#endif
