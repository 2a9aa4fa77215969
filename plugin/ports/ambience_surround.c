#include "ports/ambience_surround.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/ambience_surround.def"
#undef PORT
};

const FbmPlugin fbm_ambience_surround_plugin = {
    .id = "ambience-surround",
    .uri = FBM_URI_PREFIX "ambience-surround",
    .name = "fBm Ambience Surround",
    .lv2_class = "lv2:GeneratorPlugin",
    .comment = "fBm Ambience for quad, 5.1, 7.1 and first-order ambisonics.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .has_model = true,
    .learns = true,
};
