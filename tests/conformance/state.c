// The automatic seed, and the state that keeps it.
#include "host/state.h"
#include "support/exercise.h"

#include <lv2/state/state.h>

#include <locale.h>

static float seed_used(FbmInstance* instance)
{
  test_host_skip(instance, 200);
  return test_host_get(instance, "seed_used");
}

static Recording record_from_the_start(FbmInstance* instance)
{
  fbm_instance_restart(instance);
  exercise_hold_chord(instance);
  return test_host_record(instance, (Take){.frames = 20000, .input = test_host_noise});
}

TEST_EACH_PLUGIN(new_instances_differ_and_a_chosen_seed_wins)
{
  FbmInstance* instances[3];
  float seeds[3];
  for (size_t i = 0; i < 3; ++i) {
    instances[i] = test_host_open(plugin->id, 48000, "seed=0");
    seeds[i] = seed_used(instances[i]);
    assert_between(seeds[i], 1, FBM_MAX_SEED);
  }
  assert_false(seeds[0] == seeds[1] && seeds[1] == seeds[2]); // two may match, once in a million
  for (size_t i = 0; i < 3; ++i) {
    test_host_set(instances[i], "seed=42");
    assert_near(seed_used(instances[i]), 42, 0);
    test_host_set(instances[i], "seed=0");
    assert_near(seed_used(instances[i]), seeds[i], 0);
    test_host_close(instances[i]);
  }
}

TEST_EACH_PLUGIN(reseed_acts_once_when_it_rises)
{
  FbmInstance* instance = test_host_open(plugin->id, 48000, "seed=0");
  const float first = seed_used(instance);
  test_host_set(instance, "reseed=1");
  const float second = seed_used(instance);
  assert_true(second != first);
  assert_near(seed_used(instance), second, 0);
  fbm_instance_restart(instance); // as when a project was saved with it held down
  assert_near(seed_used(instance), second, 0);
  test_host_close(instance);
}

// Returns how many new seeds four clicks give, when the trigger is up for `up_frames` after each.
static int seeds_from_clicks(const FbmPlugin* plugin, size_t up_frames, bool host_lowers_it)
{
  FbmInstance* instance = test_host_open(plugin->id, 8000, "seed=0");
  float seed = seed_used(instance);
  int count = 0;
  for (int step = 0; step < (host_lowers_it ? 8 : 4); ++step) {
    test_host_set(instance, "reseed=%d", 1 - step % 2);
    fbm_instance_run(instance, 4096);
    test_host_skip(instance, up_frames);
    count += test_host_get(instance, "seed_used") != seed;
    seed = test_host_get(instance, "seed_used");
  }
  test_host_close(instance);
  return count;
}

TEST_EACH_PLUGIN(each_click_reseeds_once_whether_or_not_the_host_lowers_the_trigger)
{
  assert_int_equal(seeds_from_clicks(plugin, 0, true), 4);
  assert_int_equal(seeds_from_clicks(plugin, 800, true), 4);
  assert_int_equal(seeds_from_clicks(plugin, 2400, false), 4);
}

TEST_EACH_PLUGIN(a_preset_that_moves_the_trigger_keeps_its_seed)
{
  FbmInstance* instance = test_host_open(plugin->id, 8000, "seed=0");
  for (int up = 0; up < 3; ++up) {
    test_host_skip(instance, 4000);
    test_host_skip(instance, 4000);
    test_host_restore_properties(instance, "<urn:fbm-lv2:state#seed> 12");
    test_host_set(instance, "reseed=%d", up % 2);
    assert_near(seed_used(instance), 12, 0);
  }
  test_host_close(instance);
}

static void check_saved_state(const FbmPlugin* plugin)
{
  FbmInstance* saved = test_host_open(plugin->id, 48000, "seed=0 hurst=3e-1");
  Recording first = record_from_the_start(saved);
  char* turtle = test_host_save_text(saved);

  FbmInstance* others[] = {test_host_open(plugin->id, 48000, "seed=7"),
                           test_host_open(plugin->id, 48000, "hurst=3e-1 seed=%g",
                                          (double)test_host_get(saved, "seed_used"))};
  test_host_restore_text(others[0], turtle);
  for (size_t i = 0; i < COUNT(others); ++i) {
    Recording again = record_from_the_start(others[i]);
    assert_same_recording(&first, &again);
    recording_free(&again);
    test_host_close(others[i]);
  }
  lilv_free(turtle);
  recording_free(&first);
  test_host_close(saved);
}

