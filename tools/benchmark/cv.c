#include "benchmark.h"

#define CV "urn:fbm-lv2:cv"

static FbmWorkload lanes(const char* controls)
{
  return (FbmWorkload){.uri = CV, .controls = controls};
}

void fbm_bench_cv(FbmBench* bench)
{
  const FbmWorkload texture = {.uri = "urn:fbm-lv2:texture"};

  fbm_bench_heading("CV's four lanes over Texture's stereo pair");
  fbm_bench_compare(bench, "default controls", lanes(NULL), texture, 1.0);
  fbm_bench_compare(bench, "midpoint", lanes("basis=1"), texture, 1.0);
  fbm_bench_compare(bench, "ridged", lanes("basis=2"), texture, 1.0);
  fbm_bench_compare(bench, "held", lanes("basis=3"), texture, 1.0);
  // CV has no tail, and so draws every fast layer. These two only keep it from getting dearer.
  fbm_bench_compare(bench, "10 octaves", lanes("octaves=10"), texture, 1.5);
  fbm_bench_compare(bench, "16 octaves, up to 16 kHz", lanes("octaves=16"), texture, 3.6);
  fbm_bench_slowest_lanes_block(bench, CV);
  fbm_bench_memory(bench, CV, 1.0);
}
