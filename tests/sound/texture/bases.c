// Every basis holds the level with no DC, and each has the shape that its name promises.
#include "common.h"

enum {
  SMOOTH,
  MIDPOINT,
  RIDGED,
  BAND,
  PERLIN,
  BASES
};

static const double rates[] = {8000, 22050, 44100, 48000, 96000, 192000};

TEST(each_basis_holds_the_level_and_has_no_dc)
{
  Dice dice = {2, 0};
  double worst_db = 0.0;
  double worst_dc = 0.0;
  for (uint32_t i = 0; i < 6 * BASES * COUNT(rates); ++i) {
    const double rate_hz = rates[i % COUNT(rates)];
    const uint32_t basis = i % BASES;
    const double hurst = roll(&dice, -1.5, 2);
    const double lacunarity = roll_ratio(&dice, basis == BAND ? 1.1 : 1, 8);
    const double octaves = roll_ratio(&dice, 1, 32);
    const double focus = fmin(roll(&dice, 0, 1.1), 1);
    const double hz = roll_ratio(&dice, rate_hz / 400, fmin(10000, 0.45 * rate_hz));
    // A narrow band takes longer to show its mean power. Were each stretch of a sine a whole
    // number of cycles, their means would have no spread to judge the DC by.
    const double cycles = basis == BAND ? 1013 * exp2(4 * focus) : 2000;
    Recording take = play_at(rate_hz, fmax(0.5, cycles / hz),
                             "basis=%u hurst=%g lacunarity=%g octaves=%g focus=%g frequency=%g",
                             basis, hurst, lacunarity, octaves, focus, hz);
    const double error_db = fabs(level_error_db(&take, rate_hz));
    const double dc = dc_in_standard_errors(&take);
    recording_free(&take);
    if (!(error_db < 1.0 && dc < 5.0)) {
      fail_msg(
          "%.2f dB off, DC %.1f: basis %u at %g Hz, H %g, L %g, %g octaves from %g Hz, focus %g",
          error_db, dc, basis, rate_hz, hurst, lacunarity, octaves, hz, focus);
    }
    worst_db = fmax(worst_db, error_db);
    worst_dc = fmax(worst_dc, dc);
  }
  print_message("worst: %.2f dB, and a mean of %.1f standard errors\n", worst_db, worst_dc);
}

static void check_partials(double rate_hz, double hz, double lacunarity, double hurst)
{
  const size_t size = 32768;
  const double reach_hz = 5.0 * rate_hz / (double)size;
  const double top_hz = fmin(FBM_AUDIBLE_HZ, 0.49 * rate_hz);
  Recording take = play_at(rate_hz, 2.0 * (double)size / rate_hz,
                           "basis=3 focus=1 octaves=32 frequency=%g lacunarity=%g hurst=%g", hz,
                           lacunarity, hurst);
  Welch welch = spectrum_of(&take, rate_hz, size);
  const double first = welch_power(&welch, hz - reach_hz, hz + reach_hz);
  double elsewhere = welch_power(&welch, 0, rate_hz);
  for (uint32_t i = 0; i < 32 && hz * pow(lacunarity, i) < top_hz; ++i) {
    const double partial_hz = hz * pow(lacunarity, i);
    const double power = welch_power(&welch, partial_hz - reach_hz, partial_hz + reach_hz);
    elsewhere -= power;
    if (partial_hz < 0.96 * top_hz) { // above this they fade
      assert_near(power_db(power / first), power_db(pow(lacunarity, -2.0 * hurst * i)), 0.02);
    }
  }
  const double stray_db = power_db(elsewhere / welch_power(&welch, 0, rate_hz));
  print_message("%.1f dB off the partials\n", stray_db);
  assert_below(stray_db, -60); // an alias would be here
  welch_free(&welch);
  recording_free(&take);
}

TEST(band_at_full_focus_is_a_weierstrass_function_with_no_alias)
{
  check_partials(48000, 110, 2, 0.5);
  check_partials(44100, 333, 1.1, 0);
  check_partials(48000, 97, 1.5, -1.5);
  check_partials(8000, 50, 1.618, -0.5);
  check_partials(192000, 200, 3, -1);
  check_partials(22050, 440, 7.3, 1);
}

// The octaves between the outermost bins at half the peak's power.
static double band_octaves(double focus)
{
  Recording take = play(60, "basis=3 octaves=1 frequency=1000 focus=%g", focus);
  Welch welch = spectrum_of(&take, RATE, focus > 0.0 ? 8192 : 2048);
  const double peak = welch_bin_power(&welch, (size_t)(1000.0 * (double)welch.size / RATE + 0.5));
  double low_hz = RATE;
  double high_hz = 0.0;
  for (size_t k = 0; k < welch.size / 2; ++k) {
    if (welch_bin_power(&welch, k) > peak / 2.0) {
      low_hz = fmin(low_hz, welch_bin_hz(&welch, k));
      high_hz = welch_bin_hz(&welch, k);
    }
  }
  welch_free(&welch);
  recording_free(&take);
  return log2(high_hz / low_hz);
}

TEST(focus_narrows_a_band_from_an_octave)
{
  assert_near(band_octaves(0), 1.0, 0.1);
  assert_near(band_octaves(0.5), 0.125, 0.03);
}

// A Gaussian folded and turned over has a skewness of -0.995.
TEST(ridged_is_a_folded_gaussian)
{
  Recording take = play(10, "basis=2 octaves=1 frequency=1000");
  double cubes = 0.0;
  for (size_t n = 0; n < take.frames; ++n) {
    cubes += pow(take.channels[0][n], 3.0);
  }
  assert_near(cubes / (double)take.frames / pow(stereo_power(&take), 1.5), -0.995, 0.08);
  recording_free(&take);
}

TEST(perlin_is_zero_at_every_knot)
{
  enum {
    CELL = 400
  };
  Recording take = play(5, "basis=4 octaves=1 frequency=%g", RATE / 2.0 / CELL);
  Tally places[CELL] = {{0}};
  for (size_t n = 0; n < take.frames; ++n) {
    tally_add(&places[n % CELL], take.channels[0][n]);
  }
  double least = HUGE_VAL;
  for (size_t i = 0; i < CELL; ++i) {
    least = fmin(least, places[i].squares / places[i].count);
  }
  assert_below(power_db(least) - LEVEL_DB, -40);
  recording_free(&take);
}

TEST(the_other_bases_follow_the_power_law_too)
{
  for (uint32_t i = 0; i < 9; ++i) {
    const double hurst = 0.25 * (1 + i % 3);
    Recording take = play(10, "basis=%u focus=0 hurst=%g", RIDGED + i / 3, hurst);
    Welch welch = spectrum_of(&take, RATE, 4096);
    const double four_octaves_db =
        power_db(welch_power(&welch, 3200, 6400) / welch_power(&welch, 200, 400));
    assert_near(four_octaves_db / 4.0, -6.02 * hurst, 0.3);
    welch_free(&welch);
    recording_free(&take);
  }
}

RUN_TESTS(cmocka_unit_test(each_basis_holds_the_level_and_has_no_dc),
          cmocka_unit_test(band_at_full_focus_is_a_weierstrass_function_with_no_alias),
          cmocka_unit_test(focus_narrows_a_band_from_an_octave),
          cmocka_unit_test(ridged_is_a_folded_gaussian),
          cmocka_unit_test(perlin_is_zero_at_every_knot),
          cmocka_unit_test(the_other_bases_follow_the_power_law_too))
