#include "benchmark.h"

#define URI "urn:fbm-lv2:ambience-surround"

void fbm_bench_ambience_surround(FbmBench* bench)
{
  fbm_bench_heading("Ambience Surround");
  fbm_bench_load(bench, "default controls", (FbmWorkload){.uri = URI}, FBM_NO_TARGET);
  fbm_bench_memory(bench, URI, 8.0);
}
