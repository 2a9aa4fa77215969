#include "benchmark.h"

#include "host/events.h"
#include "host/presets.h"

#include <math.h>
#include <stdio.h>

#define SYNTH "urn:fbm-lv2:synth"
#define FILTERED "voices=32 cutoff=2000 resonance=0.3 filter_env=0.3 "

// Velocity to H, the envelope to roughness, the LFO to pitch and an fBm curve to the cutoff.
#define FOUR_ROUTES                                                                                \
  "mod1_source=1 mod1_amount=-0.7 mod2_source=7 mod2_target=1 mod2_amount=-0.4 "                   \
  "mod3_source=8 mod3_target=3 mod3_amount=0.1 mod4_source=9 mod4_target=4 mod4_amount=0.2 "

// H moves all the time, over its widest range, with every source that costs anything.
#define ALL_ROUTES                                                                                 \
  "mod1_source=10 mod1_amount=1 mod2_source=7 mod2_target=1 mod2_amount=-0.4 "                     \
  "mod3_source=8 mod3_target=3 mod3_amount=0.1 mod4_source=9 mod4_target=4 mod4_amount=0.2 "       \
  "mod5_source=9 mod5_target=7 mod5_amount=1 mod6_source=8 mod6_target=6 mod6_amount=0.1 "         \
  "mod7_source=11 mod7_target=8 mod7_amount=0.2 mod8_source=10 mod8_target=9 mod8_amount=0.5 "
#define TERRAIN "evolve=2 shape=2 layers=4 "

enum {
  PHRASE_BLOCKS = 375 // two seconds
};

static FbmWorkload held(uint32_t notes, const char* controls)
{
  return (FbmWorkload){.uri = SYNTH, .controls = controls, .notes = notes};
}

static FbmWorkload played(void (*script)(FbmInstance*, uint64_t), const char* controls)
{
  return (FbmWorkload){.uri = SYNTH, .controls = controls, .script = script};
}

static void play_chord(FbmInstance* synth, uint32_t root, uint32_t notes)
{
  for (uint32_t i = 0; i < notes; ++i) {
    fbm_instance_send_midi(synth, 0, (const uint8_t[]){0x90, (uint8_t)(root + 5 * i), 100}, 3);
  }
}

static void release_all(FbmInstance* synth)
{
  fbm_instance_send_midi(synth, 0, (const uint8_t[]){0xB0, 123, 0}, 3);
}

static void hold_chords(FbmInstance* synth, uint64_t block)
{
  if (block % PHRASE_BLOCKS == 0) {
    play_chord(synth, 36, 8);
  }
}

static void tap_chords(FbmInstance* synth, uint64_t block)
{
  hold_chords(synth, block);
  if (block % PHRASE_BLOCKS == 2) {
    release_all(synth);
  }
}

// Chords all over the keyboard, while the dearest controls are turned half of the time.
static void perform(FbmInstance* synth, uint64_t block)
{
  if (block % PHRASE_BLOCKS == 0) {
    release_all(synth);
    play_chord(synth, 24 + (uint32_t)(block / PHRASE_BLOCKS * 17 % 60), 4);
  }
  if (block / 250 % 2) {
    const float turn = sinf(0.02F * (float)block);
    *fbm_instance_floats(synth, "hurst") = 0.5F + turn;
    *fbm_instance_floats(synth, "lacunarity") = 2.0F + 0.7F * turn;
    *fbm_instance_floats(synth, "octaves") = 12.0F - 4.0F * turn;
    *fbm_instance_floats(synth, "cutoff") = 2000.0F * exp2f(3.0F * turn);
  }
}

static void perform_in_a_loop(FbmInstance* synth, uint64_t block)
{
  if (block % (3 * (uint64_t)PHRASE_BLOCKS) == 0) {
    fbm_instance_send_position(synth, 0, (FbmHostPosition){.frame = 480000, .speed = 1});
  }
  perform(synth, block);
}

// A loop of 0.4 s in blocks of 64 frames. The jump falls at a new place in the tick each time.
static void loop_transport(FbmInstance* synth, uint64_t block)
{
  if (block % 300 == 299) {
    fbm_instance_send_position(
        synth, 0, (FbmHostPosition){.frame = 480000 + 1237 * (int64_t)block, .speed = 1});
  }
}

// The same, where every pass ends its 32 notes and plays them again.
static void loop_with_notes(FbmInstance* synth, uint64_t block)
{
  loop_transport(synth, block);
  if (block % 300 == 299) {
    release_all(synth);
    for (uint8_t i = 0; i < 32; ++i) {
      fbm_instance_send_midi(synth, 0, (const uint8_t[]){0x90, (uint8_t)(24 + 3 * i), 100}, 3);
    }
  }
}

// The same again, with the next factory preset at each pass. All keep 32 voices.
static void loop_with_presets(FbmInstance* synth, uint64_t block)
{
  FbmPresets presets = {0};
  if (block % 300 == 149 && fbm_presets_add(&presets, synth->world, SYNTH)) {
    fbm_bench_load_preset(synth,
                          lilv_node_as_uri(presets.entries[block / 300 % presets.count].uri));
    fbm_instance_set(synth, "voices=32");
    fbm_presets_clear(&presets);
  }
  loop_with_notes(synth, block);
}

