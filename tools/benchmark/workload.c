// Plugins at work, ours and the peers', all through the same lilv host.
#include "benchmark.h"

#include "dsp/random.h"
#include "host/events.h"
#include "host/state.h"

#include <malloc.h>
#include <math.h>
#include <stdlib.h>

enum {
  MAX_INSTANCES = 100,
  ROUNDS = 41,
  FEW_ROUNDS = 15,
  SLOWEST_TAKES = 3
};

typedef struct {
  FbmWorkload workload;
  FbmInstance* instances[MAX_INSTANCES];
  float* swept[MAX_INSTANCES];
  uint64_t frame;
} Player;

void fbm_bench_load_preset(FbmInstance* instance, const char* uri)
{
  FbmWorld* world = instance->world;
  LilvNode* node = lilv_new_uri(world->lilv, uri);
  lilv_world_load_resource(world->lilv, node);
  LilvState* state = lilv_state_new_from_world(world->lilv, &world->map, node);
  if (!state) {
    fbm_bench_fail("no such preset", uri);
  }
  fbm_instance_restore(instance, state);
  lilv_state_free(state);
  lilv_node_free(node);
}

static FbmInstance* start_instance(FbmBench* bench, const FbmWorkload* workload)
{
  FbmInstance* instance =
      fbm_instance_new(bench->world, workload->uri, workload->rate_hz, workload->block_frames);
  if (!instance) {
    fbm_bench_fail("cannot load", workload->uri);
  }
  if (workload->preset) {
    fbm_bench_load_preset(instance, workload->preset);
  }
  if (workload->controls && !fbm_instance_set(instance, workload->controls)) {
    fbm_bench_fail("unknown control in", workload->controls);
  }
  for (uint32_t i = 0; i < workload->notes; ++i) {
    const uint8_t note_on[] = {0x90, (uint8_t)(36 + i * 7 % 48), 100};
    fbm_instance_send_midi(instance, 0, note_on, sizeof(note_on));
  }
  for (uint32_t c = 0; fbm_instance_signal(instance, true, c); ++c) {
    float* in = fbm_instance_signal(instance, true, c);
    for (uint32_t n = 0; n < workload->block_frames; ++n) {
      in[n] = workload->input_level * (float)(2.0 * fbm_random_uniform(c, n) - 1.0);
    }
  }
  return instance;
}

// What the host does before a block, such as restoring a preset, is not the block's own work.
static void prepare_block(Player* player)
{
  const FbmWorkload* workload = &player->workload;
  for (uint32_t i = 0; i < workload->instances; ++i) {
    if (player->swept[i]) {
      const double seconds = (double)player->frame / workload->rate_hz;
      const double share = 2.0 * fabs(seconds / 2.0 - floor(seconds / 2.0 + 0.5));
      *player->swept[i] =
          workload->sweep.from + (workload->sweep.to - workload->sweep.from) * (float)share;
    }
    if (workload->script) {
      workload->script(player->instances[i], player->frame / workload->block_frames);
    }
  }
}

static void run_block(Player* player)
{
  for (uint32_t i = 0; i < player->workload.instances; ++i) {
    fbm_instance_run(player->instances[i], player->workload.block_frames);
  }
  player->frame += player->workload.block_frames;
}

static void play_block(Player* player)
{
  prepare_block(player);
  run_block(player);
}

static void start_player(Player* player, FbmBench* bench, FbmWorkload workload)
{
  workload.rate_hz = workload.rate_hz > 0.0 ? workload.rate_hz : 48000.0;
  workload.shares = workload.shares > 0.0 ? workload.shares : 1.0;
  workload.block_frames = workload.block_frames ? workload.block_frames : 256;
  workload.instances = workload.instances ? workload.instances : 1;
  *player = (Player){.workload = workload};
  for (uint32_t i = 0; i < workload.instances; ++i) {
    player->instances[i] = start_instance(bench, &workload);
    if (workload.sweep.symbol) {
      player->swept[i] = fbm_instance_floats(player->instances[i], workload.sweep.symbol);
    }
  }
  play_block(player); // a plugin may set up in its first run
}

static void stop_player(Player* player)
{
  for (uint32_t i = 0; i < player->workload.instances; ++i) {
    fbm_instance_free(player->instances[i]);
  }
}

