#include "ports/drift.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/drift.def"
#undef PORT
};

const FbmPlugin fbm_drift_plugin = {
    .id = "drift",
    .uri = FBM_URI_PREFIX "drift",
    .name = "fBm Drift",
    .lv2_class = "lv2:ModulatorPlugin",
    .comment = "Wow, flutter and a wandering level, pan and tone from fractional Brownian motion.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .first_release_ports = FBM_DRIFT_LATENCY + 1,
};
