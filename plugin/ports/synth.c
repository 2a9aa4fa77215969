#include "ports/synth.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/synth.def"
#undef PORT
};

const FbmPlugin fbm_synth_plugin = {
    .id = "synth",
    .uri = FBM_URI_PREFIX "synth",
    .name = "fBm Synth",
    .lv2_class = "lv2:InstrumentPlugin",
    .comment = "A polyphonic instrument that plays fractal waveforms.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .first_release_ports = FBM_SYNTH_LEVEL + 1,
};
