#include "benchmark.h"

#define DRIFT "urn:fbm-lv2:drift"

static FbmWorkload drift(const char* controls)
{
  return (FbmWorkload){.uri = DRIFT, .controls = controls, .input_level = 0.25F};
}

void fbm_bench_drift(FbmBench* bench)
{
  const char* everything = "pitch=40 tremolo=1 pan=1 tone=1 width=1 mix=0.5";
  const FbmWorkload detune = {.uri = "http://drobilla.net/plugins/mda/Detune",
                              .input_level = 0.25F};

  fbm_bench_heading("Drift");
  fbm_bench_load(bench, "default controls", drift(NULL), FBM_NO_TARGET);
  fbm_bench_load(bench, "every depth, unlinked", drift(everything), FBM_NO_TARGET);
  fbm_bench_load(bench, "16 octaves", drift("octaves=16"), FBM_NO_TARGET);
  fbm_bench_compare(bench, "default controls over MDA Detune", drift(NULL), detune, FBM_NO_TARGET);
  fbm_bench_slowest_lanes_block(bench, DRIFT);
  fbm_bench_memory(bench, DRIFT, 1.0);
}
