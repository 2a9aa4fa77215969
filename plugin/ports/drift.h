#ifndef FBM_PORTS_DRIFT_H
#define FBM_PORTS_DRIFT_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_DRIFT_##id,
#include "ports/drift.def"
#undef PORT
  FBM_DRIFT_PORT_COUNT
} FbmDriftPort;

extern const FbmPlugin fbm_drift_plugin;

#endif
