#include "render/sources/exact_ports.h"

static const FbmPort periodic_ports[FBM_PERIODIC_PORT_COUNT] = {
    [FBM_PERIODIC_HURST] = {.symbol = "hurst",
                            .min = -1.5F,
                            .max = 2,
                            .comment = "H: -0.5 is white, 0 pink and 0.5 brown."},
    [FBM_PERIODIC_LEVEL] = {.symbol = "level",
                            .min = -80,
                            .initial = -20,
                            .unit = FBM_DB,
                            .comment = "Each channel's RMS."},
    [FBM_PERIODIC_BAND_LOW] = {.symbol = "band_low",
                               .max = FBM_MAX_RATE_HZ / 2.0F,
                               .initial = 20,
                               .unit = FBM_HZ,
                               .comment = "The lowest frequency."},
    [FBM_PERIODIC_BAND_HIGH] = {.symbol = "band_high",
                                .max = FBM_MAX_RATE_HZ / 2.0F,
                                .initial = 20000,
                                .unit = FBM_HZ,
                                .comment = "The highest frequency; 0 is half the sample rate."},
};

static const FbmPlugin periodic_plugin = {.id = "periodic",
                                          .name = "--exact periodic",
                                          .ports = periodic_ports,
                                          .port_count = FBM_PERIODIC_PORT_COUNT};

static const FbmPort hurst_port = {
    .symbol = "hurst", .max = 1, .initial = 0.5F, .comment = "H, above 0 and below 1."};

static const FbmPlugin motion_plugin = {
    .id = "exact", .name = "--exact", .ports = &hurst_port, .port_count = 1};

const FbmPlugin* fbm_exact_plugin(FbmExact exact)
{
  return exact == FBM_EXACT_PERIODIC ? &periodic_plugin : &motion_plugin;
}
