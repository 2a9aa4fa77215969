#ifndef FBM_PORTS_SYNTH_H
#define FBM_PORTS_SYNTH_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_SYNTH_##id,
#include "ports/synth.def"
#undef PORT
  FBM_SYNTH_PORT_COUNT
} FbmSynthPort;

/// How far `filter_env` at 1 moves the cutoff.
#define FBM_FILTER_ENV_OCTAVES 6.0

/// What all routes together can add to a voice's level.
#define FBM_MIN_ROUTED_DB (-48.0)
#define FBM_MAX_ROUTED_DB 12.0

/// What the window gets when it asks for the meters.
typedef enum {
  FBM_SYNTH_METER_PEAK,   // the largest sample of either channel since it last asked
  FBM_SYNTH_METER_VOICES, // how many notes sound
  FBM_SYNTH_METER_COUNT,
} FbmSynthMeter;

extern const FbmPlugin fbm_synth_plugin;

#endif
