// Each plugin plays for 24 hours, and its last hour is held against its first.
#include "benchmark.h"

#include "dsp/random.h"
#include "host/events.h"
#include "ports/catalog.h"

#include <math.h>
#include <stdio.h>

enum {
  RATE_HZ = 48000,
  BLOCK = RATE_HZ / 10,
  BLOCKS_AN_HOUR = 36000,
};

typedef struct {
  double cpu_seconds;
  double energy; // of the first output; not finite if any sample was not
} Hour;

// Every hour is the same: H circles once a minute, and a note begins each second.
static void perform(FbmInstance* instance, uint32_t block)
{
  *fbm_instance_floats(instance, "hurst") = 0.5F + 0.4F * sinf((float)(block % 600) * 0.010472F);
  if (block % 5 == 0) {
    const uint8_t message[] = {block % 10 ? 0x80 : 0x90, (uint8_t)(36 + block / 10 * 7 % 48), 100};
    fbm_instance_send_midi(instance, 0, message, sizeof(message));
  }
}

static Hour play_hour(FbmInstance* instance, bool lanes)
{
  const float* out =
      lanes ? fbm_instance_floats(instance, "value_1") : fbm_instance_signal(instance, false, 0);
  Hour hour = {0};
  for (uint32_t block = 0; block < BLOCKS_AN_HOUR; ++block) {
    perform(instance, block);
    const double start = fbm_bench_cpu_seconds();
    fbm_instance_run(instance, BLOCK);
    hour.cpu_seconds += fbm_bench_cpu_seconds() - start;
    for (uint32_t n = 0; n < (lanes ? 1 : BLOCK); ++n) {
      const float x = lanes ? out[n] - 0.5F : out[n];
      hour.energy += (double)(x * x);
    }
  }
  return hour;
}

static void play_day(FbmBench* bench, const FbmPlugin* plugin)
{
  FbmInstance* instance = fbm_instance_new(bench->world, plugin->uri, RATE_HZ, BLOCK);
  if (!instance || !fbm_instance_set(instance, "seed=1")) {
    fbm_bench_fail("cannot load", plugin->uri);
  }
  float* in = fbm_instance_floats(instance, "in_l");
  for (uint32_t n = 0; in && n < BLOCK; ++n) {
    in[n] = 0.1F * (float)(fbm_random_uniform(0, n) - 0.5);
  }
  const bool lanes = fbm_plugin_find_port(plugin, "min_1") != FBM_NO_PORT;
  const Hour first = play_hour(instance, lanes);
  Hour last = first;
  double worst_db = 0.0;
  for (uint32_t hour = 1; hour < 24; ++hour) {
    last = play_hour(instance, lanes);
    const double db = fabs(10.0 * log10(last.energy / first.energy));
    worst_db = db <= worst_db || isnan(worst_db) ? worst_db : db;
  }
  char title[64];
  snprintf(title, sizeof(title), "%s: the level of the hour least like the first", plugin->id);
  fbm_bench_report(bench, title, worst_db, "dB", 0.5);
  snprintf(title, sizeof(title), "%s: the cost of the last hour over the first", plugin->id);
  fbm_bench_report(bench, title, last.cpu_seconds / first.cpu_seconds, "", FBM_NO_TARGET);
  fbm_instance_free(instance);
}

void fbm_bench_day(FbmBench* bench)
{
  fbm_bench_heading("A day of play");
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    play_day(bench, fbm_catalog_plugin(i));
  }
}
