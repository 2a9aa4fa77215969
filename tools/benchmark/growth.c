// How cost grows, and whether quiet is dearer than loud.
#include "benchmark.h"

#include "ports/catalog.h"

#include <stdio.h>

static void grow_octaves(FbmBench* bench)
{
  const FbmWorkload sixteen = {.uri = FBM_URI_PREFIX "texture"};
  fbm_bench_heading("Texture over its cost at 16 octaves");
  for (uint32_t octaves = 1; octaves <= 32; octaves *= 2) {
    char controls[32];
    snprintf(controls, sizeof(controls), "octaves=%u", octaves);
    FbmWorkload workload = sixteen;
    workload.controls = controls;
    fbm_bench_compare(bench, controls, workload, sixteen, FBM_NO_TARGET);
  }
}

static void grow_plugin(FbmBench* bench, const FbmPlugin* plugin)
{
  const bool plays_notes = fbm_plugin_find_port(plugin, "voices") != FBM_NO_PORT;
  const FbmWorkload one = {.uri = plugin->uri, .notes = plays_notes ? 8 : 0, .input_level = 0.25F};
  char title[64];
  snprintf(title, sizeof(title), "%s over one at 48 kHz", plugin->name);
  fbm_bench_heading(title);
  for (uint32_t kilohertz = 96; kilohertz <= 192; kilohertz *= 2) {
    FbmWorkload faster = one;
    faster.rate_hz = 1000.0 * kilohertz;
    snprintf(title, sizeof(title), "%u kHz", kilohertz);
    fbm_bench_compare(bench, title, faster, one, FBM_NO_TARGET);
  }
  for (uint32_t instances = 10; instances <= 100; instances *= 10) {
    FbmWorkload many = one;
    many.shares = many.instances = instances;
    snprintf(title, sizeof(title), "each of %u instances", instances);
    fbm_bench_compare(bench, title, many, one, FBM_NO_TARGET);
  }
  if (fbm_plugin_find_port(plugin, "in_l") != FBM_NO_PORT) {
    FbmWorkload quiet = one;
    quiet.input_level = 0.0F;
    fbm_bench_compare(bench, "silent input", quiet, one, FBM_NO_DEARER);
    quiet.input_level = 1e-39F;
    fbm_bench_compare(bench, "denormal input", quiet, one, FBM_NO_DEARER);
  }
}

void fbm_bench_growth(FbmBench* bench)
{
  grow_octaves(bench);
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    grow_plugin(bench, fbm_catalog_plugin(i));
  }
}
