#include "ports/ambience.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/ambience.def"
#undef PORT
};

const FbmPlugin fbm_ambience_plugin = {
    .id = "ambience",
    .uri = FBM_URI_PREFIX "ambience",
    .name = "fBm Ambience",
    .lv2_class = "lv2:GeneratorPlugin",
    .comment = "Learns a recording of rain, a room or any other ambience, and plays it endlessly.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .has_model = true,
    .learns = true,
};
