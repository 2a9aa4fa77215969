// Learning in a host: from the input, from a file, and with everything else going on meanwhile.
#include "support/learning.h"
#include "host/messages.h"
#include "host/state.h"
#include "learn/learn.h"
#include "support/exercise.h"

#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

typedef float (*Input)(uint32_t channel, size_t frame);

typedef struct {
  size_t size;
  uint8_t bytes[FBM_MAX_MODEL_BYTES];
} Model;

static float hum(uint32_t channel, size_t frame)
{
  return 0.1F * test_host_noise(channel, frame) +
         0.2F * sinf((float)(frame % 40) * (float)(FBM_PI / 20.0));
}

static float silence(uint32_t channel, size_t frame)
{
  (void)channel, (void)frame;
  return 0.0F;
}

// What the learner makes of these samples with no plugin around it.
static Model learn_directly(Input input, uint32_t channels, bool room_tone)
{
  FbmLearner* learner =
      non_null(fbm_learner_new(&(FbmLearnOptions){LEARNING_RATE, channels, room_tone}));
  for (size_t n = 0; n < LEARNING_FRAMES; ++n) {
    fbm_learner_feed(learner, (float[]){input(0, n), input(1, n)}, 1);
  }
  while (fbm_learner_progress(learner) < 1.0) {
    fbm_learner_step(learner);
  }
  Model model = {0};
  const uint8_t* bytes = fbm_learner_model(learner, &model.size);
  assert_above(model.size, 1);
  memcpy(model.bytes, bytes, model.size);
  fbm_learner_free(learner);
  return model;
}

static Model saved_model(FbmInstance* instance)
{
  Model model = {0};
  void* bytes = non_null(fbm_instance_save_bytes(instance, FBM_STATE_MODEL, &model.size));
  memcpy(model.bytes, bytes, model.size);
  free(bytes);
  return model;
}

static bool holds(FbmInstance* instance, const Model* right)
{
  const Model model = saved_model(instance);
  return model.size == right->size && memcmp(model.bytes, right->bytes, model.size) == 0;
}

static FbmInstance* open_ambience(const char* id)
{
  FbmInstance* instance = test_host_open(id, LEARNING_RATE, "seed=1");
  fbm_instance_run(instance, 64);
  return instance;
}

// Runs and works in turn until the worker has no more to do. Returns whether the host was told of a
// change of state.
static bool finish(FbmInstance* instance)
{
  bool changed = false;
  do {
    fbm_instance_run(instance, 0);
    changed |= fbm_instance_state_changed(instance);
  } while (fbm_instance_work(instance));
  return changed;
}

static void listen_to(FbmInstance* instance, Input input, size_t frames)
{
  test_host_set(instance, "learn=1");
  finish(instance);
  assert_int_equal(learning_status(instance), FBM_STATUS_LISTENING);
  Recording take =
      test_host_record(instance, (Take){.frames = frames, .block_frames = 333, .input = input});
  recording_free(&take);
}

TEST(the_input_is_learned_whole_in_mono_or_stereo)
{
  for (uint32_t channels = 1; channels <= 2; ++channels) {
    FbmInstance* instance = open_ambience("ambience");
    if (channels == 1) {
      lilv_instance_connect_port(instance->lilv, 1, NULL);
    }
    listen_to(instance, hum, LEARNING_FRAMES);
    test_host_set(instance, "learn=0 room_tone=%u", channels - 1);
    assert_true(finish(instance));
    assert_int_equal(learning_status(instance), FBM_STATUS_READY);
    const Model right = learn_directly(hum, channels, channels == 2);
    assert_true(holds(instance, &right));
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
    const TemporaryFile file = learning_write_file(hum, channels[i], LEARNING_FRAMES);
    FbmInstance* instance = open_ambience(ids[i]);
    learning_send_path(instance, file.path);
    assert_true(finish(instance));
    unlink(file.path);
    const Model right = learn_directly(hum, fbm_min_u32(channels[i], 2), false);
    assert_true(holds(instance, &right));
    test_host_close(instance);
  }
}

