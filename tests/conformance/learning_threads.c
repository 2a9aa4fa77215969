// Learning while a host plays, saves, restores, asks again or removes the plugin, on three threads.
#include "host/messages.h"
#include "host/state.h"
#include "support/exercise.h"
#include "support/learning.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

/// A host whose worker, and whose saving and restoring, have threads of their own.
typedef struct {
  FbmInstance* instance;
  const Model* _Atomic to_restore;
  atomic_bool is_closing;
  pthread_t threads[2];
} Host;

static void nap(void)
{
  nanosleep(&(struct timespec){0, 500000}, NULL);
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
    learning_saved_model(host->instance);
  }
  return NULL;
}

static void play(Host* host, uint32_t blocks)
{
  for (; blocks > 0; --blocks, nap()) {
    fbm_instance_send_get(host->instance, FBM_STATE_MODEL);
    Recording take = test_host_record(host->instance, (Take){.frames = 64, .input = learning_hum});
    assert_between(exercise_finite_peak(&take), 1e-4, 4);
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
  const TemporaryFile file = learning_write_file(learning_hum, 1, LEARNING_FRAMES);
  const Model models[] = {learning_directly(learning_hum, 1, false),
                          learning_directly(test_host_noise, 1, false),
                          learning_directly(test_host_noise, 2, false)};
  Dice dice = {1, 0};
  for (uint32_t round = 0; round < 8; ++round) {
    Host host = {.instance = learning_open("ambience")};
    request(&host, 1, &file, models); // the host's URID map is not for several threads, so fill it
    assert_int_equal(pthread_create(&host.threads[0], NULL, work, &host), 0);
    assert_int_equal(pthread_create(&host.threads[1], NULL, save_and_restore, &host), 0);
    for (uint32_t i = 0; i < 3; ++i) {
      request(&host, roll_below(&dice, 4), &file, models);
      play(&host, roll_below(&dice, 40));
    }
    const Model* right = request(&host, round % 4, &file, models);
    while (round < 4 && learning_status(host.instance) == FBM_STATUS_LEARNING) {
      play(&host, 1);
    }
    host.is_closing = true;
    pthread_join(host.threads[0], NULL);
    pthread_join(host.threads[1], NULL);
    if (round < 4 && right) {
      learning_finish(host.instance);
      assert_true(learning_holds(host.instance, right));
    }
    test_host_close(host.instance);
  }
  unlink(file.path);
}

RUN_TESTS(cmocka_unit_test(the_last_request_wins_and_it_may_be_removed_at_any_time))
