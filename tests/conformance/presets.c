// Every factory preset is complete and legal, and is a safe place to start turning controls from.
#include "support/presets.h"
#include "host/state.h"
#include "support/exercise.h"

#include <strings.h>

typedef struct {
  FbmWorld* world;
  const FbmPlugin* plugin;
  uint32_t times_set[FBM_MAX_PORTS];
} Tally;

static void tally_value(const char* symbol, void* data, const void* value, uint32_t size,
                        uint32_t type)
{
  Tally* tally = data;
  const int32_t index = fbm_plugin_find_port(tally->plugin, symbol);
  float number = NAN;
  if (index == FBM_NO_PORT || !fbm_world_read_number(tally->world, value, size, type, &number) ||
      fbm_port_clean(&tally->plugin->ports[index], number, 0) != number) {
    fail_msg("%s cannot be %g", symbol, (double)number);
  } else {
    ++tally->times_set[index];
  }
}

TEST_EACH_PLUGIN(a_preset_sets_each_control_of_the_sound_once_and_no_other)
{
  PresetName names[MAX_PRESETS];
  const size_t count = presets_list(plugin, names);
  FbmWorld* world = test_host_world();
  for (size_t p = 0; p < count; ++p) {
    Tally tally = {.world = world, .plugin = plugin};
    LilvState* state = presets_state(world, names[p].uri);
    lilv_state_emit_port_values(state, tally_value, &tally);
    lilv_state_free(state);
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const FbmPort* port = &plugin->ports[i];
      const bool wanted = port->kind == FBM_CONTROL_IN && !(port->flags & FBM_NOT_IN_PRESETS);
      const bool may_be_the_sound = (int32_t)i == fbm_plugin_find_port(plugin, "seed");
      if (tally.times_set[i] != wanted && !may_be_the_sound) {
        fail_msg("%s sets %s %u times", names[p].uri, port->symbol, tally.times_set[i]);
      }
    }
  }
  fbm_world_free(world);
}

TEST(names_are_unique_across_the_plugins_in_any_letter_case)
{
  FbmWorld* world = test_host_world();
  LilvState* states[5 * MAX_PRESETS];
  size_t total = 0;
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    PresetName names[MAX_PRESETS];
    for (size_t p = presets_list(fbm_catalog_plugin(i), names); p-- > 0;) {
      if (presets_is_own(fbm_catalog_plugin(i), &names[p])) {
        states[total++] = presets_state(world, names[p].uri);
      }
    }
  }
  assert_above(total, 5);
  for (size_t a = 0; a < total; ++a) {
    for (size_t b = a + 1; b < total; ++b) {
      if (strcasecmp(lilv_state_get_label(states[a]), lilv_state_get_label(states[b])) == 0) {
        fail_msg("two presets are named %s", lilv_state_get_label(states[a]));
      }
    }
    lilv_state_free(states[a]);
  }
  fbm_world_free(world);
}

TEST_EACH_PLUGIN(every_preset_stays_in_bounds_under_random_automation)
{
  PresetName names[MAX_PRESETS];
  const size_t count = presets_list(plugin, names);
  for (size_t p = 0; p < count; p += test_stride()) {
    const Performance performance = {plugin, (uint32_t)p};
    Recording take = test_host_record_once(presets_open(plugin, names[p].uri, 48000, 1),
                                           exercise_take(&performance, 96000));
    assert_below(exercise_finite_peak(&take), EXERCISE_MAX_PEAK);
    recording_free(&take);
  }
}

RUN_TESTS(cmocka_unit_test(a_preset_sets_each_control_of_the_sound_once_and_no_other),
          cmocka_unit_test(names_are_unique_across_the_plugins_in_any_letter_case),
          cmocka_unit_test(every_preset_stays_in_bounds_under_random_automation))
