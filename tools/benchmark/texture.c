#include "benchmark.h"

#include "host/events.h"
#include "ports/texture.h"

#define TEXTURE "urn:fbm-lv2:texture"

static FbmWorkload channel(const char* controls)
{
  return (FbmWorkload){.uri = TEXTURE, .controls = controls, .shares = 2};
}

static FbmWorkload swept(const char* symbol, float from, float to)
{
  return (FbmWorkload){.uri = TEXTURE, .sweep = {symbol, from, to}, .shares = 2};
}

// Moves every continuous control up and back each second, which also switches on every part that a
// preset leaves off. Every other second the transport jumps.
static void unsettle(FbmInstance* texture, uint64_t block)
{
  const uint64_t period = 188; // blocks
  const float step = (block % period < period / 2 ? 0.2F : -0.2F) / (float)period;
  for (uint32_t i = 0; i < FBM_TEXTURE_PORT_COUNT; ++i) {
    const FbmPort* port = &fbm_texture_plugin.ports[i];
    if (port->kind == FBM_CONTROL_IN && fbm_port_is_continuous(port)) {
      float* value = texture->ports[i].buffer;
      *value += step * (port->flags & FBM_LOGARITHMIC ? *value : port->max - port->min);
    }
  }
  if (block % (2 * period) == period + period / 2) {
    fbm_instance_send_position(texture, 0, (FbmHostPosition){.frame = (int64_t)block, .speed = 1});
  }
}

static void scrub(FbmInstance* texture, uint64_t block)
{
  fbm_instance_send_position(texture, 0,
                             (FbmHostPosition){.frame = (int64_t)block * 10007, .speed = 1});
}

#define RINGING "seed=1 grains=1 filter=2 resonance=1 lowcut=20 grain_decay=0.2 "
#define CROWDED "seed=1 grains=0.5 grain_rate=5000 motion_level=0.5 motion_rate=1 "
#define DEAREST                                                                                    \
  "grain_decay=200 basis=3 octaves=32 lacunarity=1.2 warp=0.5 swell=0.5 level_mode=1 "             \
  "filter=1 band_low=50 band_high=9000 notch=1000"

static void bench_living_textures(FbmBench* bench)
{
  const FbmWorkload seeded = {.uri = TEXTURE, .controls = "seed=1"};
  const FbmWorkload unsettled = {.uri = TEXTURE, .controls = "seed=1", .script = unsettle};

  fbm_bench_heading("Texture's presets, grains and filters");
  fbm_bench_dearest_preset(bench, "the dearest preset", seeded, 1.0);
  fbm_bench_slowest_preset_block(bench, "the slowest block, with all controls moving and seeks",
                                 unsettled, 60, 5.0);
  fbm_bench_load(bench, "the most grains that may overlap",
                 (FbmWorkload){.uri = TEXTURE, .controls = CROWDED "grain_decay=200"},
                 FBM_NO_TARGET);
  fbm_bench_slowest_block(
      bench, "their slowest block, with all controls moving and seeks",
      (FbmWorkload){.uri = TEXTURE, .controls = CROWDED "grain_decay=200", .script = unsettle}, 60,
      5.0);
  fbm_bench_slowest_changing_block(bench, "the slowest block of 64, with presets and jumps",
                                   seeded);
  fbm_bench_slowest_block(
      bench, "the same with every part at its dearest",
      (FbmWorkload){
          .uri = TEXTURE, .controls = CROWDED DEAREST, .block_frames = 64, .script = unsettle},
      10, 25.0);
  fbm_bench_slowest_block(
      bench, "the same with a jump in every block",
      (FbmWorkload){
          .uri = TEXTURE, .controls = CROWDED DEAREST, .block_frames = 64, .script = scrub},
      2, FBM_NO_TARGET);
  fbm_bench_compare(bench, "filters ringing out into silence, over filters kept loud",
                    channel(RINGING "grain_rate=0.5"), channel(RINGING "grain_rate=200"), 1.0);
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
  fbm_bench_compare(bench, "both band limits", channel("band_low=500 band_high=2000"), x42, 1.5);

  fbm_bench_heading("Texture over its default cost");
  fbm_bench_compare(bench, "H swept", swept("hurst", -1.5F, 2), still, 1.5);
  fbm_bench_compare(bench, "L swept", swept("lacunarity", 1.5F, 3), still, 2.5);
  fbm_bench_compare(bench, "blocks of 32",
                    (FbmWorkload){.uri = TEXTURE, .block_frames = 32, .shares = 2}, still, 1.3);
  fbm_bench_compare(bench, "96 kHz", (FbmWorkload){.uri = TEXTURE, .rate_hz = 96000, .shares = 2},
                    still, 2.4);
  fbm_bench_compare(bench, "192 kHz", (FbmWorkload){.uri = TEXTURE, .rate_hz = 192000, .shares = 2},
                    still, 4.8);
  fbm_bench_load(bench, "default controls", (FbmWorkload){.uri = TEXTURE}, FBM_NO_TARGET);
  fbm_bench_memory(bench, TEXTURE, 1.0);
  bench_living_textures(bench);
}
