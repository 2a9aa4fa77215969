// The filter and the low cut: their curves, their gain and their stability.
#include "common.h"

static double sine_gain_db(double rate_hz, double hz, const char* controls)
{
  Recording take = play_at(rate_hz, 1, SINE "frequency=%g %s", hz, controls);
  const size_t last = take.frames - 1;
  const double height = hypotf(take.channels[0][last], take.channels[1][last]);
  recording_free(&take);
  return 20.0 * log10(height / M_SQRT2) - LEVEL_DB;
}

// Of Butterworth's low-pass of the second order, at `ratio` times its cutoff.
static double butterworth_db(double ratio)
{
  return -power_db(1.0 + pow(ratio, 4.0));
}

TEST(with_no_resonance_the_curves_are_butterworths)
{
  for (int32_t octave = -3; octave <= 3; ++octave) {
    const double x = exp2(octave);
    assert_near(sine_gain_db(RATE, 200 * x, "filter=1 cutoff=200"), butterworth_db(x), 0.1);
    assert_near(sine_gain_db(RATE, 200 * x, "filter=3 cutoff=200"), butterworth_db(1 / x), 0.1);
    assert_near(sine_gain_db(RATE, 200 * x, "filter=2 cutoff=200"),
                butterworth_db(x) + power_db(2 * x * x), 0.1);
    assert_near(sine_gain_db(RATE, 200 * x, "lowcut=200"), butterworth_db(1 / x), 0.1);
    assert_near(sine_gain_db(384000, 10 * x, "lowcut=0.5"), butterworth_db(1 / x), 0.1);
  }
}

TEST(full_resonance_is_a_q_of_20)
{
  const char* const band = "filter=2 cutoff=1000 resonance=1";
  const double peak_db = sine_gain_db(RATE, 1000, band);
  assert_near(sine_gain_db(RATE, 975.3, band) - peak_db, -3.01, 0.1);
  assert_near(sine_gain_db(RATE, 1025.3, band) - peak_db, -3.01, 0.1);
}

TEST(filter_mix_blends_in_the_unfiltered_sound)
{
  assert_near(sine_gain_db(RATE, 8000, "filter=1 cutoff=20 filter_mix=0.75"), -12.04, 0.05);
  assert_near(sine_gain_db(RATE, 8000, "filter=1 cutoff=20 filter_mix=0"), 0, 0.001);
}

static double pink_db(uint32_t filter, double cutoff_hz, double resonance)
{
  Recording take = play(cutoff_hz < 100 ? 20 : 2, "filter=%u cutoff=%g resonance=%g", filter,
                        cutoff_hz, resonance);
  const double db = power_db(stereo_power(&take));
  recording_free(&take);
  return db;
}

TEST(resonance_moves_pink_noise_by_under_6_db)
{
  const double cutoffs_hz[] = {20, 150, 1000, 5000, 12000, 20000};
  double worst_db = 0.0;
  for (uint32_t i = 0; i < 3 * COUNT(cutoffs_hz); ++i) {
    const double plain_db = pink_db(1 + i % 3, cutoffs_hz[i / 3], 0);
    worst_db = fmax(worst_db, fabs(pink_db(1 + i % 3, cutoffs_hz[i / 3], 0.5) - plain_db));
    worst_db = fmax(worst_db, fabs(pink_db(1 + i % 3, cutoffs_hz[i / 3], 1) - plain_db));
  }
  print_message("worst: %.2f dB\n", worst_db);
  assert_below(worst_db, 6);
}

TEST(full_resonance_under_the_fastest_motion_stays_below_full_scale)
{
  const double rates[] = {8000, 44100, 96000};
  const double cutoffs_hz[] = {20, 100, 1000, 8000, 20000};
  const double hursts[] = {0, -1.5, -0.5, 0.5, 2};
  Dice dice = {5, 0};
  double worst_db = -HUGE_VAL;
  for (uint32_t i = 0; i < 3 * COUNT(cutoffs_hz) * COUNT(hursts); ++i) {
    Recording take = play_at(rates[roll_below(&dice, COUNT(rates))], 8,
                             "resonance=1 motion_cutoff=1 motion_rate=20 motion_hurst=0 filter=%u "
                             "cutoff=%g hurst=%g",
                             1 + i % 3, cutoffs_hz[i / 3 % 5], hursts[i / 15]);
    worst_db = fmax(worst_db, stereo_peak_db(&take));
    assert_true(isfinite(stereo_power(&take)));
    recording_free(&take);
  }
  print_message("highest peak: %.1f dBFS\n", worst_db);
  assert_below(worst_db, 0);
}

RUN_TESTS(cmocka_unit_test(with_no_resonance_the_curves_are_butterworths),
          cmocka_unit_test(full_resonance_is_a_q_of_20),
          cmocka_unit_test(filter_mix_blends_in_the_unfiltered_sound),
          cmocka_unit_test(resonance_moves_pink_noise_by_under_6_db),
          cmocka_unit_test(full_resonance_under_the_fastest_motion_stays_below_full_scale))
