// A window reaches the state with patch:Get and patch:Set.
#include "host/messages.h"
#include "ports/state.h"
#include "support/exercise.h"

// Returns -1 if the last run reported none.
static int32_t reported_int(const FbmInstance* instance, const char* uri)
{
  const LV2_Atom* value = fbm_instance_reported(instance, uri);
  if (!value) {
    return -1;
  }
  assert_int_equal(value->type, instance->forge.Int);
  return ((const LV2_Atom_Int*)value)->body;
}

static void set_int(FbmInstance* instance, const char* uri, int32_t value)
{
  assert_true(
      fbm_instance_send_set(instance, uri, (LV2_Atom){sizeof(value), instance->forge.Int}, &value));
  fbm_instance_run(instance, 200);
}

static FbmInstance* open_and_run(const FbmPlugin* plugin)
{
  FbmInstance* instance = test_host_open(plugin->id, 48000, "seed=0");
  fbm_instance_send_get(instance, NULL); // as a window does on opening
  fbm_instance_run(instance, 200);
  assert_false(fbm_instance_state_changed(instance));
  return instance;
}

TEST_EACH_PLUGIN(a_get_is_answered_once)
{
  FbmInstance* instance = open_and_run(plugin);
  assert_true(fbm_instance_send_get(instance, NULL));
  fbm_instance_run(instance, 0);
  assert_int_equal(reported_int(instance, FBM_STATE_SEED), test_host_get(instance, "seed_used"));
  assert_int_equal(reported_int(instance, FBM_STATE_SOUND_VERSION), FBM_SOUND_VERSION);
  assert_int_equal(fbm_instance_reported(instance, FBM_STATE_MODEL) != NULL, plugin->has_model);

  fbm_instance_send_get(instance, FBM_STATE_SOUND_VERSION);
  fbm_instance_send_get(instance, "urn:test:other");
  fbm_instance_run(instance, 64);
  assert_int_equal(reported_int(instance, FBM_STATE_SEED), -1);
  assert_int_equal(reported_int(instance, FBM_STATE_SOUND_VERSION), FBM_SOUND_VERSION);
  fbm_instance_run(instance, 64);
  assert_int_equal(reported_int(instance, FBM_STATE_SOUND_VERSION), -1);
  test_host_close(instance);
}

TEST_EACH_PLUGIN(a_set_changes_the_state_and_tells_the_host_unless_it_is_illegal)
{
  FbmInstance* instance = open_and_run(plugin);
  set_int(instance, FBM_STATE_SEED, 4242);
  assert_near(test_host_get(instance, "seed_used"), 4242, 0);
  assert_true(fbm_instance_state_changed(instance));
  set_int(instance, FBM_STATE_SOUND_VERSION, 1);
  assert_true(fbm_instance_state_changed(instance));

  const int32_t illegal[] = {0, -1, FBM_MAX_SEED + 1};
  for (size_t i = 0; i < COUNT(illegal); ++i) {
    set_int(instance, FBM_STATE_SEED, illegal[i]);
    assert_int_equal(reported_int(instance, FBM_STATE_SEED), 4242);
    set_int(instance, FBM_STATE_SOUND_VERSION, illegal[i]);
    assert_int_equal(reported_int(instance, FBM_STATE_SOUND_VERSION), 1);
    assert_false(fbm_instance_state_changed(instance));
  }
  test_host_close(instance);
}

TEST_EACH_PLUGIN(a_reseed_is_an_edit_and_a_restored_state_is_only_reported)
{
  FbmInstance* instance = open_and_run(plugin);
  test_host_set(instance, "reseed=1");
  fbm_instance_run(instance, 64);
  assert_int_equal(reported_int(instance, FBM_STATE_SEED), test_host_get(instance, "seed_used"));
  assert_true(fbm_instance_state_changed(instance));
  test_host_restore_properties(instance,
                               "<" FBM_STATE_SEED "> 12 ; <" FBM_STATE_SOUND_VERSION "> 1");
  fbm_instance_run(instance, 64);
  assert_int_equal(reported_int(instance, FBM_STATE_SEED), 12);
  assert_int_equal(reported_int(instance, FBM_STATE_SOUND_VERSION), 1);
  assert_false(fbm_instance_state_changed(instance));
  test_host_close(instance);
}

