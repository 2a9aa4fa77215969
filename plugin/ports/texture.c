#include "ports/texture.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/texture.def"
#undef PORT
};

const FbmPlugin fbm_texture_plugin = {
    .id = "texture",
    .uri = FBM_URI_PREFIX "texture",
    .name = "fBm Texture",
    .lv2_class = "lv2:GeneratorPlugin",
    .comment = "Stereo noise and textures from fractional Brownian motion.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .first_release_ports = FBM_TEXTURE_LOWCUT + 1,
};
