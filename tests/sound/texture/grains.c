// The cloud of grains: its level, its peaks, and what its controls mean.
#include "common.h"

static const double rates[] = {8000, 22050, 44100, 48000, 96000};

TEST(dense_grains_hold_the_level_and_have_no_dc)
{
  Dice dice = {3, 0};
  double worst_db = 0.0;
  double worst_dc = 0.0;
  for (uint32_t i = 0; i < 60; ++i) {
    const double rate_hz = rates[i % COUNT(rates)];
    const double share = i % 3 ? 1.0 : roll(&dice, 0, 1);
    const double decay_ms = roll_ratio(&dice, 0.4, i % 4 ? 10 : 200);
    const double births = roll_ratio(&dice, 2000 / decay_ms, 5000);
    const double hz = roll_ratio(&dice, 20, 10000);
    Recording take = play_at(rate_hz, fmax(3, 0.6 * decay_ms),
                             "frequency=200 grains=%g grain_rate=%g grain_frequency=%g "
                             "grain_decay=%g width=%g",
                             share, births, hz, decay_ms, roll(&dice, 0, 1));
    const double error_db = fabs(level_error_db(&take, rate_hz));
    const double dc = dc_in_standard_errors(&take);
    recording_free(&take);
    if (!(error_db < 1.0 && dc < 5.0)) {
      fail_msg("%.2f dB off, DC %.1f at %g Hz: share %g, %g a second, %g Hz, %g ms", error_db, dc,
               rate_hz, share, births, hz, decay_ms);
    }
    worst_db = fmax(worst_db, error_db);
    worst_dc = fmax(worst_dc, dc);
  }
  print_message("worst: %.2f dB, and a mean of %.1f standard errors\n", worst_db, worst_dc);
}

TEST(no_peak_is_more_than_18_db_above_the_level)
{
  Dice dice = {4, 0};
  double worst_db = -HUGE_VAL;
  for (uint32_t i = 0; i < 60; ++i) {
    const double share = i % 2 ? 1.0 : roll(&dice, 0.1, 1);
    const double births = roll_ratio(&dice, 0.5, 500);
    const double hz = i % 3 ? roll_ratio(&dice, 20, 10000) : 10000;
    const double decay_ms = roll_ratio(&dice, 0.2, i % 4 ? 3 : 200);
    Recording take = play_at(rates[i % COUNT(rates)], 20,
                             "grains=%g grain_rate=%g grain_frequency=%g grain_decay=%g width=%g",
                             share, births, hz, decay_ms, roll(&dice, 0, 1));
    assert_between(stereo_peak_db(&take) - LEVEL_DB, 6, 18);
    worst_db = fmax(worst_db, stereo_peak_db(&take) - LEVEL_DB);
    recording_free(&take);
  }
  print_message("highest peak: %.2f dB\n", worst_db);
}

typedef struct {
  Tally gaps;  // from one start to the next, in seconds
  Tally lives; // in seconds
  Tally large_hz;
  Tally small_hz;
} Census;

static size_t grain_end(const float* x, size_t start, size_t frames)
{
  size_t end = start;
  while (end + 1 < frames && (x[end] != 0.0F || x[end + 1] != 0.0F)) {
    ++end;
  }
  return end;
}

static double crossing_hz(const float* x, size_t frames)
{
  double crossings = 0.0;
  for (size_t n = 1; n < frames; ++n) {
    crossings += (x[n] < 0.0F) != (x[n - 1] < 0.0F);
  }
  return crossings / 2.0 / (double)frames * RATE;
}

// Counts grains that are sparse enough to stand alone in silence.
static Census count_grains(double seconds, const char* controls)
{
  Recording take = play(seconds, "grains=1 width=0 %s", controls);
  const float* x = take.channels[0];
  Census census = {0};
  for (size_t n = 0, last = 0; n < take.frames; ++n) {
    if (x[n] != 0.0F) {
      const size_t life = grain_end(x, n, take.frames) - n;
      tally_add(&census.gaps, (double)(n - last) / RATE);
      tally_add(&census.lives, (double)life / RATE);
      tally_add(measure_peak(x + n, life) > 0.4 ? &census.large_hz : &census.small_hz,
                crossing_hz(x + n, life));
      last = n;
      n += life;
    }
  }
  recording_free(&take);
  return census;
}

TEST(grains_fall_at_their_rate_and_at_irregular_times)
{
  const Census census = count_grains(150, "grain_rate=10 grain_decay=0.2");
  assert_near(1.0 / tally_mean(&census.gaps), 10, 0.7);
  // The ratio is 0 for a clock and 1 for a Poisson process.
  assert_between(tally_spread(&census.gaps) / tally_mean(&census.gaps), 0.8, 1.05);
}

TEST(many_grains_are_small_and_high_and_few_are_large_and_low)
{
  const Census census = count_grains(150, "grain_rate=3 grain_decay=1 grain_frequency=3000");
  assert_above(census.small_hz.count, 2.5 * census.large_hz.count);
  assert_near(tally_mean(&census.small_hz), 3300, 400);
  assert_below(tally_mean(&census.large_hz), 2000);
  assert_between(tally_mean(&census.lives), 0.008, 0.0105); // the median grain lasts 8 decays
}

TEST(the_channels_of_a_cloud_are_correlated_by_one_minus_width)
{
  for (uint32_t i = 0; i <= 4; ++i) {
    Recording take = play(10, "grains=1 grain_rate=3000 grain_decay=1 width=%g", i / 4.0);
    assert_near(measure_correlation(take.channels[0], take.channels[1], take.frames), 1 - i / 4.0,
                0.04);
    recording_free(&take);
  }
}

RUN_TESTS(cmocka_unit_test(dense_grains_hold_the_level_and_have_no_dc),
          cmocka_unit_test(no_peak_is_more_than_18_db_above_the_level),
          cmocka_unit_test(grains_fall_at_their_rate_and_at_irregular_times),
          cmocka_unit_test(many_grains_are_small_and_high_and_few_are_large_and_low),
          cmocka_unit_test(the_channels_of_a_cloud_are_correlated_by_one_minus_width))