TEST(listening_ends_by_itself_after_a_minute)
{
  FbmInstance* instance = open_ambience("ambience");
  listen_to(instance, hum, 60 * LEARNING_RATE - 1);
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
  assert_false(finish(instance));
  fbm_instance_restart(instance);
  test_host_skip(instance, LEARNING_FRAMES);
  assert_int_equal(learning_status(instance), FBM_STATUS_READY);
  test_host_set(instance, "learn=0");
  assert_false(finish(instance));
  assert_int_equal(learning_status(instance), FBM_STATUS_READY);
  lilv_free(turtle);
  test_host_close(saved);
  test_host_close(instance);
}

// The window and the log both get a reason with these words in it.
static void assert_failed(FbmInstance* instance, const Model* old, const char* words)
{
  assert_false(finish(instance));
  assert_int_equal(learning_status(instance), FBM_STATUS_FAILED);
  const LV2_Atom* fault = fbm_instance_reported(instance, FBM_PROPERTY_FAULT);
  print_message("%s\n", instance->last_message);
  assert_non_null(strstr(fault ? (const char*)(fault + 1) : "", words));
  assert_non_null(strstr(instance->last_message, words));
  assert_true(holds(instance, old));
}

TEST(what_cannot_be_learned_leaves_the_old_model_and_says_why)
{
  FbmInstance* instance = open_ambience("ambience");
  const Model old = saved_model(instance);
  const TemporaryFile files[] = {learning_write_file(hum, 2, 100),
                                 learning_write_file(silence, 2, LEARNING_FRAMES)};
  const char* const cases[][2] = {{FBM_TESTS "/no %s \"file\".wav", "'no %s \"file\".wav'"},
                                  {FBM_TESTS, "folder"},
                                  {FBM_TESTS "/meson.build", "meson.build"},
                                  {files[0].path, "short"},
                                  {files[1].path, "silen"}};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    learning_send_path(instance, cases[i][0]);
    assert_failed(instance, &old, cases[i][1]);
  }
  unlink(files[0].path);
  unlink(files[1].path);

  listen_to(instance, hum, 0);
  test_host_set(instance, "learn=0");
  assert_failed(instance, &old, "nothing was heard");
  fbm_instance_send_set(instance, FBM_STATE_MODEL, (LV2_Atom){100, instance->forge.Chunk},
                        old.bytes);
  assert_failed(instance, &old, "Cannot load the model");

  assert_false(fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, old.bytes, old.size - 1));
  assert_non_null(strstr(instance->last_message, "the old one stays"));
  assert_true(fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, old.bytes, old.size));
  finish(instance);
  assert_int_equal(learning_status(instance), FBM_STATUS_READY);
  test_host_close(instance);
}

TEST(a_window_sets_a_model_and_hears_of_it)
{
  FbmInstance* instance = open_ambience("ambience");
  const Model model = learn_directly(hum, 2, false);
  fbm_instance_send_set(instance, FBM_STATE_MODEL,
                        (LV2_Atom){(uint32_t)model.size, instance->forge.Chunk}, model.bytes);
  assert_true(finish(instance));
  const LV2_Atom* reported = fbm_instance_reported(instance, FBM_STATE_MODEL);
  assert_int_equal(reported ? reported->size : 0, model.size);
  assert_memory_equal(reported + 1, model.bytes, model.size);
  test_host_close(instance);
}

