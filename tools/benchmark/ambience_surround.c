#include "benchmark.h"

#define URI "urn:fbm-lv2:ambience-surround"
#define SEVEN_SPEAKERS "layout=2"

void fbm_bench_ambience_surround(FbmBench* bench)
{
  fbm_bench_heading("Ambience Surround, in 7.1");
  fbm_bench_compare(bench, "default controls, over stereo",
                    (FbmWorkload){.uri = URI, .controls = SEVEN_SPEAKERS},
                    (FbmWorkload){.uri = "urn:fbm-lv2:ambience"}, FBM_NO_TARGET);
  fbm_bench_slowest_ambience_block(bench, URI, SEVEN_SPEAKERS);
  fbm_bench_memory(bench, URI, 8.0);
}
