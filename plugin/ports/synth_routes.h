// Reads the Synth's modulation routes from its controls, and finds how far they reach.
#ifndef FBM_PORTS_SYNTH_ROUTES_H
#define FBM_PORTS_SYNTH_ROUTES_H

#include "ports/synth.h"

enum {
  FBM_MAX_ROUTES = 8,
  FBM_PORTS_PER_ROUTE = FBM_SYNTH_MOD2_SOURCE - FBM_SYNTH_MOD1_SOURCE,
};

/// The values of the `modN_source` and `modN_via` ports.
typedef enum {
  FBM_SOURCE_OFF,
  FBM_SOURCE_VELOCITY,
  FBM_SOURCE_KEY,
  FBM_SOURCE_WHEEL,
  FBM_SOURCE_PRESSURE,
  FBM_SOURCE_TIMBRE,
  FBM_SOURCE_BREATH,
  FBM_SOURCE_ENVELOPE,
  FBM_SOURCE_LFO,
  FBM_SOURCE_FBM_1,
  FBM_SOURCE_FBM_2,
  FBM_SOURCE_RANDOM,
  FBM_SOURCE_COUNT,
} FbmSynthSource;

/// The values of the `modN_target` ports.
typedef enum {
  FBM_TARGET_HURST,
  FBM_TARGET_ROUGHNESS,
  FBM_TARGET_NOISE,
  FBM_TARGET_PITCH,  // in semitones
  FBM_TARGET_CUTOFF, // in octaves
  FBM_TARGET_RESONANCE,
  FBM_TARGET_LEVEL,  // in dB
  FBM_TARGET_PAN,    // 1 is from the centre to the right
  FBM_TARGET_DETUNE, // in cents
  FBM_TARGET_DRIVE,
  FBM_TARGET_COUNT,
} FbmSynthTarget;

/// Adds depth * source * via to its target.
typedef struct {
  FbmSynthSource source;
  FbmSynthSource via;
  FbmSynthTarget target;
  float depth; // in the target's unit; 0 for a route that is off
} FbmRoute;

/// The routes that have an effect. All zeros is none.
typedef struct {
  uint32_t count;
  FbmRoute all[FBM_MAX_ROUTES];
  uint32_t sources;                // a bit for each one that is used, as a via too
  uint32_t targets;                // a bit for each one that is moved
  float lowest[FBM_TARGET_COUNT];  // the least that they can add to each target
  float highest[FBM_TARGET_COUNT]; // and the most
} FbmRoutes;

/// Reads one route, from 0. `controls` holds legal values, by port index.
FbmRoute fbm_route_read(const float* controls, uint32_t index);

/// Adds a route, unless its depth is 0. There must be room.
void fbm_routes_add(FbmRoutes* routes, FbmRoute route);

/// Reads all eight.
FbmRoutes fbm_routes_read(const float* controls);

/// Returns the control that a target is added to, or FBM_NO_PORT for pitch and pan.
int32_t fbm_target_port(FbmSynthTarget target);

static inline bool fbm_routes_use(const FbmRoutes* routes, FbmSynthSource source)
{
  return routes->sources >> source & 1U;
}

static inline bool fbm_routes_move(const FbmRoutes* routes, FbmSynthTarget target)
{
  return routes->targets >> target & 1U;
}

#endif