// Plays one period of a sweep, and returns the CPU seconds for a second of sound.
static double play_round(void* data)
{
  Player* player = data;
  const FbmWorkload* workload = &player->workload;
  const uint32_t blocks = (uint32_t)(2.0 * workload->rate_hz / workload->block_frames);
  const double start = fbm_bench_cpu_seconds();
  for (uint32_t i = 0; i < blocks; ++i) {
    play_block(player);
  }
  const double sound_seconds = blocks * workload->block_frames / workload->rate_hz;
  return (fbm_bench_cpu_seconds() - start) / sound_seconds / workload->shares;
}

void fbm_bench_compare(FbmBench* bench, const char* title, FbmWorkload ours, FbmWorkload theirs,
                       double most)
{
  Player players[2];
  start_player(&players[0], bench, ours);
  start_player(&players[1], bench, theirs);
  fbm_bench_race(bench, title, (FbmContender){play_round, &players[0]},
                 (FbmContender){play_round, &players[1]}, ROUNDS, most);
  stop_player(&players[0]);
  stop_player(&players[1]);
}

double fbm_bench_ratio(FbmBench* bench, FbmWorkload ours, FbmContender theirs)
{
  Player player;
  double ratios[FEW_ROUNDS];
  start_player(&player, bench, ours);
  for (uint32_t i = 0; i < FEW_ROUNDS; ++i) {
    const double our_seconds = play_round(&player);
    ratios[i] = our_seconds / theirs.round(theirs.data);
  }
  stop_player(&player);
  return fbm_bench_median(ratios, FEW_ROUNDS);
}

double fbm_bench_load_percent(FbmBench* bench, FbmWorkload workload)
{
  Player player;
  double loads[ROUNDS];
  start_player(&player, bench, workload);
  for (uint32_t i = 0; i < ROUNDS; ++i) {
    loads[i] = play_round(&player);
  }
  stop_player(&player);
  return 100.0 * fbm_bench_median(loads, ROUNDS);
}

void fbm_bench_load(FbmBench* bench, const char* title, FbmWorkload workload, double most_percent)
{
  fbm_bench_report(bench, title, fbm_bench_load_percent(bench, workload), "% of a core",
                   most_percent);
}

// The same blocks are played several times and each keeps its least time, since an interruption
// strikes a block by chance, but work of its own strikes it every time.
double fbm_bench_slowest_percent(FbmBench* bench, FbmWorkload workload, double seconds)
{
  double* times = NULL;
  size_t blocks = 0;
  for (uint32_t take = 0; take < SLOWEST_TAKES; ++take) {
    Player player;
    start_player(&player, bench, workload);
    blocks = (size_t)(seconds * player.workload.rate_hz / player.workload.block_frames);
    times = times ? times : calloc(blocks, sizeof(double));
    if (!times) {
      fbm_bench_fail("out of memory", workload.uri);
    }
    for (size_t i = 0; i < blocks; ++i) {
      prepare_block(&player);
      const double start = fbm_bench_cpu_seconds();
      run_block(&player);
      const double taken = fbm_bench_cpu_seconds() - start;
      times[i] = take == 0 ? taken : fmin(taken, times[i]);
    }
    stop_player(&player);
  }
  fbm_bench_median(times, blocks);
  const double slowest = times[blocks - 1];
  free(times);
  return 100.0 * slowest * (double)blocks / seconds;
}

void fbm_bench_slowest_block(FbmBench* bench, const char* title, FbmWorkload workload,
                             double seconds, double most_percent)
{
  fbm_bench_report(bench, title, fbm_bench_slowest_percent(bench, workload, seconds),
                   "% of its time", most_percent);
}

static double heap_megabytes(void)
{
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd) / 1e6;
}

void fbm_bench_memory(FbmBench* bench, const char* uri, double most_megabytes)
{
  Player first; // keeps the binary and its description loaded
  start_player(&first, bench, (FbmWorkload){.uri = uri});
  const double before = heap_megabytes();
  LilvInstance* second = lilv_plugin_instantiate(first.instances[0]->plugin, 384000.0, NULL);
  fbm_bench_report(bench, "memory of an instance at 384 kHz", heap_megabytes() - before, "MB",
                   most_megabytes);
  lilv_instance_free(second);
  stop_player(&first);
}
