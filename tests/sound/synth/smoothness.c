// Nothing that a player or a host does makes a click. The wave is so smooth that one would show:
// cutting it off reads as about -20 dB, and the corner of a straight fade as -70.
#include "support/measure.h"
#include "support/score.h"

#include <stdio.h>

#define SMOOTH "shape=1 hurst=2 octaves=2 sustain=1 attack=0.05 release=0.05 "
#define NO_CLICK_DB (-65.0)

static void check(const char* setting, const char* event)
{
  for (int frame = 4096; frame < 4096 + 128; frame += frame % 2 ? 42 : 1) {
    Recording take = score_play(48000, 16000, SMOOTH "%s on 45 127 @%d %s", setting, frame, event);
    for (uint32_t c = 0; c < 2; ++c) {
      const double db = measure_click_db(take.channels[c] + 4000, 12000);
      if (!(db < NO_CLICK_DB)) {
        fail_msg("\"%s\" at frame %d clicks at %.1f dB", event, frame, db);
      }
    }
    recording_free(&take);
  }
}

TEST(stealing_striking_again_and_a_panic_make_no_click)
{
  check("voices=2 on 40 127", "on 50 127 on 52 127 @4300 on 55 127 on 57 127");
  check("on 40 127 on 50 127", "voices=1");
  check("", "on 45 60");
  check("", "off 45 @5000 on 45 127");
  check("", "cc 120 0");
  check("voices=1", "on 57 127 @4300 on 40 127 @4400 off 40");
  check("voices=1 glide=0.05", "on 57 127");
}

TEST(controllers_make_no_click)
{
  check("bend_range=12", "bend 8191 @6000 bend -8192");
  check("", "cc 1 127 pressure 127");
  check("", "cc 7 0 @6000 cc 7 127 cc 10 0 @8000 cc 11 0 cc 10 127");
  check("cutoff=200", "cc 74 127 @8000 cc 74 0 @11000 cc 71 127");
}

TEST(no_control_makes_a_click)
{
  const char* const turns[] = {
      "seed=2",         "hurst=0",      "lacunarity=3",  "octaves=1", "shape=2",    "roughness=0",
      "bias=-1",        "law=1",        "evolve=10",     "layers=4",  "sustain=0",  "filter=3",
      "filter=0",       "cutoff=20000", "resonance=1",   "drift=50",  "tuning=480", "level=-80",
      "enabled=0",      "key_track=1",  "filter_env=-1", "noise=1",   "sub=1",      "drive=1",
      "filter_slope=1", "transpose=5",
  };
  for (size_t i = 0; i < COUNT(turns); ++i) {
    check("cutoff=300", turns[i]);
  }
  check("layers=4", "layers=1");
  check("layers=2 width=0 cutoff=300", "width=1 detune=50");
  check("noise=1 drift=50", "seed=2");
}

TEST(a_jump_makes_no_click)
{
  check("evolve=3 drift=50 noise=0.5", "jump 999999 @4300 jump -5000 @4301 jump 77");
  check("evolve=3 layers=3", "jump 999999 @7700 jump 5");
  check("", "level=-40 shape=1 seed=5 filter=3 jump 12345");
}

TEST(a_jump_that_changes_nothing_is_not_heard)
{
  Recording calm = score_play(48000, 9000, "sustain=1 on 45 127");
  Recording jumped = score_play(48000, 9000, "sustain=1 on 45 127 @4001 jump 555");
  assert_below(measure_difference_db(calm.channels[0] + 4000, jumped.channels[0] + 4000, 500), -45);
  assert_below(measure_difference_db(calm.channels[0] + 4500, jumped.channels[0] + 4500, 4500),
               -120);
  recording_free(&calm);
  recording_free(&jumped);
}

TEST(a_pad_that_is_struck_again_leaves_no_hole)
{
  Recording take = score_play(48000, 40000, SCORE_SINE "attack=0.5 on 81 127 @30000 on 81 127");
  assert_near(measure_peak(take.channels[0] + 30400, 200), 1, 0.01);
  recording_free(&take);
}

TEST(rewiring_a_route_makes_no_click)
{
  for (int target = 0; target < 10; ++target) {
    char event[128];
    snprintf(event, sizeof(event), "mod1_target=%d @8000 mod1_source=2 @12000 mod1_source=0",
             target);
    check("cutoff=300 layers=2 mod1_source=1 mod1_target=6 mod1_amount=0.4", event);
  }
}

// At 10 Hz an edge ends every 2400 frames, and takes 96. A step that took no time would read as
// -20 to -35 dB.
TEST(a_square_lfo_on_any_target_has_soft_edges_and_no_click_between_them)
{
  double worst = -HUGE_VAL;
  for (int i = 0; i < 20; ++i) {
    const size_t start = 13 * (size_t)i;
    Recording take =
        score_play(48000, 16000,
                   SMOOTH "cutoff=300 layers=2 roughness=0.5 lfo_shape=3 lfo_rate=10 mod1_source=8 "
                          "mod1_target=%d mod1_amount=0.4 @%zu on 45 127",
                   i / 2, start);
    const float* x = take.channels[i % 2] + start;
    for (size_t edge = 2400; edge + 2400 + start < take.frames; edge += 2400) {
      worst = fmax(worst, measure_click_db(x + edge - 200, 400));
      assert_below(measure_click_db(x + edge + 32, 2400 - 32 - 96 - 16), NO_CLICK_DB);
    }
    recording_free(&take);
  }
  print_message("figure: a square LFO's edge reads as %.1f dB\n", worst);
  assert_below(worst, -50);
}

RUN_TESTS(cmocka_unit_test(stealing_striking_again_and_a_panic_make_no_click),
          cmocka_unit_test(controllers_make_no_click), cmocka_unit_test(no_control_makes_a_click),
          cmocka_unit_test(a_jump_makes_no_click),
          cmocka_unit_test(a_jump_that_changes_nothing_is_not_heard),
          cmocka_unit_test(a_pad_that_is_struck_again_leaves_no_hole),
          cmocka_unit_test(rewiring_a_route_makes_no_click),
          cmocka_unit_test(a_square_lfo_on_any_target_has_soft_edges_and_no_click_between_them))
