// A preset file's controls as they were written. lilv reads anything but a plain number as 0, and
// drops an unknown symbol, so what a person has typed there is read here instead.
#ifndef FBM_RENDER_PORT_VALUES_H
#define FBM_RENDER_PORT_VALUES_H

#include "render/base/numbers.h"
#include "render/base/report.h"

#include "ports/port.h"

typedef struct {
  FbmWord symbol;
  FbmWord value;
} FbmPortValue;

enum {
  FBM_MAX_PORT_VALUES = 4 * FBM_MAX_PORTS
};

/// Starts as all zeros.
typedef struct {
  FbmPortValue entries[FBM_MAX_PORT_VALUES];
  uint32_t count;
} FbmPortValues;

/// Returns a new, empty entry, or null if the list is full.
FbmPortValue* fbm_port_values_add(FbmPortValues* list);

/// Sets `values`, by port index, from the list. It warns of an unknown symbol or a value out of
/// range, and refuses one that it cannot read. `flag` and `name` are for messages.
FbmStatus fbm_port_values_read(const FbmPortValues* list, const FbmPlugin* plugin, float* values,
                               const char* flag, const char* name);

#endif
