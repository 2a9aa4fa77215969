// Every harmonic that should be there is, and nothing else.
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"
#include "support/welch.h"

enum {
  SETTLE = 1024,
  LEAK_BINS = 10 // the window's leakage is under -98 dB from here on
};

static const double rates[] = {44100, 48000};

// Returns the strongest bin that is no harmonic of `hz`, against the strongest that is.
static double strongest_alias_db(const float* x, size_t size, double rate_hz, double hz)
{
  Welch welch = welch_new(rate_hz, size);
  welch_add(&welch, x, size);
  double strongest[2] = {0};
  for (size_t bin = 0; bin <= size / 2; ++bin) {
    const double harmonic_hz = hz * fmax(rint(welch_bin_hz(&welch, bin) / hz), 1);
    const bool alias =
        fabs(welch_bin_hz(&welch, bin) - harmonic_hz) > welch_bin_hz(&welch, LEAK_BINS);
    strongest[alias] = fmax(strongest[alias], welch_bin_power(&welch, bin));
  }
  welch_free(&welch);
  return 10 * log10(strongest[1] / strongest[0]);
}

// The note is bent after it has started, so that it has to change its tables.
static double alias_db(FbmInstance* synth, double rate_hz, int note, int bend)
{
  const double hz = score_hz(note + 12.0 * bend / 8192);
  const size_t size = (size_t)exp2(ceil(log2(fmax(50 * rate_hz / hz, 8192))));
  fbm_instance_restart(synth);
  Recording take = score_play_on(synth, SETTLE + size, 4096, "on %d 127 @50 bend %d", note, bend);
  const double db = strongest_alias_db(take.channels[note % 2] + SETTLE, size, rate_hz, hz);
  recording_free(&take);
  return db;
}

TEST(aliases_are_80_db_down_on_every_shape_and_octave_bent_or_not)
{
  Dice dice = {1, 0};
  double worst = -HUGE_VAL;
  for (uint32_t i = 0; i < 8; ++i) {
    FbmInstance* synth = test_host_open(
        "synth", rates[i % 2], "shape=%u hurst=0 octaves=16 sustain=1 bend_range=12", i / 2);
    for (int note = 12 + (int)i % 5; note < 128; note += note < 36 ? 10 : 3) {
      test_host_set(synth, "seed=%d", note);
      worst = fmax(worst, alias_db(synth, rates[i % 2], note, 0));
      const int bend = (int)roll(&dice, -8192, note < 120 ? 8000 : 0);
      worst = fmax(worst, alias_db(synth, rates[i % 2], note, bend));
    }
    test_host_close(synth);
  }
  print_message("figure: the strongest alias is %.1f dB\n", worst);
  assert_below(worst, -80);
}

// While a pitch moves its harmonics smear, but only an alias can lie far below the fundamental.
// This is all the power there, with the splash of a leap in pitch, rather than the strongest line.
TEST(nothing_folds_down_while_the_pitch_moves)
{
  const struct {
    const char* score;
    double most_db;
  } moves[] = {
      {"glide=0.3 voices=1 @2000 on 127 127", -90},
      {"layers=4 detune=50 drift=50 cc 1 127 pressure 127", -90},
      {"mod1_source=8 mod1_amount=1 mod2_source=8 mod2_target=3 mod2_amount=0.4", -75},
      {"mod1_source=7 mod1_target=3 mod1_amount=1 env_attack=0.1 env_sustain=0", -75},
      {"glide=0.02 voices=1 @2000 on 127 127", -75},
      {"bend_range=30 @2000 bend 8191 @9000 bend 0 @12077 bend 8191", -60},
  };
  for (size_t i = 0; i < 2 * COUNT(moves); ++i) {
    Recording take =
        score_play(rates[i % 2], 20000, "hurst=0 sustain=1 on 90 127 %s", moves[i / 2].score);
    Welch welch = welch_new(rates[i % 2], 2048);
    welch_add(&welch, take.channels[0] + SETTLE, take.frames - SETTLE);
    assert_below(10 * log10(welch_power(&welch, 0, 600) / welch_power(&welch, 0, 24000)),
                 moves[i / 2].most_db);
    welch_free(&welch);
    recording_free(&take);
  }
}

TEST(the_plain_sawtooth_falls_as_one_over_k_up_to_14_khz)
{
  double worst = 0.0;
  for (int note = 21; note < 128; ++note) {
    const double rate_hz = note % 3 == 2 ? 96000 : rates[note % 3];
    const double hz = score_hz(note);
    const size_t size = (size_t)(10 * rate_hz / hz) + 1000;
    Recording take = score_play(rate_hz, SETTLE + size, "roughness=0 sustain=1 on %d 127", note);
    const double first_db = tone_db(take.channels[0] + SETTLE, size, rate_hz, hz);
    for (int k = (int)(14000 / hz); k > 1; k -= 1 + k / 8) {
      const double db = tone_db(take.channels[0] + SETTLE, size, rate_hz, k * hz);
      worst = fmax(worst, fabs(db - first_db + 20 * log10(k)));
    }
    recording_free(&take);
  }
  print_message("figure: the sawtooth is within %.2f dB\n", worst);
  assert_below(worst, 1);
}

