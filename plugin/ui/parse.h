// Reads what a user typed, the same in every locale.
#ifndef FBM_UI_PARSE_H
#define FBM_UI_PARSE_H

#include "ports/port.h"

/// Reads a number with a point or a comma, and perhaps a unit: "0,5", "1.5k", "300 ms". `hurst`
/// also takes a colour, and any port the words that it shows. Returns false unless that is all of
/// the text and the value is legal, or if a comma could as well group thousands.
bool fbm_parse_value(const FbmPort* port, const char* text, float* value);

#endif
