#include "ports/cv.h"

static const FbmPort ports[] = {
#define PORT(id, ...) {__VA_ARGS__},
#include "ports/cv.def"
#undef PORT
};

const FbmPlugin fbm_cv_plugin = {
    .id = "cv",
    .uri = FBM_URI_PREFIX "cv",
    .name = "fBm CV",
    .lv2_class = "lv2:UtilityPlugin",
    .comment = "Four lanes of fractional Brownian motion as control voltages.",
    .ports = ports,
    .port_count = FBM_CHECKED_PORT_COUNT(ports),
    .first_release_ports = FBM_CV_VALUE_4 + 1,
};
