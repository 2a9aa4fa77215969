// What hosts do from several threads at once. The checks run this under the thread sanitizer too.
#include "support/exercise.h"

#include <lv2/state/state.h>

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum {
  THREADS = 3,
  FRAMES = 30000
};

typedef struct {
  FbmInstance* instance;
  Performance performance;
  Recording recording;
  atomic_bool finished;
  pthread_t thread;
} Player;

static void* play(void* data)
{
  Player* player = data;
  player->recording =
      test_host_record(player->instance, exercise_take(&player->performance, FRAMES));
  atomic_store(&player->finished, true);
  return NULL;
}

static void start(Player* player, const FbmPlugin* plugin, uint32_t seed)
{
  *player = (Player){.instance = exercise_open(plugin, 48000), .performance = {plugin, seed}};
  assert_int_equal(pthread_create(&player->thread, NULL, play, player), 0);
}

static void assert_played_as_if_alone(Player* player)
{
  assert_int_equal(pthread_join(player->thread, NULL), 0);
  test_host_close(player->instance);
  Recording alone = test_host_record_once(exercise_open(player->performance.plugin, 48000),
                                          exercise_take(&player->performance, FRAMES));
  assert_same_recording(&player->recording, &alone);
  recording_free(&player->recording);
  recording_free(&alone);
}

TEST_EACH_PLUGIN(instances_on_several_threads_share_nothing)
{
  Player players[THREADS];
  for (uint32_t i = 0; i < THREADS; ++i) {
    start(&players[i], plugin, i);
  }
  for (uint32_t i = 0; i < THREADS; ++i) {
    assert_played_as_if_alone(&players[i]);
  }
}

static LV2_State_Status check_stored(LV2_State_Handle count, uint32_t key, const void* value,
                                     size_t size, uint32_t type, uint32_t flags)
{
  (void)key;
  (void)type;
  assert_int_equal(flags, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  if (size == sizeof(int32_t)) {
    assert_between(*(const int32_t*)value, 0, FBM_MAX_SEED);
    ++*(uint32_t*)count;
  }
  return LV2_STATE_SUCCESS;
}

// The performance presses `reseed`, so the state changes under the saving thread.
TEST_EACH_PLUGIN(state_may_be_saved_while_it_runs)
{
  Player player;
  start(&player, plugin, 5);
  const LV2_State_Interface* state =
      lilv_instance_get_extension_data(player.instance->lilv, LV2_STATE__interface);
  const LV2_Feature* const features[] = {NULL};
  do {
    uint32_t stored = 0;
    assert_int_equal(state->save(lilv_instance_get_handle(player.instance->lilv), check_stored,
                                 &stored, 0, features),
                     LV2_STATE_SUCCESS);
    assert_int_equal(stored, 4); // the seed, the version, the count of ports and the preset
    nanosleep(&(struct timespec){0, 200000}, NULL);
  } while (!atomic_load(&player.finished));
  assert_played_as_if_alone(&player);
}

RUN_TESTS(cmocka_unit_test(instances_on_several_threads_share_nothing),
          cmocka_unit_test(state_may_be_saved_while_it_runs))