// Harmonic 2^a m, m odd, of the Takagi curve has the amplitude 1 / (2^a m^2), summed over a.
TEST(the_takagi_curve_is_heard_with_its_fourier_series)
{
  Recording take = score_play(48000, 24000, "bias=1 hurst=1 sustain=1 on 45 127");
  const float* x = take.channels[0] + SETTLE;
  const double first_db = tone_db(x, 20000, 48000, 110);
  for (int k = 2; k < 40; ++k) {
    const int power_of_two = k & -k;
    assert_near(tone_db(x, 20000, 48000, 110 * k) - first_db,
                20 * log10((double)power_of_two / (k * k)), 0.1);
  }
  recording_free(&take);
}

// Three-fold symmetry leaves only harmonics 1, 4, 7... turning one way, and 2, 5, 8... the other.
TEST(the_island_is_x_on_the_left_and_y_on_the_right_and_evolve_turns_it)
{
  Recording resting = score_play(48000, 48000, "shape=3 hurst=1 sustain=1 on 57 127");
  Recording turning = score_play(48000, 48000, "shape=3 hurst=1 sustain=1 evolve=10 on 57 127");
  assert_near(measure_correlation(resting.channels[0], resting.channels[1], 48000), 0, 0.01);
  for (uint32_t c = 0; c < 2; ++c) {
    const float* x = resting.channels[c] + SETTLE;
    const float* turned = turning.channels[c] + SETTLE;
    assert_below(tone_db(x, 46000, 48000, 660), -120);
    assert_near(tone_db(turned, 46000, 48000, 210), tone_db(x, 46000, 48000, 220), 0.1);
    assert_near(tone_db(turned, 46000, 48000, 1110), tone_db(x, 46000, 48000, 1100), 0.1);
  }
  recording_free(&resting);
  recording_free(&turning);
}

TEST(noise_follows_the_power_law_from_the_notes_pitch_up)
{
  for (int halves = 0; halves <= 2; ++halves) {
    Recording take = score_play(48000, 400000, "noise=1 hurst=%g on 45 127", 0.5 * halves);
    Welch welch = welch_new(48000, 8192);
    welch_add(&welch, take.channels[0], take.frames);
    assert_near(log2(welch_power(&welch, 220, 440) / welch_power(&welch, 3520, 7040)) / 8,
                0.5 * halves, 0.03);
    assert_near(10 * log10(welch_power(&welch, 5, 22) / welch_power(&welch, 22, 39)), 0, 2);
    welch_free(&welch);
    recording_free(&take);
  }
}

// Velocity takes H to about 0 between two tables, and the wheel moves the pitch after the start.
TEST(aliases_are_80_db_down_with_routes_on_h_and_pitch)
{
  double worst = -HUGE_VAL;
  for (int note = 30; note < 118; note += 3) {
    const int wheel = note * 37 % 128;
    const double hz = score_hz(note + (note % 2 ? 6.0 : -6.0) * wheel / 127);
    Recording take =
        score_play(rates[note / 3 % 2], 2000 + 65536,
                   "shape=%d hurst=0.7 octaves=16 sustain=1 vibrato=0 mod1_source=1 mod1_amount=-1 "
                   "mod2_source=3 mod2_target=3 mod2_amount=%g on %d 90 @50 cc 1 %d",
                   note / 6 % 4, note % 2 ? 0.5 : -0.5, note, wheel);
    worst =
        fmax(worst, strongest_alias_db(take.channels[0] + 2000, 65536, rates[note / 3 % 2], hz));
    recording_free(&take);
  }
  print_message("figure: with routes the strongest alias is %.1f dB\n", worst);
  assert_below(worst, -80);
}

TEST(with_drive_at_1_aliases_are_60_db_down_up_to_c6)
{
  const char* const waves[] = {"hurst=0",         "hurst=0 shape=1", "hurst=0 shape=2",
                               "hurst=0 shape=3", "roughness=0",     "hurst=0.7"};
  double worst = -HUGE_VAL;
  for (size_t i = 0; i < 24 * COUNT(waves); ++i) {
    const int note = 84 - (int)(i / 12 * (i / 12) / 6);
    Recording take = score_play(rates[i % 2], 12000 + 16384,
                                "seed=%zu %s octaves=16 sustain=1 drive=1 on %d 127", 1 + i,
                                waves[i / 2 % COUNT(waves)], note);
    worst = fmax(worst,
                 strongest_alias_db(take.channels[0] + 12000, 16384, rates[i % 2], score_hz(note)));
    recording_free(&take);
  }
  print_message("figure: with drive the strongest alias is %.1f dB\n", worst);
  assert_below(worst, -60);
}

RUN_TESTS(cmocka_unit_test(aliases_are_80_db_down_on_every_shape_and_octave_bent_or_not),
          cmocka_unit_test(nothing_folds_down_while_the_pitch_moves),
          cmocka_unit_test(the_plain_sawtooth_falls_as_one_over_k_up_to_14_khz),
          cmocka_unit_test(the_takagi_curve_is_heard_with_its_fourier_series),
          cmocka_unit_test(the_island_is_x_on_the_left_and_y_on_the_right_and_evolve_turns_it),
          cmocka_unit_test(noise_follows_the_power_law_from_the_notes_pitch_up),
          cmocka_unit_test(aliases_are_80_db_down_with_routes_on_h_and_pitch),
          cmocka_unit_test(with_drive_at_1_aliases_are_60_db_down_up_to_c6))
