#ifndef FBM_PORTS_MOD_H
#define FBM_PORTS_MOD_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_MOD_##id,
#include "ports/mod.def"
#undef PORT
  FBM_MOD_PORT_COUNT
} FbmModPort;

extern const FbmPlugin fbm_mod_plugin;

#endif