static void bench_growth(FbmBench* bench, FbmWorkload eight)
{
  fbm_bench_heading("Synth, over its cost with 8 voices");
  for (uint32_t notes = 1; notes <= 32; notes *= notes == 4 ? 4 : 2) {
    char title[32];
    snprintf(title, sizeof(title), "%u sounding", notes);
    fbm_bench_compare(bench, title, held(notes, FILTERED), eight, FBM_NO_TARGET);
  }
  fbm_bench_compare(bench, "4 layers", held(8, FILTERED "layers=4"), eight, FBM_NO_TARGET);
  fbm_bench_compare(bench, "evolve at 0.5 Hz", held(8, FILTERED "evolve=0.5"), eight,
                    FBM_NO_TARGET);
  fbm_bench_compare(bench, "evolve at 10 Hz", held(8, FILTERED "evolve=10"), eight, FBM_NO_TARGET);
  fbm_bench_compare(bench, "drive", held(8, FILTERED "drive=0.5"), eight, FBM_NO_TARGET);
  fbm_bench_compare(bench, "the 24 dB filter", held(8, FILTERED "filter_slope=1"), eight,
                    FBM_NO_TARGET);
  fbm_bench_compare(bench, "noise", held(8, FILTERED "noise=0.5"), eight, FBM_NO_TARGET);
  FbmWorkload small_blocks = eight;
  small_blocks.block_frames = 32;
  fbm_bench_compare(bench, "blocks of 32", small_blocks, eight, 1.3);
  fbm_bench_compare(bench, "decaying tails, over held notes",
                    played(tap_chords, FILTERED "release=2"),
                    played(hold_chords, FILTERED "release=2"), FBM_NO_DEARER);
}

static void bench_slowest_blocks(FbmBench* bench)
{
  FbmWorkload crowd = held(32, FILTERED "evolve=2");
  crowd.block_frames = 64;
  crowd.sweep.symbol = "hurst";
  crowd.sweep.to = 2;

  fbm_bench_heading("Synth's slowest block");
  fbm_bench_slowest_block(bench, "64 frames, 32 voices, H swept, evolving", crowd, 10, 25);
  crowd.controls = FILTERED TERRAIN;
  fbm_bench_slowest_block(bench, "the same on terrain, with 4 layers", crowd, 10, 25);
  crowd.script = loop_transport;
  fbm_bench_slowest_block(bench, "the same where the transport jumps", crowd, 5, 25);
  crowd.controls = FILTERED TERRAIN ALL_ROUTES;
  fbm_bench_slowest_block(bench, "the same with all eight routes", crowd, 5, 25);
  crowd.script = loop_with_notes;
  crowd.controls = FILTERED TERRAIN;
  fbm_bench_slowest_block(bench, "no route, but 32 notes replaced at each jump", crowd, 5, 25);
  crowd.controls =
      FILTERED TERRAIN ALL_ROUTES "noise=0.2 sub=0.2 drift=5 filter_slope=1 lfo_rate=20";
  fbm_bench_slowest_block(bench, "the same with all routes, noise, sub, drift and 24 dB", crowd, 5,
                          FBM_NO_TARGET);
  fbm_bench_slowest_block(
      bench, "every preset in turn, 32 notes replaced at each jump",
      (FbmWorkload){.uri = SYNTH, .block_frames = 64, .script = loop_with_presets}, 18, 25);
  fbm_bench_slowest_preset_block(bench, "256 frames: any preset, with chords and controls moving",
                                 played(perform, NULL), 20, 5);
  fbm_bench_slowest_preset_block(bench, "the same where the transport jumps",
                                 played(perform_in_a_loop, NULL), 13, 25);
}

void fbm_bench_synth(FbmBench* bench)
{
  const FbmWorkload jx10 = {.uri = "http://drobilla.net/plugins/mda/JX10", .notes = 8};
  const FbmWorkload eight = held(8, FILTERED);

  fbm_bench_heading("Synth");
  fbm_bench_compare(bench, "8 voices with the filter on, over mda JX10's 8", eight, jx10, 0.7);
  fbm_bench_compare(bench, "with four routes, H among them, over mda JX10's 8",
                    held(8, FILTERED FOUR_ROUTES), jx10, 1.0);
  fbm_bench_load(bench, "the 8 voices with no route", eight, FBM_NO_TARGET);
  fbm_bench_load(bench, "no note sounding", held(0, NULL), 0.02);
  fbm_bench_load(bench, "no note sounding, evolve at 0.5 Hz", held(0, "evolve=0.5"), FBM_NO_TARGET);
  fbm_bench_dearest_preset(bench, "the dearest preset, with 8 voices", held(8, NULL),
                           FBM_NO_TARGET);
  fbm_bench_memory(bench, SYNTH, 16);
  bench_growth(bench, eight);
  bench_slowest_blocks(bench);
}