TEST_EACH_PLUGIN(a_saved_state_repeats_the_sound_as_does_pinning_the_seed)
{
  check_saved_state(plugin);
}

TEST_EACH_PLUGIN(a_decimal_comma_locale_changes_nothing)
{
  setenv("LOCPATH", FBM_LOCALES, 1);
  assert_non_null(setlocale(LC_ALL, "de_DE"));
  assert_string_equal(localeconv()->decimal_point, ",");
  check_saved_state(plugin);
  setlocale(LC_ALL, "C");
}

typedef struct {
  LV2_URID type;
  size_t size;
  void* bytes;
} Damage;

static const void* retrieve_damage(LV2_State_Handle handle, uint32_t key, size_t* size,
                                   uint32_t* type, uint32_t* flags)
{
  (void)key;
  const Damage* damage = handle;
  *size = damage->size;
  *type = damage->type;
  *flags = LV2_STATE_IS_POD;
  return damage->bytes;
}

// Each value has a buffer of exactly its size, so that the sanitizer sees a read past it.
TEST_EACH_PLUGIN(a_value_of_any_type_and_size_leaves_a_legal_seed)
{
  FbmInstance* instance = test_host_open(plugin->id, 48000, "seed=0");
  const LV2_State_Interface* state =
      lilv_instance_get_extension_data(instance->lilv, LV2_STATE__interface);
  const LV2_Feature* const features[] = {NULL};
  for (uint32_t i = 0; i < 2000; ++i) {
    Damage damage = {i % (instance->world->uri_count + 1), i % 11,
                     non_null(malloc(i % 11 ? i % 11 : 1))};
    for (size_t n = 0; n < damage.size; ++n) {
      ((uint8_t*)damage.bytes)[n] = (uint8_t)fbm_random_bits(i, n);
    }
    state->restore(lilv_instance_get_handle(instance->lilv), retrieve_damage, &damage, 0, features);
    free(damage.bytes);
    assert_between(seed_used(instance), 1, FBM_MAX_SEED);
  }
  test_host_close(instance);
}

TEST_EACH_PLUGIN(a_state_with_no_good_seed_keeps_the_current_one)
{
  const char* const properties[] = {"<urn:other> 5",
                                    "<urn:fbm-lv2:state#seed> 0",
                                    "<urn:fbm-lv2:state#seed> -3",
                                    "<urn:fbm-lv2:state#seed> 1000000",
                                    "<urn:fbm-lv2:state#seed> \"12\"",
                                    "<urn:fbm-lv2:state#seed> true",
                                    "<urn:fbm-lv2:state#seed> 12"};
  FbmInstance* instance = test_host_open(plugin->id, 48000, "seed=0");
  const float seed = seed_used(instance);
  for (size_t i = 0; i < COUNT(properties); ++i) {
    test_host_restore_properties(instance, properties[i]);
    assert_near(seed_used(instance), i + 1 < COUNT(properties) ? seed : 12, 0); // the last is good
  }
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(new_instances_differ_and_a_chosen_seed_wins),
          cmocka_unit_test(reseed_acts_once_when_it_rises),
          cmocka_unit_test(each_click_reseeds_once_whether_or_not_the_host_lowers_the_trigger),
          cmocka_unit_test(a_preset_that_moves_the_trigger_keeps_its_seed),
          cmocka_unit_test(a_saved_state_repeats_the_sound_as_does_pinning_the_seed),
          cmocka_unit_test(a_decimal_comma_locale_changes_nothing),
          cmocka_unit_test(a_value_of_any_type_and_size_leaves_a_legal_seed),
          cmocka_unit_test(a_state_with_no_good_seed_keeps_the_current_one))