TEST_EACH_PLUGIN(the_windows_preset_is_kept_until_a_state_without_one)
{
  FbmInstance* instance = open_and_run(plugin);
  set_int(instance, FBM_STATE_PRESET, -77);
  char* turtle = test_host_save_text(instance);
  test_host_restore_properties(instance, "<" FBM_STATE_SEED "> 12");
  fbm_instance_run(instance, 64);
  assert_int_equal(reported_int(instance, FBM_STATE_PRESET), 0);
  test_host_restore_text(instance, turtle);
  fbm_instance_run(instance, 64);
  assert_int_equal(reported_int(instance, FBM_STATE_PRESET), -77);
  lilv_free(turtle);
  test_host_close(instance);
}

TEST(the_window_hears_which_controls_an_old_preset_left_stale)
{
  FbmInstance* cv = test_host_open("cv", 48000, "rate_2=0.5");
  fbm_instance_run(cv, 64);
  test_host_restore_properties(cv, "<" FBM_STATE_SEED "> 12");
  fbm_instance_run(cv, 64);
  const LV2_Atom* list = fbm_instance_reported(cv, FBM_STATE_STALE_CONTROLS);
  assert_string_equal(list ? (const char*)(list + 1) : "", "rate_2=3f000000");
  test_host_close(cv);
}

// The buffer has exactly its size, so that the sanitizer sees a write past it.
TEST_EACH_PLUGIN(answers_wait_for_room_in_a_short_buffer)
{
  FbmInstance* instance = open_and_run(plugin);
  const uint32_t port = (uint32_t)fbm_plugin_notify_output(plugin);
  for (uint32_t capacity = 0; capacity < 300; capacity += 7) {
    LV2_Atom* buffer = non_null(malloc(sizeof(LV2_Atom) + capacity));
    *buffer = (LV2_Atom){capacity, instance->forge.Chunk};
    lilv_instance_connect_port(instance->lilv, port, buffer);
    fbm_instance_send_get(instance, NULL);
    fbm_instance_run(instance, 1);
    assert_below(buffer->size, capacity);
    free(buffer);
    lilv_instance_connect_port(instance->lilv, port, instance->ports[port].buffer);
    fbm_instance_run(instance, 1);
    assert_true(capacity > 100 || reported_int(instance, FBM_STATE_SEED) > 0);
  }
  test_host_close(instance);
}

TEST_EACH_PLUGIN(a_value_of_any_type_and_size_does_no_harm)
{
  const char* const uris[] = {
      FBM_STATE_SEED,  FBM_STATE_SOUND_VERSION, FBM_STATE_PORT_COUNT, FBM_STATE_STALE_CONTROLS,
      FBM_STATE_MODEL, FBM_PROPERTY_PROGRESS,   FBM_PROPERTY_METERS};
  FbmInstance* instance = open_and_run(plugin);
  Dice dice = {1, 0};
  for (uint32_t i = 0; i < 2000; ++i) {
    const uint64_t body[] = {fbm_random_bits(1, i), fbm_random_bits(2, i)};
    const LV2_Atom header = {roll_below(&dice, sizeof(body)),
                             roll_below(&dice, instance->world->uri_count + 1)};
    fbm_instance_send_set(instance, uris[roll_below(&dice, COUNT(uris))], header, body);
    fbm_instance_run(instance, 16);
    fbm_instance_work(instance);
    assert_between(test_host_get(instance, "seed_used"), 1, FBM_MAX_SEED);
  }
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(a_get_is_answered_once),
          cmocka_unit_test(a_set_changes_the_state_and_tells_the_host_unless_it_is_illegal),
          cmocka_unit_test(a_reseed_is_an_edit_and_a_restored_state_is_only_reported),
          cmocka_unit_test(the_windows_preset_is_kept_until_a_state_without_one),
          cmocka_unit_test(the_window_hears_which_controls_an_old_preset_left_stale),
          cmocka_unit_test(answers_wait_for_room_in_a_short_buffer),
          cmocka_unit_test(a_value_of_any_type_and_size_does_no_harm))
