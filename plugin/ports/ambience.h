#ifndef FBM_PORTS_AMBIENCE_H
#define FBM_PORTS_AMBIENCE_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_AMBIENCE_##id,
#include "ports/ambience.def"
#undef PORT
  FBM_AMBIENCE_PORT_COUNT
} FbmAmbiencePort;

extern const FbmPlugin fbm_ambience_plugin;

#endif
