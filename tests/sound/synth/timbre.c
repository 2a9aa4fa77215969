// A note's own H and roughness, against the same values on the controls.
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"

enum {
  SETTLE = 400,
  PERIOD = 400, // of A2 at 44 kHz
  FRAMES = 12 * PERIOD,
  OCTAVES = 7,
};

// Fits a line to the mean power of the harmonics in each octave, and returns its dB an octave.
static double slope_db(const float* x)
{
  double slope = 0.0;
  for (int octave = 0; octave < OCTAVES; ++octave) {
    double power = 1e-12; // the Koch island has no second or third harmonic, but only rounding
    for (int k = 1 << octave; k < 2 << octave; ++k) {
      power += pow(10, tone_db(x + SETTLE, FRAMES, 44000, 110.0 * k) / 10) / (1 << octave);
    }
    slope += (octave - 3) * 10 * log10(power) / 28;
  }
  return slope;
}

static Recording play(FbmInstance* synth, double hurst, double amount, int timbre)
{
  test_host_set(synth, "hurst=%g mod1_amount=%g", hurst, amount);
  fbm_instance_restart(synth);
  return score_play_on(synth, SETTLE + FRAMES, 4096, "cc 74 %d on 45 127", timbre);
}

// The wider a route reaches, the further apart its tables are, so the widest is tried too.
TEST(a_routed_h_gives_the_slope_and_the_level_of_that_h_on_the_control)
{
  FbmInstance* synth = test_host_open("synth", 44000, "sustain=1 brightness=0 mod1_source=5");
  Dice dice = {1, 0};
  double worst_slope = 0.0;
  double worst_level = 0.0;
  for (uint32_t i = 0; i < 96; ++i) {
    const double hurst = 1.2 * floor(i / 8.0) / 11;
    const double amount = i % 3 ? 1 : roll(&dice, 0.2, 1);
    const int timbre = (int)roll(&dice, hurst > 0.5 ? 64 : 33, 96);
    const double offset = amount * (timbre - 64) / (timbre > 64 ? 63 : 64);
    test_host_set(synth, "seed=%u shape=%u roughness=%g", 1 + i, i % 4, i / 4 % 2 ? 1 : 0.5);
    test_host_set(synth, "lacunarity=%g", i % 5 ? 2 : roll(&dice, 1.6, 3));
    Recording set = play(synth, hurst, 0, 64);
    Recording routed = play(synth, hurst - offset, amount, timbre);
    worst_slope = fmax(worst_slope, fabs(slope_db(routed.channels[0]) - slope_db(set.channels[0])));
    worst_level = fmax(worst_level, fabs(measure_rms_db(routed.channels[0] + SETTLE, FRAMES) -
                                         measure_rms_db(set.channels[0] + SETTLE, FRAMES)));
    recording_free(&set);
    recording_free(&routed);
  }
  test_host_close(synth);
  print_message("figure: a routed H is within %.2f dB an octave and %.3f dB\n", worst_slope,
                worst_level);
  assert_below(worst_slope, 0.75);
  assert_below(worst_level, 1.5);
}

TEST(a_routed_roughness_is_the_wave_of_that_roughness_on_every_shape)
{
  for (uint32_t i = 0; i < 12; ++i) {
    const int velocity = 10 + 10 * (int)i;
    Recording set = score_play(48000, 3000, "shape=%u roughness=%g on 50 %d", i % 4,
                               velocity / 127.0, velocity);
    Recording routed = score_play(48000, 3000,
                                  "shape=%u roughness=0 mod1_source=1 mod1_target=1 "
                                  "mod1_amount=1 on 50 %d",
                                  i % 4, velocity);
    assert_below(measure_difference_db(set.channels[1], routed.channels[1], 3000), -90);
    recording_free(&set);
    recording_free(&routed);
  }
}

TEST(the_level_holds_while_h_and_roughness_move_and_the_waves_evolve)
{
  for (uint32_t i = 0; i < 8; ++i) {
    Recording take =
        score_play(44000, 44000,
                   "sustain=1 shape=%u evolve=%u roughness=0.6 mod1_source=8 mod1_amount=1 "
                   "lfo_rate=1 mod2_source=9 mod2_target=1 mod2_amount=%u on 69 127",
                   i % 4, i, i / 4);
    for (size_t n = SETTLE; n + 400 <= take.frames; n += 400) {
      assert_near(measure_rms_db(take.channels[0] + n, 400), -20, 1.5);
    }
    recording_free(&take);
  }
}

// With H from 1.2 down to 0 and back, the note is compared with one held at each end. The attack
// takes 44 frames, and the decay 220.
TEST(an_envelope_on_h_with_a_decay_of_5_ms_is_heard_from_the_first_frame)
{
  for (size_t start = 0; start < 300; start += 61) {
    const char* const patch = "attack=0.001 sustain=1 shape=1";
    Recording rough = score_play(44000, 1000, "%s hurst=0 @%zu on 81 127", patch, start);
    Recording smooth = score_play(44000, 1000, "%s hurst=1.2 @%zu on 81 127", patch, start);
    Recording moved = score_play(44000, 1000,
                                 "%s hurst=1.2 mod1_source=7 mod1_amount=-1 mod2_source=7 "
                                 "mod2_amount=-0.2 env_attack=0.001 env_decay=0.005 env_sustain=0 "
                                 "@%zu on 81 127",
                                 patch, start);
    const float* x = moved.channels[0] + start;
    assert_true(x[0] != smooth.channels[0][start]);
    assert_above(measure_difference_db(smooth.channels[0] + start, x, 16), -40);
    assert_near(x[43], rough.channels[0][start + 43], 1e-5);
    assert_above(measure_difference_db(smooth.channels[0] + start + 44, x + 44, 50), -20);
    assert_below(measure_difference_db(smooth.channels[0] + start + 264, x + 264, 400), -90);
    recording_free(&rough);
    recording_free(&smooth);
    recording_free(&moved);
  }
}

RUN_TESTS(cmocka_unit_test(a_routed_h_gives_the_slope_and_the_level_of_that_h_on_the_control),
          cmocka_unit_test(a_routed_roughness_is_the_wave_of_that_roughness_on_every_shape),
          cmocka_unit_test(the_level_holds_while_h_and_roughness_move_and_the_waves_evolve),
          cmocka_unit_test(an_envelope_on_h_with_a_decay_of_5_ms_is_heard_from_the_first_frame))
