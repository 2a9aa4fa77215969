// States from other releases: their sound version, and the ports that they did not know.
#include "host/state.h"
#include "host/stored.h"
#include "ports/state.h"
#include "support/exercise.h"
#include "support/presets.h"

#include <string.h>

#define SEED "<" FBM_STATE_SEED "> 12 "
#define VERSION "<" FBM_STATE_SOUND_VERSION "> "

static double saved_number(FbmInstance* instance, const char* key_uri)
{
  LilvState* state = non_null(fbm_instance_save(instance));
  float value = NAN;
  fbm_stored_property(instance->world, state, key_uri, &value);
  lilv_state_free(state);
  return value;
}

static void restore_factory_preset(FbmInstance* instance, const FbmPlugin* plugin)
{
  PresetName names[MAX_PRESETS];
  assert_above(presets_list(plugin, names), 1);
  LilvState* state = presets_state(instance->world, names[0].uri);
  fbm_instance_restore(instance, state);
  lilv_state_free(state);
}

TEST_EACH_PLUGIN(a_version_is_kept_and_saved_until_a_state_names_another)
{
  FbmInstance* instance = exercise_open(plugin, 48000);
  assert_near(saved_number(instance, FBM_STATE_SOUND_VERSION), 2, 0);
  test_host_restore_properties(instance, VERSION "1");
  fbm_instance_restart(instance);
  test_host_restore_properties(instance, SEED);
  assert_near(saved_number(instance, FBM_STATE_SOUND_VERSION), 1, 0);
  assert_string_equal(instance->last_message, "");

  test_host_restore_properties(instance, VERSION "\"two\"");
  assert_near(saved_number(instance, FBM_STATE_SOUND_VERSION), 1, 0);
  assert_non_null(strstr(instance->last_message, "sound version is not a number"));

  restore_factory_preset(instance, plugin);
  assert_near(saved_number(instance, FBM_STATE_SOUND_VERSION), 2, 0);
  test_host_close(instance);
}

TEST_EACH_PLUGIN(a_later_version_loads_with_a_warning)
{
  FbmInstance* instance = exercise_open(plugin, 48000);
  test_host_restore_properties(instance, SEED "; " VERSION "99 ; <" FBM_STATE_PORT_COUNT "> 500");
  assert_near(saved_number(instance, FBM_STATE_SOUND_VERSION), FBM_SOUND_VERSION, 0);
  assert_near(saved_number(instance, FBM_STATE_SEED), 12, 0);
  assert_non_null(strstr(instance->last_message, "sound version 99"));
  test_host_close(instance);
}

static Recording record(FbmInstance* instance)
{
  fbm_instance_restart(instance);
  exercise_hold_chord(instance);
  return test_host_record(instance, (Take){.frames = 6000, .input = test_host_noise});
}

static void assert_sounds_like(FbmInstance* instance, FbmInstance* right)
{
  Recording takes[] = {record(instance), record(right)};
  assert_same_recording(&takes[0], &takes[1]);
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

static void turn_new_controls(FbmInstance* instance, const FbmPlugin* plugin)
{
  for (uint32_t i = plugin->first_release_ports; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN) {
      const float other = port->initial == port->max ? port->min : port->max;
      *(float*)instance->ports[i].buffer =
          fbm_port_clean(port, other - 0.1234567F * (other - port->initial), 0);
    }
  }
  test_host_skip(instance, 100);
}

TEST_EACH_PLUGIN(after_an_old_preset_new_controls_are_at_their_defaults_and_that_is_saved)
{
  if (plugin->first_release_ports == 0) {
    return;
  }
  FbmInstance* instances[3];
  for (size_t i = 0; i < COUNT(instances); ++i) {
    instances[i] = test_host_open(plugin->id, 48000, "seed=1");
  }
  turn_new_controls(instances[0], plugin);
  test_host_restore_properties(instances[0], SEED);
  assert_sounds_like(instances[0], instances[1]);

  char* turtle = test_host_save_text(instances[0]);
  test_host_restore_text(instances[2], turtle);
  lilv_free(turtle);
  assert_sounds_like(instances[2], instances[1]);
  for (size_t i = 0; i < COUNT(instances); ++i) {
    test_host_close(instances[i]);
  }
}

static void assert_rates(FbmInstance* instance, const char* controls)
{
  FbmInstance* right = test_host_open("cv", 48000, "seed=1 %s", controls);
  assert_sounds_like(instance, right);
  test_host_close(right);
}

static FbmInstance* open_with_stale_rates(void)
{
  FbmInstance* cv = test_host_open("cv", 48000, "seed=1 rate_1=3.3 rate_2=5");
  test_host_skip(cv, 100);
  test_host_restore_properties(cv, SEED);
  return cv;
}

TEST(a_stale_control_counts_again_once_it_moves_or_a_state_knows_it)
{
  FbmInstance* cv = open_with_stale_rates();
  test_host_set(cv, "rate_1=4");
  assert_rates(cv, "rate_1=4");
  test_host_restore_properties(cv, VERSION "2"); // says nothing of the ports
  assert_rates(cv, "rate_1=4");
  test_host_restore_properties(cv, "<" FBM_STATE_PORT_COUNT "> 500");
  assert_rates(cv, "rate_1=4 rate_2=5");
  test_host_restore_properties(cv, "<" FBM_STATE_PORT_COUNT "> 37"); // up to rate_1
  assert_rates(cv, "rate_1=4");
  test_host_close(cv);
}

TEST(a_new_control_that_is_set_after_an_old_state_and_before_the_first_run_counts)
{
  FbmInstance* cv = test_host_open("cv", 48000, "seed=1");
  test_host_restore_properties(cv, SEED "; " VERSION "1");
  test_host_set(cv, "rate_3=9");
  assert_rates(cv, "rate_3=9");
  test_host_close(cv);
}

TEST(saved_values_that_arrive_late_and_rounded_are_still_stale)
{
  FbmInstance* saved = open_with_stale_rates();
  char* turtle = test_host_save_text(saved);
  FbmInstance* cv = test_host_open("cv", 48000, "seed=1");
  test_host_restore_text(cv, turtle);
  test_host_set(cv, "rate_1=1 rate_2=1");
  test_host_skip(cv, 100);
  test_host_set(cv, "rate_1=3.300001 rate_2=5");
  assert_rates(cv, "");

  LilvState* state = non_null(fbm_instance_save(cv));
  float value = 0;
  assert_false(fbm_stored_control(cv->world, state, "rate_1", &value)); // as the renderer reads it
  assert_true(fbm_stored_control(cv->world, state, "rate_3", &value));
  lilv_state_free(state);
  lilv_free(turtle);
  test_host_close(saved);
  test_host_close(cv);
}

RUN_TESTS(
    cmocka_unit_test(a_version_is_kept_and_saved_until_a_state_names_another),
    cmocka_unit_test(a_later_version_loads_with_a_warning),
    cmocka_unit_test(after_an_old_preset_new_controls_are_at_their_defaults_and_that_is_saved),
    cmocka_unit_test(a_stale_control_counts_again_once_it_moves_or_a_state_knows_it),
    cmocka_unit_test(a_new_control_that_is_set_after_an_old_state_and_before_the_first_run_counts),
    cmocka_unit_test(saved_values_that_arrive_late_and_rounded_are_still_stale))