TEST(with_no_worker_it_plays_and_says_that_it_cannot_learn)
{
  FbmInstance* instance = open_ambience("ambience");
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

/// A host whose worker, and whose saving and restoring, have threads of their own.
typedef struct {
  FbmInstance* instance;
  const Model* _Atomic to_restore;
  atomic_bool is_closing;
  pthread_t threads[2];
} Host;

static void nap(void)
{
  nanosleep(&(struct timespec){0, 100000}, NULL);
}

static void* work(void* data)
{
  Host* host = data;
  for (; !host->is_closing; nap()) {
    fbm_instance_work(host->instance);
  }
  return NULL;
}

static void* save_and_restore(void* data)
{
  Host* host = data;
  for (; !host->is_closing; nap()) {
    const Model* model = host->to_restore;
    if (model) {
      fbm_instance_restore_bytes(host->instance, FBM_STATE_MODEL, model->bytes, model->size);
      host->to_restore = NULL;
    }
    saved_model(host->instance);
  }
  return NULL;
}

static void play(Host* host, uint32_t blocks)
{
  for (; blocks > 0; --blocks, nap()) {
    fbm_instance_send_get(host->instance, FBM_STATE_MODEL);
    Recording take = test_host_record(host->instance, (Take){.frames = 256, .input = hum});
    assert_between(exercise_finite_peak(&take), 0.001, 4);
    recording_free(&take);
  }
}

// Makes one of four requests, and returns the model that it leads to; null for listening.
static const Model* request(Host* host, uint32_t kind, const TemporaryFile* file,
                            const Model* models)
{
  FbmInstance* instance = host->instance;
  test_host_set(instance, "learn=%d", kind == 3);
  if (kind == 0) {
    play(host, 1);
    learning_send_path(instance, file->path);
  } else if (kind == 1) {
    play(host, 1);
    fbm_instance_send_set(instance, FBM_STATE_MODEL,
                          (LV2_Atom){(uint32_t)models[1].size, instance->forge.Chunk},
                          models[1].bytes);
  } else if (kind == 2) {
    for (host->to_restore = &models[2]; host->to_restore;) {
      play(host, 1);
    }
  }
  play(host, 1);
  return kind < 3 ? &models[kind] : NULL;
}

TEST(the_last_request_wins_and_it_may_be_removed_at_any_time)
{
  const TemporaryFile file = learning_write_file(hum, 1, LEARNING_FRAMES);
  const Model models[] = {learn_directly(hum, 1, false), learn_directly(test_host_noise, 1, false),
                          learn_directly(test_host_noise, 2, false)};
  Dice dice = {1, 0};
  for (uint32_t round = 0; round < 16; ++round) {
    Host host = {.instance = open_ambience("ambience")};
    request(&host, 1, &file, models); // the host's URID map is not for several threads, so fill it
    assert_int_equal(pthread_create(&host.threads[0], NULL, work, &host), 0);
    assert_int_equal(pthread_create(&host.threads[1], NULL, save_and_restore, &host), 0);
    for (uint32_t i = 0; i < 3; ++i) {
      request(&host, roll_below(&dice, 4), &file, models);
      play(&host, roll_below(&dice, 80));
    }
    const Model* right = request(&host, round % 4, &file, models);
    while (round < 8 && learning_status(host.instance) == FBM_STATUS_LEARNING) {
      play(&host, 1);
    }
    host.is_closing = true;
    pthread_join(host.threads[0], NULL);
    pthread_join(host.threads[1], NULL);
    if (round < 8 && right) {
      finish(host.instance);
      assert_true(holds(host.instance, right));
    }
    test_host_close(host.instance);
  }
  unlink(file.path);
}

RUN_TESTS(cmocka_unit_test(the_input_is_learned_whole_in_mono_or_stereo),
          cmocka_unit_test(a_file_is_learned_by_either_plugin_and_its_first_two_channels_count),
          cmocka_unit_test(listening_ends_by_itself_after_a_minute),
          cmocka_unit_test(a_state_restored_with_learn_on_learns_nothing),
          cmocka_unit_test(what_cannot_be_learned_leaves_the_old_model_and_says_why),
          cmocka_unit_test(a_window_sets_a_model_and_hears_of_it),
          cmocka_unit_test(with_no_worker_it_plays_and_says_that_it_cannot_learn),
          cmocka_unit_test(the_last_request_wins_and_it_may_be_removed_at_any_time))
