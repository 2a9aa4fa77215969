// The Ambience beside the loop that it replaces: the same sound, decoded from Ogg Vorbis.
#include "benchmark.h"

#include "host/events.h"
#include "host/presets.h"
#include "sound_file/sound_file.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define URI "urn:fbm-lv2:ambience"

enum {
  RATE_HZ = 48000,
  BLOCK_FRAMES = 256,
  SHORT_BLOCK_FRAMES = 64,
  BLOCKS_A_PRESET = 3001, // four seconds; a prime, so that changes fall on every phase of a hop
  BLOCKS_A_JUMP = 211,
};

static FbmPresets list_presets(FbmWorld* world)
{
  FbmPresets presets = {0};
  if (!fbm_presets_add(&presets, world, URI) || presets.count == 0) {
    fbm_bench_fail("no presets for", URI);
  }
  return presets;
}

static double decode_round(void* loop)
{
  const uint32_t seconds = 2;
  float samples[2 * BLOCK_FRAMES];
  const double start = fbm_bench_cpu_seconds();
  for (uint32_t i = 0; i < seconds * RATE_HZ / BLOCK_FRAMES; ++i) {
    if (fbm_sound_file_read(loop, samples, BLOCK_FRAMES) < BLOCK_FRAMES) {
      fbm_bench_fail("too short", "bench.ogg");
    }
  }
  return (fbm_bench_cpu_seconds() - start) / seconds;
}

static double cost_over_vorbis(FbmBench* bench, const FbmPresetEntry* preset)
{
  char text[PATH_MAX];
  snprintf(text, sizeof(text),
           "tools/render/fbm-render -q -p \"%s\" -d 31 -b float -o - | "
           "ffmpeg -v error -y -i - -c:a libvorbis -q:a 5 bench.ogg",
           preset->label);
  fbm_bench_command(bench, text);
  snprintf(text, sizeof(text), "%s/bench.ogg", bench->build);
  FbmSoundError error;
  FbmSoundFile* loop = fbm_sound_file_open(text, &error);
  if (!loop) {
    fbm_bench_fail(text, error.text);
  }
  const FbmWorkload ours = {
      .uri = URI, .preset = lilv_node_as_uri(preset->uri), .controls = "seed=1"};
  const double ratio = fbm_bench_ratio(bench, ours, (FbmContender){decode_round, loop});
  fbm_sound_file_close(loop);
  remove(text);
  return ratio;
}

static void race_vorbis(FbmBench* bench)
{
  FbmPresets presets = list_presets(bench->world);
  double* ratios = calloc(presets.count, sizeof(double));
  if (!ratios) {
    fbm_bench_fail("out of memory", URI);
  }
  size_t dearest = 0;
  for (size_t i = 0; i < presets.count; ++i) {
    ratios[i] = cost_over_vorbis(bench, &presets.entries[i]);
    dearest = ratios[i] > ratios[dearest] ? i : dearest;
  }
  char title[128];
  snprintf(title, sizeof(title), "the same for the dearest: %s", presets.entries[dearest].label);
  fbm_bench_report(bench, "the median preset, over decoding its sound from Ogg Vorbis",
                   fbm_bench_median(ratios, presets.count), "", 1.0);
  fbm_bench_report(bench, title, ratios[presets.count - 1], "", 2.5);
  free(ratios);
  fbm_presets_clear(&presets);
}

static void unsettle(FbmInstance* ambience, uint64_t block)
{
  if (block % BLOCKS_A_PRESET == 0) {
    FbmPresets presets = list_presets(ambience->world);
    const FbmPresetEntry* next = &presets.entries[block / BLOCKS_A_PRESET % presets.count];
    fbm_bench_load_preset(ambience, lilv_node_as_uri(next->uri));
    fbm_presets_clear(&presets);
  }
  if (block % BLOCKS_A_JUMP == BLOCKS_A_JUMP - 1) {
    fbm_instance_send_position(ambience, 0,
                               (FbmHostPosition){.frame = (int64_t)block * 1009, .speed = 1});
  }
  *fbm_instance_floats(ambience, "seed") = 1.0F;
  *fbm_instance_floats(ambience, "density") = 4.0F;
  *fbm_instance_floats(ambience, "pitch") = 24.0F * sinf(0.004F * (float)block);
  *fbm_instance_floats(ambience, "colour") = 6.0F * sinf(0.003F * (float)block);
}

void fbm_bench_slowest_ambience_block(FbmBench* bench, const char* uri, const char* controls)
{
  FbmPresets presets = list_presets(bench->world);
  const size_t blocks = (presets.count + 1) * BLOCKS_A_PRESET;
  fbm_presets_clear(&presets);
  const FbmWorkload workload = {
      .uri = uri, .controls = controls, .block_frames = SHORT_BLOCK_FRAMES, .script = unsettle};
  fbm_bench_slowest_block(bench, "the slowest block of 64: jumps, presets, sweeps and density 4",
                          workload, (double)blocks * SHORT_BLOCK_FRAMES / RATE_HZ, 25.0);
}

void fbm_bench_ambience(FbmBench* bench)
{
  fbm_bench_heading("Ambience");
  race_vorbis(bench);
  fbm_bench_load(bench, "default controls", (FbmWorkload){.uri = URI}, FBM_NO_TARGET);
  fbm_bench_slowest_ambience_block(bench, URI, NULL);
  fbm_bench_memory(bench, URI, 8.0);
}
