// Rows that give the worst of a plugin's presets.
#include "benchmark.h"

#include "host/events.h"
#include "host/presets.h"

#include <math.h>
#include <stdio.h>

typedef struct {
  char title[128];
  double percent;
} Worst;

static FbmPresets list_presets(FbmWorld* world, const char* uri)
{
  FbmPresets presets = {0};
  if (!fbm_presets_add(&presets, world, uri) || presets.count == 0) {
    fbm_bench_fail("no presets for", uri);
  }
  return presets;
}

// With `seconds` of 0 it compares loads, and otherwise slowest blocks.
static Worst find_worst(FbmBench* bench, const char* title, FbmWorkload workload, double seconds)
{
  FbmPresets presets = list_presets(bench->world, workload.uri);
  Worst worst = {0};
  for (size_t i = 0; i < presets.count; ++i) {
    workload.preset = lilv_node_as_uri(presets.entries[i].uri);
    const double percent = seconds > 0.0 ? fbm_bench_slowest_percent(bench, workload, seconds)
                                         : fbm_bench_load_percent(bench, workload);
    if (percent > worst.percent) {
      worst.percent = percent;
      snprintf(worst.title, sizeof(worst.title), "%s: %s", title, presets.entries[i].label);
    }
  }
  fbm_presets_clear(&presets);
  return worst;
}

void fbm_bench_dearest_preset(FbmBench* bench, const char* title, FbmWorkload workload,
                              double most_percent)
{
  const Worst worst = find_worst(bench, title, workload, 0.0);
  fbm_bench_report(bench, worst.title, worst.percent, "% of a core", most_percent);
}

void fbm_bench_slowest_preset_block(FbmBench* bench, const char* title, FbmWorkload workload,
                                    double seconds, double most_percent)
{
  const Worst worst = find_worst(bench, title, workload, seconds);
  fbm_bench_report(bench, worst.title, worst.percent, "% of its time", most_percent);
}

enum {
  SHORT_BLOCK_FRAMES = 64,
  BLOCKS_A_PRESET = 150,
  BLOCKS_A_JUMP = 50, // so that one comes with each new preset
};

// On the first round through the presets each glides in, and on the second each comes with a jump.
static void change_presets(FbmInstance* instance, uint64_t block)
{
  if (block % BLOCKS_A_PRESET == 0) {
    FbmPresets presets =
        list_presets(instance->world, lilv_node_as_uri(lilv_plugin_get_uri(instance->plugin)));
    const uint64_t turn = block / BLOCKS_A_PRESET;
    fbm_bench_load_preset(instance, lilv_node_as_uri(presets.entries[turn % presets.count].uri));
    const bool jumps = turn >= presets.count;
    fbm_presets_clear(&presets);
    if (!jumps) {
      return;
    }
  }
  if (block % BLOCKS_A_JUMP == 0) {
    fbm_instance_send_position(instance, 0,
                               (FbmHostPosition){.frame = (int64_t)block * 1009, .speed = 1});
  }
}

void fbm_bench_slowest_changing_block(FbmBench* bench, const char* title, FbmWorkload workload)
{
  FbmPresets presets = list_presets(bench->world, workload.uri);
  const size_t blocks = 2 * presets.count * BLOCKS_A_PRESET;
  fbm_presets_clear(&presets);
  workload.block_frames = SHORT_BLOCK_FRAMES;
  workload.script = change_presets;
  fbm_bench_slowest_block(bench, title, workload, (double)blocks * SHORT_BLOCK_FRAMES / 48000.0,
                          25.0);
}

static void turn_hurst(FbmInstance* instance, uint64_t block)
{
  *fbm_instance_floats(instance, "hurst") = 0.75F + sinf(0.02F * (float)block);
}

void fbm_bench_slowest_lanes_block(FbmBench* bench, const char* uri)
{
  const FbmWorkload moving = {
      .uri = uri, .sweep = {"frequency", 0.1F, 100}, .input_level = 0.25F, .script = turn_hurst};
  fbm_bench_slowest_preset_block(bench, "the slowest block, with controls moving", moving, 60, 5.0);
  fbm_bench_slowest_changing_block(bench, "the slowest block of 64, with presets and jumps",
                                   (FbmWorkload){.uri = uri, .input_level = 0.25F});
}
