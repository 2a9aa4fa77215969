// Usage: fbm-benchmark BUILD [SECTION...]
#include "benchmark.h"

#include "dsp/simd/isa.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#define SECTION(id) {#id, fbm_bench_##id},
static const struct {
  const char* name;
  void (*run)(FbmBench* bench);
} sections[] = {FBM_EACH_SECTION(SECTION)};

enum {
  SECTION_COUNT = sizeof(sections) / sizeof(sections[0])
};

static void run_section(FbmBench* bench, const char* name)
{
  for (size_t i = 0; i < SECTION_COUNT; ++i) {
    if (strcmp(sections[i].name, name) == 0) {
      sections[i].run(bench);
      return;
    }
  }
  fbm_bench_fail("no such section", name);
}

int main(int argc, char** argv)
{
  FbmBench bench = {.world = fbm_world_new(), .build = argc > 1 ? argv[1] : "build"};
  char bundles[PATH_MAX];
  snprintf(bundles, sizeof(bundles), "%s/lv2", bench.build);
  if (!bench.world || !fbm_world_load_bundle(bench.world, bundles, "fbm.lv2")) {
    fbm_bench_fail("no plugins in", bundles);
  }
  fbm_world_load_bundle(bench.world, bundles, "fbm-presets.lv2");
  // Only the peers' own bundles, since an installed fbm.lv2 must not stand in for the built one.
  fbm_world_load_bundle(bench.world, "/usr/lib/lv2", "testsignal.lv2");
  fbm_world_load_bundle(bench.world, "/usr/lib/lv2", "mda.lv2");

  printf("Vector path: %s. Ratios are of CPU time, so lower is cheaper.\n",
         fbm_isa_name(fbm_isa_choose()));
  for (size_t i = 0; argc <= 2 && i < SECTION_COUNT; ++i) {
    sections[i].run(&bench);
  }
  for (int i = 2; i < argc; ++i) {
    run_section(&bench, argv[i]);
  }
  printf("\n%u targets missed\n", bench.misses);
  fbm_world_free(bench.world);
  return bench.misses > 0;
}
