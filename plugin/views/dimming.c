#include "views/dimming.h"

#include "dsp/filters/filter.h"
#include "dsp/noise/basis.h"
#include "dsp/wavetable/settings.h"
#include "ports/ambience.h"
#include "ports/ambience_surround.h"
#include "ports/cv.h"
#include "ports/drift.h"
#include "ports/mod.h"
#include "ports/synth_routes.h"
#include "ports/texture.h"

#include <stddef.h>

/// Holds while every one of the `ports` is from `low` to `high`, or with `outside`, none is.
typedef struct {
  const int32_t* ports;
  float low;
  float high;
  bool outside;
} Condition;

/// The `ports` have no effect while the conditions hold. The first condition's first port is named
/// to the user as the cause. The second condition may be left out.
typedef struct {
  const int32_t* ports;
  Condition conditions[2];
} Rule;

// clang-format off
#define PORTS(...) (const int32_t[]){__VA_ARGS__, FBM_NO_PORT}
#define ARE(value, ...) {PORTS(__VA_ARGS__), value, value, false}
#define ARE_NOT(value, ...) {PORTS(__VA_ARGS__), value, value, true}
#define WITHIN(low, high, ...) {PORTS(__VA_ARGS__), low, high, false}
#define OUTSIDE(low, high, ...) {PORTS(__VA_ARGS__), low, high, true}
// clang-format on

#define P(id) FBM_TEXTURE_##id
#define GUSTS P(MOTION_LEVEL), P(MOTION_COLOUR), P(MOTION_CUTOFF)
static const Rule texture_rules[] = {
    {PORTS(P(LACUNARITY)), {ARE(1, P(OCTAVES))}},
    {PORTS(P(FOCUS)), {ARE_NOT(FBM_BASIS_BAND, P(BASIS))}},
    {PORTS(P(GRAIN_RATE), P(GRAIN_FREQUENCY), P(GRAIN_DECAY)), {ARE(0, P(GRAINS))}},
    {PORTS(P(LACUNARITY), P(OCTAVES), P(FREQUENCY), P(BASIS), P(FOCUS)), {ARE(1, P(GRAINS))}},
    {PORTS(P(HURST)), {ARE(1, P(GRAINS)), ARE(FBM_FILTER_OFF, P(FILTER))}},
    {PORTS(P(MOTION_RATE), P(MOTION_HURST)), {ARE(0, GUSTS, P(MOTION_PAN), P(WARP))}},
    {PORTS(P(SWELL), P(SWELL_VARIATION)), {ARE(0, GUSTS)}},
    {PORTS(P(SWELL_VARIATION)), {ARE(0, P(SWELL))}},
    {PORTS(P(FOLLOW_RELEASE)), {ARE(0, P(FOLLOW))}},
    {PORTS(P(NOTCH_WIDTH)), {ARE(0, P(NOTCH))}},
    {PORTS(P(CUTOFF), P(RESONANCE), P(FILTER_MIX), P(MOTION_CUTOFF)),
     {ARE(FBM_FILTER_OFF, P(FILTER))}},
    {PORTS(P(CUTOFF), P(RESONANCE), P(MOTION_CUTOFF)), {ARE(0, P(FILTER_MIX))}},
    {0},
};
#undef P

#define P(id) FBM_SYNTH_##id
#define FILTER_ENVELOPE P(FILTER_ATTACK), P(FILTER_DECAY), P(FILTER_SUSTAIN), P(FILTER_RELEASE)
#define ROUTE_CONTROLS(n) P(MOD##n##_VIA), P(MOD##n##_TARGET), P(MOD##n##_AMOUNT)
#define INPUTS(n) P(MOD##n##_SOURCE), P(MOD##n##_VIA)
#define UNUSED(source)                                                                             \
  ARE_NOT(FBM_SOURCE_##source, INPUTS(1), INPUTS(2), INPUTS(3), INPUTS(4), INPUTS(5), INPUTS(6),   \
          INPUTS(7), INPUTS(8))
