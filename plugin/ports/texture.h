#ifndef FBM_PORTS_TEXTURE_H
#define FBM_PORTS_TEXTURE_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_TEXTURE_##id,
#include "ports/texture.def"
#undef PORT
  FBM_TEXTURE_PORT_COUNT
} FbmTexturePort;

extern const FbmPlugin fbm_texture_plugin;

#endif
