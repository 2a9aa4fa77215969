// Learning in a host: from the input, from a file, and when it cannot.
#include "support/learning.h"
#include "host/messages.h"
#include "host/state.h"
#include "support/exercise.h"

#include <string.h>
#include <unistd.h>

static float silence(uint32_t channel, size_t frame)
{
  (void)channel, (void)frame;
  return 0.0F;
}

static float not_a_number(uint32_t channel, size_t frame)
{
  return frame % 2 ? NAN : learning_hum(channel, frame);
}

static float left_only(uint32_t channel, size_t frame)
{
  return channel == 0 ? learning_hum(channel, frame) : 0.0F;
}

static void listen_to(FbmInstance* instance, Input input, size_t frames)
{
  test_host_set(instance, "learn=1");
  learning_finish(instance);
  assert_int_equal(learning_status(instance), FBM_STATUS_LISTENING);
  Recording take =
      test_host_record(instance, (Take){.frames = frames, .block_frames = 333, .input = input});
  recording_free(&take);
}

TEST(the_input_is_learned_whole_in_mono_or_stereo)
{
  for (uint32_t channels = 1; channels <= 2; ++channels) {
    FbmInstance* instance = learning_open("ambience");
    if (channels == 1) {
      lilv_instance_connect_port(instance->lilv, 1, NULL);
    }
    listen_to(instance, learning_hum, LEARNING_FRAMES);
    test_host_set(instance, "learn=0 room_tone=%u", channels - 1);
    assert_true(learning_finish(instance));
    assert_int_equal(learning_status(instance), FBM_STATUS_READY);
    const Model right = learning_directly(learning_hum, channels, channels == 2);
    assert_true(learning_holds(instance, &right));
    const LV2_Atom* progress = fbm_instance_reported(instance, FBM_PROPERTY_PROGRESS);
    assert_near(progress ? ((const LV2_Atom_Float*)progress)->body : 0, 1, 0);
    test_host_close(instance);
  }
}

TEST(a_file_is_learned_by_either_plugin_and_its_first_two_channels_count)
{
  const char* const ids[] = {"ambience", "ambience-surround", "ambience"};
  const uint32_t channels[] = {1, 2, 5};
  for (size_t i = 0; i < COUNT(ids); ++i) {
    const TemporaryFile file = learning_write_file(learning_hum, channels[i], LEARNING_FRAMES);
    FbmInstance* instance = learning_open(ids[i]);
    learning_send_path(instance, file.path);
    assert_true(learning_finish(instance));
    unlink(file.path);
    const Model right = learning_directly(learning_hum, fbm_min_u32(channels[i], 2), false);
    assert_true(learning_holds(instance, &right));
    assert_int_equal(strstr(instance->last_message, "first two") != NULL, channels[i] > 2);
    test_host_close(instance);
  }
}

TEST(the_learners_warning_reaches_the_log)
{
  const TemporaryFile file = learning_write_file(left_only, 2, LEARNING_FRAMES);
  FbmInstance* instance = learning_open("ambience");
  learning_send_path(instance, file.path);
  assert_true(learning_finish(instance));
  unlink(file.path);
  assert_non_null(strstr(instance->last_message, "learned as mono"));
  test_host_close(instance);
}

TEST(listening_ends_by_itself_after_a_minute)
{
  FbmInstance* instance = learning_open("ambience");
  listen_to(instance, learning_hum, 60 * LEARNING_RATE - 1);
  assert_int_equal(learning_status(instance), FBM_STATUS_LISTENING);
  fbm_instance_run(instance, 100);
  assert_int_equal(learning_status(instance), FBM_STATUS_LEARNING);
  test_host_close(instance);
}

TEST(a_state_restored_with_learn_on_learns_nothing)
{
  FbmInstance* saved = test_host_open("ambience", LEARNING_RATE, "learn=1");
  char* turtle = test_host_save_text(saved);
  FbmInstance* instance = test_host_open("ambience", LEARNING_RATE, "seed=1");
  test_host_restore_text(instance, turtle);
  assert_false(learning_finish(instance));
  fbm_instance_restart(instance);
  test_host_skip(instance, LEARNING_FRAMES);
  assert_int_equal(learning_status(instance), FBM_STATUS_READY);
  test_host_set(instance, "learn=0");
  assert_false(learning_finish(instance));
  assert_int_equal(learning_status(instance), FBM_STATUS_READY);
  lilv_free(turtle);
  test_host_close(saved);
  test_host_close(instance);
}

