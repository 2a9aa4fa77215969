// The bare octave sum, beside the one that most programs reach for.
#include "benchmark.h"

#include "dsp/noise/sum.h"

#include <stdio.h>
#include <stdlib.h>

#if FBM_HAS_STB
#include <stb_perlin.h>

enum {
  RATE_HZ = 48000,
  OCTAVES = 16,
  FRAMES = 375 * FBM_TICK_FRAMES,
};

typedef struct {
  FbmSumModel model;
  FbmSum sum;
  FbmSumChannel channel;
  float out[FRAMES];
} Bench;

static double our_round(void* data)
{
  Bench* own = data;
  const FbmSumSettings settings = own->sum.settings;
  const double start = fbm_bench_cpu_seconds();
  for (size_t n = 0; n < FRAMES; n += FBM_TICK_FRAMES) {
    fbm_sum_advance(&own->sum, &settings);
    fbm_sum_render(&own->sum, &own->channel, own->out + n);
  }
  return fbm_bench_cpu_seconds() - start;
}

static double stb_round(void* data)
{
  float* out = data;
  const double start = fbm_bench_cpu_seconds();
  for (size_t n = 0; n < FRAMES; ++n) {
    out[n] = stb_perlin_fbm_noise3((float)n * (40.0F / RATE_HZ), 0.5F, 0.5F, 2.0F, 1.0F, OCTAVES);
  }
  return fbm_bench_cpu_seconds() - start;
}

void fbm_bench_sum(FbmBench* bench)
{
  Bench* own = calloc(1, sizeof(Bench));
  if (!own) {
    fbm_bench_fail("out of memory", "the sum");
  }
  const FbmSumSettings pink = {.fractal = {0.0, 2.0, OCTAVES}, .frequency_hz = 20.0};
  fbm_sum_model_init(&own->model, RATE_HZ, fbm_isa_choose());
  fbm_sum_seek(&own->sum, &own->model, &pink, 0);
  fbm_sum_channel_init(&own->channel, 1, 0);
  fbm_bench_heading("The octave sum");
  fbm_bench_race(bench, "16 octaves, over stb_perlin_fbm_noise3", (FbmContender){our_round, own},
                 (FbmContender){stb_round, own->out}, 41, 1.0 / 50.0);
  free(own);
}
#else
void fbm_bench_sum(FbmBench* bench)
{
  (void)bench;
  puts("\nThe octave sum's peer, stb, is not installed.");
}
#endif
