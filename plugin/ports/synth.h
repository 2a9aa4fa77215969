#ifndef FBM_PORTS_SYNTH_H
#define FBM_PORTS_SYNTH_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_SYNTH_##id,
#include "ports/synth.def"
#undef PORT
  FBM_SYNTH_PORT_COUNT
} FbmSynthPort;

extern const FbmPlugin fbm_synth_plugin;

#endif
