#include "benchmark.h"

#define SYNTH "urn:fbm-lv2:synth"

void fbm_bench_synth(FbmBench* bench)
{
  const FbmWorkload jx10 = {.uri = "http://drobilla.net/plugins/mda/JX10", .notes = 8};
  const FbmWorkload eight = {
      .uri = SYNTH, .controls = "cutoff=2000 resonance=0.3 filter_env=0.3", .notes = 8};

  fbm_bench_heading("Synth, over mda JX10 with 8 voices");
  fbm_bench_compare(bench, "8 voices, filter on", eight, jx10, 0.7);
}