// The window and the log both get a reason with these words in it.
static void assert_failed(FbmInstance* instance, const Model* old, const char* words)
{
  assert_false(learning_finish(instance));
  assert_int_equal(learning_status(instance), FBM_STATUS_FAILED);
  const LV2_Atom* fault = fbm_instance_reported(instance, FBM_PROPERTY_FAULT);
  print_message("%s\n", instance->last_message);
  assert_non_null(strstr(fault ? (const char*)(fault + 1) : "", words));
  assert_non_null(strstr(instance->last_message, words));
  assert_true(learning_holds(instance, old));
}

TEST(what_cannot_be_learned_leaves_the_old_model_and_says_why)
{
  FbmInstance* instance = learning_open("ambience");
  const Model old = learning_saved_model(instance);
  const TemporaryFile files[] = {learning_write_file(learning_hum, 2, 100),
                                 learning_write_file(silence, 2, LEARNING_FRAMES),
                                 learning_write_file(not_a_number, 2, LEARNING_FRAMES)};
  const char* const cases[][2] = {{FBM_TESTS "/no %s \"file\".wav", "'no %s \"file\".wav'"},
                                  {FBM_TESTS, "folder"},
                                  {FBM_TESTS "/meson.build", "meson.build"},
                                  {files[0].path, "short"},
                                  {files[1].path, "silen"},
                                  {files[2].path, "NaN"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    learning_send_path(instance, cases[i][0]);
    assert_failed(instance, &old, cases[i][1]);
  }
  for (size_t i = 0; i < COUNT(files); ++i) {
    unlink(files[i].path);
  }

  listen_to(instance, learning_hum, 0);
  test_host_set(instance, "learn=0");
  assert_failed(instance, &old, "nothing was heard");
  fbm_instance_send_set(instance, FBM_STATE_MODEL, (LV2_Atom){100, instance->forge.Chunk},
                        old.bytes);
  assert_failed(instance, &old, "Cannot load the model");

  assert_false(fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, old.bytes, old.size - 1));
  assert_non_null(strstr(instance->last_message, "the old one stays"));
  assert_true(fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, old.bytes, old.size));
  learning_finish(instance);
  assert_int_equal(learning_status(instance), FBM_STATUS_READY);
  test_host_close(instance);
}

TEST(a_window_sets_a_model_and_hears_of_it)
{
  FbmInstance* instance = learning_open("ambience");
  const Model model = learning_directly(learning_hum, 2, false);
  fbm_instance_send_set(instance, FBM_STATE_MODEL,
                        (LV2_Atom){(uint32_t)model.size, instance->forge.Chunk}, model.bytes);
  assert_true(learning_finish(instance));
  const LV2_Atom* reported = fbm_instance_reported(instance, FBM_STATE_MODEL);
  assert_int_equal(reported ? reported->size : 0, model.size);
  assert_memory_equal(reported + 1, model.bytes, model.size);
  test_host_close(instance);
}

TEST(with_no_worker_it_plays_and_says_that_it_cannot_learn)
{
  FbmInstance* instance = learning_open("ambience");
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &instance->world->map},
                                         NULL};
  lilv_instance_free(instance->lilv);
  instance->lilv = non_null(lilv_plugin_instantiate(instance->plugin, LEARNING_RATE, features));
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    lilv_instance_connect_port(instance->lilv, i, instance->ports[i].buffer);
  }
  lilv_instance_activate(instance->lilv);
  test_host_set(instance, "learn=1");
  Recording take = test_host_record(instance, (Take){.frames = 4000});
  assert_above(exercise_finite_peak(&take), 0.01);
  assert_int_equal(learning_status(instance), FBM_STATUS_FAILED);
  const LV2_Atom* fault = fbm_instance_reported(instance, FBM_PROPERTY_FAULT);
  assert_non_null(strstr(fault ? (const char*)(fault + 1) : "", "no LV2 worker"));
  recording_free(&take);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(the_input_is_learned_whole_in_mono_or_stereo),
          cmocka_unit_test(a_file_is_learned_by_either_plugin_and_its_first_two_channels_count),
          cmocka_unit_test(the_learners_warning_reaches_the_log),
          cmocka_unit_test(listening_ends_by_itself_after_a_minute),
          cmocka_unit_test(a_state_restored_with_learn_on_learns_nothing),
          cmocka_unit_test(what_cannot_be_learned_leaves_the_old_model_and_says_why),
          cmocka_unit_test(a_window_sets_a_model_and_hears_of_it),
          cmocka_unit_test(with_no_worker_it_plays_and_says_that_it_cannot_learn))
