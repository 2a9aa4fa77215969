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

static void restore_text(FbmInstance* instance, const char* turtle)
{
  LilvState* state =
      non_null(lilv_state_new_from_string(instance->world->lilv, &instance->world->map, turtle));
  fbm_instance_restore(instance, state);
  lilv_state_free(state);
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

static void check_saved_state(const FbmPlugin* plugin)
{
  FbmInstance* saved = test_host_open(plugin->id, 48000, "seed=0 hurst=3e-1");
  Recording first = record_from_the_start(saved);
  FbmWorld* world = saved->world;
  LilvState* state = non_null(fbm_instance_save(saved));
  char* turtle = non_null(
      lilv_state_to_string(world->lilv, &world->map, &world->unmap, state, "urn:test:state", NULL));

  FbmInstance* others[] = {test_host_open(plugin->id, 48000, "seed=7"),
                           test_host_open(plugin->id, 48000, "hurst=3e-1 seed=%g",
                                          (double)test_host_get(saved, "seed_used"))};
  restore_text(others[0], turtle);
  for (size_t i = 0; i < COUNT(others); ++i) {
    Recording again = record_from_the_start(others[i]);
    assert_same_recording(&first, &again);
    recording_free(&again);
    test_host_close(others[i]);
  }
  lilv_free(turtle);
  lilv_state_free(state);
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
    char turtle[512];
    snprintf(turtle, sizeof(turtle),
             "<urn:test:state> a <http://lv2plug.in/ns/ext/presets#Preset> ; "
             "<http://lv2plug.in/ns/lv2core#appliesTo> <%s> ; "
             "<http://lv2plug.in/ns/ext/state#state> [ %s ] .",
             plugin->uri, properties[i]);
    restore_text(instance, turtle);
    assert_near(seed_used(instance), i + 1 < COUNT(properties) ? seed : 12, 0); // the last is good
  }
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(new_instances_differ_and_a_chosen_seed_wins),
          cmocka_unit_test(reseed_acts_once_when_it_rises),
          cmocka_unit_test(a_saved_state_repeats_the_sound_as_does_pinning_the_seed),
          cmocka_unit_test(a_decimal_comma_locale_changes_nothing),
          cmocka_unit_test(a_value_of_any_type_and_size_leaves_a_legal_seed),
          cmocka_unit_test(a_state_with_no_good_seed_keeps_the_current_one))
