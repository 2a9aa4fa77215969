#include "benchmark.h"

#define MODULATOR "urn:fbm-lv2:mod"

static FbmWorkload modulator(const char* controls)
{
  return (FbmWorkload){.uri = MODULATOR, .controls = controls, .input_level = 0.25F};
}

void fbm_bench_mod(FbmBench* bench)
{
  fbm_bench_heading("Modulator");
  fbm_bench_load(bench, "default controls", modulator(NULL), 0.05);
  fbm_bench_load(bench, "four lanes sent, synced and looped",
                 modulator("cc_2=1 cc_3=120 cc_4=121 fine=1 cc_rate=500 sync=48 loop_beats=8"),
                 0.05);
  fbm_bench_load(bench, "16 octaves", modulator("octaves=16"), 0.05);
  fbm_bench_load(bench, "frequency swept",
                 (FbmWorkload){.uri = MODULATOR, .sweep = {"frequency", 0.1F, 10}}, FBM_NO_TARGET);
  fbm_bench_slowest_lanes_block(bench, MODULATOR);
  fbm_bench_memory(bench, MODULATOR, 1.0);
}
