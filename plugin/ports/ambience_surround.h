#ifndef FBM_PORTS_AMBIENCE_SURROUND_H
#define FBM_PORTS_AMBIENCE_SURROUND_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_AMBIENCE_SURROUND_##id,
#include "ports/ambience_surround.def"
#undef PORT
  FBM_AMBIENCE_SURROUND_PORT_COUNT
} FbmAmbienceSurroundPort;

extern const FbmPlugin fbm_ambience_surround_plugin;

#endif
