#include "ports/mod.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/mod.def"
#undef PORT
};

const FbmPlugin fbm_mod_plugin = {
    .id = "mod",
    .uri = FBM_URI_PREFIX "mod",
    .name = "fBm Modulator",
    .lv2_class = "lv2:UtilityPlugin",
    .comment =
        "Moves other plugins' parameters by fractional Brownian motion, as MIDI and controls.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .first_release_ports = FBM_MOD_CC_FOLLOW + 1,
};
