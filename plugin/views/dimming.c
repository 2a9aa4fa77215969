#include "views/dimming.h"

#include <string.h>

/// Holds while each of the controls is from `low` to `high`; or, with `low` above `high`, is not
/// between them.
typedef struct {
  const char* controls; // like every list here, separated by spaces
  float low;
  float high;
} Condition;

#define IS(controls, value)                                                                        \
  {                                                                                                \
    controls, value, value                                                                         \
  }
#define IS_NOT(controls, value)                                                                    \
  {                                                                                                \
    controls, (value) + 1, (value)-1                                                               \
  }

#define FILTER_ENVELOPE "filter_attack filter_decay filter_sustain filter_release"
#define GUSTS "motion_level motion_colour motion_cutoff"
#define MESSAGES "cc_1 cc_2 cc_3 cc_4"

/// The `controls` have no effect while the conditions hold.
static const struct {
  const char* plugins;
  const char* controls;
  Condition conditions[2];
} rules[] = {
    {"texture", "lacunarity", {IS("octaves", 1)}},
    {"texture", "focus", {IS_NOT("basis", 3)}},
    {"texture", "grain_rate grain_frequency grain_decay", {IS("grains", 0)}},
    {"texture", "lacunarity octaves frequency basis focus", {IS("grains", 1)}},
    {"texture", "hurst", {IS("grains", 1), IS("filter", 0)}},
    {"texture", "motion_rate motion_hurst", {IS(GUSTS " motion_pan warp", 0)}},
    {"texture", "swell", {IS(GUSTS, 0)}},
    {"texture", "cutoff resonance filter_mix motion_cutoff", {IS("filter", 0)}},
    {"texture", "cutoff resonance motion_cutoff", {IS("filter_mix", 0)}},

    {"synth", "lacunarity", {{"shape", 2, 3}, IS("noise", 0)}},
    {"synth", "hurst", {IS("law", 1), IS("noise", 0)}},
    {"synth", "hurst lacunarity", {IS("roughness noise", 0)}},
    {"synth", "bias law radius", {IS("roughness", 0)}},
    {"synth", "radius", {IS_NOT("shape", 2)}},
    {"synth", "bias", {IS("shape", 3)}},
    {"synth", "roughness bias law evolve radius", {IS("noise", 1)}},
    {"synth", "detune width", {IS("layers", 1)}},
    {"synth", "cutoff resonance filter_env key_track " FILTER_ENVELOPE, {IS("filter", 0)}},
    {"synth", FILTER_ENVELOPE, {IS("filter_env", 0)}},

    {"mod cv drift", "hurst lacunarity", {IS("octaves", 1)}},
    {"mod cv drift", "frequency", {IS_NOT("sync", 0)}},
    {"mod cv", "hurst lacunarity octaves frequency basis spread loop_beats", {IS("depth", 0)}},
    {"mod", "fine", {{MESSAGES, 32, -1}}},
    {"mod", "cc_rate cc_follow midi_channel", {IS(MESSAGES, -1)}},
    {"drift", "width", {IS("pitch tremolo tone", 0)}},
    {"drift", "pitch tremolo pan tone width", {IS("mix", 0)}},
};

static bool is_met(Condition condition, float value)
{
  return condition.low <= condition.high ? value >= condition.low && value <= condition.high
                                         : value >= condition.low || value <= condition.high;
}

// Returns the first control that the condition names, or null unless it holds.
static const FbmPort* cause_by(Condition condition, const FbmScene* scene)
{
  const FbmPort* first = NULL;
  for (uint32_t i = 0; i < scene->plugin->port_count; ++i) {
    const FbmPort* port = &scene->plugin->ports[i];
    if (fbm_symbol_is_among(port->symbol, condition.controls)) {
      if (!is_met(condition, scene->values[i])) {
        return NULL;
      }
      first = strncmp(condition.controls, port->symbol, strlen(port->symbol)) == 0 ? port : first;
    }
  }
  return first;
}

const FbmPort* fbm_dimming_cause(const FbmScene* scene, uint32_t port)
{
  const FbmPort* cause = NULL;
  for (size_t i = 0; !cause && i < sizeof(rules) / sizeof(rules[0]); ++i) {
    const Condition* conditions = rules[i].conditions;
    if (fbm_symbol_is_among(scene->plugin->ports[port].symbol, rules[i].controls) &&
        fbm_symbol_is_among(scene->plugin->id, rules[i].plugins) &&
        (!conditions[1].controls || cause_by(conditions[1], scene))) {
      cause = cause_by(conditions[0], scene);
    }
  }
  return cause;
}