static const Rule synth_rules[] = {
    {PORTS(P(LACUNARITY)), {WITHIN(FBM_SHAPE_TERRAIN, FBM_SHAPE_KOCH, P(SHAPE)), ARE(0, P(NOISE))}},
    {PORTS(P(HURST)), {ARE(FBM_LAW_TAPER, P(LAW)), ARE(0, P(NOISE))}},
    {PORTS(P(HURST), P(LACUNARITY)), {ARE(0, P(ROUGHNESS), P(NOISE))}},
    {PORTS(P(BIAS), P(LAW), P(RADIUS)), {ARE(0, P(ROUGHNESS))}},
    {PORTS(P(RADIUS)), {ARE_NOT(FBM_SHAPE_TERRAIN, P(SHAPE))}},
    {PORTS(P(BIAS)), {ARE(FBM_SHAPE_KOCH, P(SHAPE))}},
    {PORTS(P(ROUGHNESS), P(BIAS), P(LAW), P(EVOLVE), P(RADIUS)), {ARE(1, P(NOISE))}},
    {PORTS(P(DETUNE), P(WIDTH)), {ARE(1, P(LAYERS))}},
    {PORTS(P(CUTOFF), P(RESONANCE), P(FILTER_ENV), P(KEY_TRACK), P(FILTER_SLOPE), P(BRIGHTNESS),
           FILTER_ENVELOPE),
     {ARE(FBM_FILTER_OFF, P(FILTER))}},
    {PORTS(FILTER_ENVELOPE), {ARE(0, P(FILTER_ENV))}},
    {PORTS(ROUTE_CONTROLS(1)), {ARE(FBM_SOURCE_OFF, P(MOD1_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(2)), {ARE(FBM_SOURCE_OFF, P(MOD2_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(3)), {ARE(FBM_SOURCE_OFF, P(MOD3_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(4)), {ARE(FBM_SOURCE_OFF, P(MOD4_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(5)), {ARE(FBM_SOURCE_OFF, P(MOD5_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(6)), {ARE(FBM_SOURCE_OFF, P(MOD6_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(7)), {ARE(FBM_SOURCE_OFF, P(MOD7_SOURCE))}},
    {PORTS(ROUTE_CONTROLS(8)), {ARE(FBM_SOURCE_OFF, P(MOD8_SOURCE))}},
    {PORTS(P(ENV_ATTACK), P(ENV_DECAY), P(ENV_SUSTAIN), P(ENV_RELEASE)), {UNUSED(ENVELOPE)}},
    {PORTS(P(LFO_SHAPE), P(LFO_RATE), P(LFO_SYNC), P(LFO_RETRIGGER)), {UNUSED(LFO)}},
    {PORTS(P(FBM1_RATE), P(FBM1_HURST)), {UNUSED(FBM_1)}},
    {PORTS(P(FBM2_RATE), P(FBM2_HURST)), {UNUSED(FBM_2)}},
    {PORTS(P(LFO_RATE)), {ARE_NOT(0, P(LFO_SYNC))}},
    {0},
};
#undef P

#define P(id) FBM_MOD_##id
#define CONTROLLERS P(CC_1), P(CC_2), P(CC_3), P(CC_4)
#define CURVE P(HURST), P(LACUNARITY), P(OCTAVES), P(FREQUENCY), P(BASIS), P(SPREAD), P(LOOP_BEATS)
static const Rule mod_rules[] = {
    {PORTS(P(HURST), P(LACUNARITY)), {ARE(1, P(OCTAVES))}},
    {PORTS(P(FREQUENCY)), {ARE_NOT(0, P(SYNC))}},
    {PORTS(CURVE), {ARE(0, P(DEPTH))}},
    {PORTS(P(FINE)), {OUTSIDE(0, 31, CONTROLLERS)}},
    {PORTS(P(CC_RATE), P(CC_FOLLOW), P(MIDI_CHANNEL)), {ARE(-1, CONTROLLERS)}},
    {0},
};
#undef P

#define P(id) FBM_CV_##id
static const Rule cv_rules[] = {
    {PORTS(P(HURST), P(LACUNARITY)), {ARE(1, P(OCTAVES))}},
    {PORTS(P(FREQUENCY)), {ARE_NOT(0, P(SYNC))}},
    {PORTS(CURVE), {ARE(0, P(DEPTH))}},
    {0},
};
#undef P

#define P(id) FBM_DRIFT_##id
static const Rule drift_rules[] = {
    {PORTS(P(HURST), P(LACUNARITY)), {ARE(1, P(OCTAVES))}},
    {PORTS(P(FREQUENCY)), {ARE_NOT(0, P(SYNC))}},
    {PORTS(P(WIDTH)), {ARE(0, P(PITCH), P(TREMOLO), P(TONE))}},
    {PORTS(P(PITCH), P(TREMOLO), P(PAN), P(TONE), P(WIDTH)), {ARE(0, P(MIX))}},
    {0},
};
#undef P

// clang-format off
#define MODEL_RULES \
    {PORTS(P(HURST), P(LACUNARITY), P(OCTAVES)), {ARE(0, P(MOTION))}}, \
    {PORTS(P(HURST), P(LACUNARITY)), {ARE(1, P(OCTAVES))}}, \
    {PORTS(P(EVENTS)), {ARE(0, P(DENSITY))}}, \
    {PORTS(P(DENSITY)), {ARE(-60, P(EVENTS))}}
// clang-format on

#define P(id) FBM_AMBIENCE_##id
static const Rule ambience_rules[] = {
    MODEL_RULES,
    {PORTS(P(FOLLOW_RELEASE)), {ARE(0, P(FOLLOW))}},
    {0},
};
#undef P

#define P(id) FBM_AMBIENCE_SURROUND_##id
static const Rule surround_rules[] = {MODEL_RULES, {0}};
#undef P

static const struct {
  const FbmPlugin* plugin;
  const Rule* rules;
} rule_tables[] = {
    {&fbm_texture_plugin, texture_rules},
    {&fbm_synth_plugin, synth_rules},
    {&fbm_mod_plugin, mod_rules},
    {&fbm_cv_plugin, cv_rules},
    {&fbm_drift_plugin, drift_rules},
    {&fbm_ambience_plugin, ambience_rules},
    {&fbm_ambience_surround_plugin, surround_rules},
};

static bool is_listed(const int32_t* ports, uint32_t port)
{
  while (*ports != FBM_NO_PORT && *ports != (int32_t)port) {
    ++ports;
  }
  return *ports != FBM_NO_PORT;
}

// One of the Synth's routes may move such a control away from its value, in any note.
static bool is_modulated(const FbmScene* scene, int32_t port)
{
  for (uint32_t i = 0; scene->plugin == &fbm_synth_plugin && i < FBM_MAX_ROUTES; ++i) {
    const FbmRoute route = fbm_route_read(scene->values, i);
    if (route.depth != 0.0F && fbm_target_port(route.target) == port) {
      return true;
    }
  }
  return false;
}

static bool holds(const Condition* condition, const FbmScene* scene)
{
  for (const int32_t* port = condition->ports; port && *port != FBM_NO_PORT; ++port) {
    const float value = scene->values[*port];
    if ((value >= condition->low && value <= condition->high) == condition->outside ||
        is_modulated(scene, *port)) {
      return false;
    }
  }
  return true;
}

static const FbmPort* first_cause(const Rule* rule, const FbmScene* scene, uint32_t port)
{
  for (; rule->ports; ++rule) {
    if (is_listed(rule->ports, port) && holds(&rule->conditions[0], scene) &&
        holds(&rule->conditions[1], scene)) {
      return &scene->plugin->ports[rule->conditions[0].ports[0]];
    }
  }
  return NULL;
}

const FbmPort* fbm_dimming_cause(const FbmScene* scene, uint32_t port)
{
  for (size_t i = 0; i < sizeof(rule_tables) / sizeof(rule_tables[0]); ++i) {
    if (rule_tables[i].plugin == scene->plugin) {
      return first_cause(rule_tables[i].rules, scene, port);
    }
  }
  return NULL;
}
