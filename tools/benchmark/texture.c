#include "benchmark.h"

#define TEXTURE "urn:fbm-lv2:texture"

static FbmWorkload channel(const char* controls)
{
  return (FbmWorkload){.uri = TEXTURE, .controls = controls, .shares = 2};
}

static FbmWorkload swept(const char* symbol, float from, float to)
{
  return (FbmWorkload){.uri = TEXTURE, .sweep = {symbol, from, to}, .shares = 2};
}

void fbm_bench_texture(FbmBench* bench)
{
  const FbmWorkload x42 = {.uri = "http://gareus.org/oss/lv2/testsignal", .controls = "mode=4"};
  const FbmWorkload still = channel(NULL);

  fbm_bench_heading("Texture, a channel, over x42's pink noise");
  fbm_bench_compare(bench, "default controls", still, x42, 0.6);
  fbm_bench_compare(bench, "H = -1.5", channel("hurst=-1.5"), x42, 0.6);
  fbm_bench_compare(bench, "H = 0.7, L = 2.1", channel("hurst=0.7 lacunarity=2.1"), x42, 0.6);
  fbm_bench_compare(bench, "H = 2, L = 1.9", channel("hurst=2 lacunarity=1.9"), x42, 0.6);
  fbm_bench_compare(bench, "L = 1.2", channel("lacunarity=1.2"), x42, 1.0);
  fbm_bench_compare(bench, "L = 8", channel("lacunarity=8"), x42, 1.0);
  fbm_bench_compare(bench, "midpoint", channel("basis=1"), x42, 1.0);

  fbm_bench_heading("Texture over its default cost");
  fbm_bench_compare(bench, "H swept", swept("hurst", -1.5F, 2), still, 1.5);
  fbm_bench_compare(bench, "L swept", swept("lacunarity", 1.5F, 3), still, FBM_NO_TARGET);
  fbm_bench_compare(bench, "blocks of 32",
                    (FbmWorkload){.uri = TEXTURE, .block_frames = 32, .shares = 2}, still, 1.3);
  fbm_bench_compare(bench, "192 kHz", (FbmWorkload){.uri = TEXTURE, .rate_hz = 192000, .shares = 2},
                    still, FBM_NO_TARGET);
  fbm_bench_load(bench, "default controls", (FbmWorkload){.uri = TEXTURE}, FBM_NO_TARGET);
  fbm_bench_memory(bench, TEXTURE, 1.0);
}
