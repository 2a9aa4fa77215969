#include "ports/synth_routes.h"

#include <math.h>

typedef struct {
  float low;
  float high;
} Interval;

static const struct {
  int32_t port;
  float full_depth;
} targets[FBM_TARGET_COUNT] = {
    [FBM_TARGET_HURST] = {FBM_SYNTH_HURST, 1},    [FBM_TARGET_ROUGHNESS] = {FBM_SYNTH_ROUGHNESS, 1},
    [FBM_TARGET_NOISE] = {FBM_SYNTH_NOISE, 1},    [FBM_TARGET_PITCH] = {FBM_NO_PORT, 24},
    [FBM_TARGET_CUTOFF] = {FBM_SYNTH_CUTOFF, 6},  [FBM_TARGET_RESONANCE] = {FBM_SYNTH_RESONANCE, 1},
    [FBM_TARGET_LEVEL] = {FBM_SYNTH_LEVEL, 24},   [FBM_TARGET_PAN] = {FBM_NO_PORT, 1},
    [FBM_TARGET_DETUNE] = {FBM_SYNTH_DETUNE, 50}, [FBM_TARGET_DRIVE] = {FBM_SYNTH_DRIVE, 1},
};

static Interval source_range(FbmSynthSource source)
{
  switch (source) {
  case FBM_SOURCE_OFF:
    return (Interval){1, 1};
  case FBM_SOURCE_KEY:
    return (Interval){-1, (127 - 60) / 60.0F};
  case FBM_SOURCE_TIMBRE:
  case FBM_SOURCE_LFO:
  case FBM_SOURCE_FBM_1:
  case FBM_SOURCE_FBM_2:
  case FBM_SOURCE_RANDOM:
    return (Interval){-1, 1};
  default:
    return (Interval){0, 1};
  }
}

static Interval product(Interval a, Interval b)
{
  const float ends[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
  return (Interval){fminf(fminf(ends[0], ends[1]), fminf(ends[2], ends[3])),
                    fmaxf(fmaxf(ends[0], ends[1]), fmaxf(ends[2], ends[3]))};
}

FbmRoute fbm_route_read(const float* controls, uint32_t index)
{
  const float* own = controls + index * FBM_PORTS_PER_ROUTE;
  const float amount = own[FBM_SYNTH_MOD1_AMOUNT];
  FbmRoute route = {.source = (FbmSynthSource)own[FBM_SYNTH_MOD1_SOURCE],
                    .via = (FbmSynthSource)own[FBM_SYNTH_MOD1_VIA],
                    .target = (FbmSynthTarget)own[FBM_SYNTH_MOD1_TARGET]};
  if (route.source != FBM_SOURCE_OFF) {
    // Squaring the amount for pitch leaves a good part of the knob for vibrato.
    route.depth = targets[route.target].full_depth * amount *
                  (route.target == FBM_TARGET_PITCH ? fabsf(amount) : 1.0F);
  }
  return route;
}

void fbm_routes_add(FbmRoutes* routes, FbmRoute route)
{
  if (route.depth == 0.0F) {
    return;
  }
  const Interval reach = product(product(source_range(route.source), source_range(route.via)),
                                 (Interval){route.depth, route.depth});
  routes->all[routes->count++] = route;
  routes->sources |= 1U << route.source | 1U << route.via;
  routes->targets |= 1U << route.target;
  routes->lowest[route.target] += reach.low;
  routes->highest[route.target] += reach.high;
}

FbmRoutes fbm_routes_read(const float* controls)
{
  FbmRoutes routes = {0};
  for (uint32_t i = 0; i < FBM_MAX_ROUTES; ++i) {
    fbm_routes_add(&routes, fbm_route_read(controls, i));
  }
  return routes;
}

int32_t fbm_target_port(FbmSynthTarget target)
{
  return targets[target].port;
}
