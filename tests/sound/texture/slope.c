// The spectrum follows the power law, at every rate and anywhere on the timeline.
#include "support/bands.h"
#include "support/test_host.h"

#define SECONDS 1200.0 // of two unrelated channels

static Bands measure(double rate_hz, double hurst, const char* controls, int64_t frame)
{
  FbmInstance* texture =
      test_host_open("texture", rate_hz, "seed=1 octaves=32 hurst=%g %s", hurst, controls);
  test_host_transport(texture, frame, 1);
  const Bands bands = bands_measure(texture, rate_hz, SECONDS, hurst);
  test_host_close(texture);
  return bands;
}

static double limit_db(double hurst)
{
  if (hurst < -1.0) {
    return 1.0;
  }
  return hurst >= -0.5 && hurst <= 1.0 ? 0.25 : 0.5;
}

static Bands check_smooth(double rate_hz, double hurst, const char* controls, int64_t frame)
{
  const Bands bands = measure(rate_hz, hurst, controls, frame);
  const double error_db = bands_error_db(&bands, 20, 20000);
  print_message("H %5.2f at %6.0f Hz %s: %.3f dB\n", hurst, rate_hz, controls, error_db);
  print_message("  bands:"); // for tools/plot_accuracy.py
  for (size_t b = 0; b < BAND_COUNT; ++b) {
    print_message(" %.3f", bands.db[b]);
  }
  print_message("\n");
  assert_below(error_db, limit_db(hurst));
  return bands;
}

TEST(smooth_has_the_same_true_bands_at_every_rate)
{
  const double hursts[] = {-1.5, -1, -0.5, 0, 0.5, 1, 1.5};
  const double other_rates[] = {48000, 96000, 192000};
  for (size_t h = 0; h < COUNT(hursts); ++h) {
    // A short run takes white, pink and brown, each at one of the other rates.
    if (!test_is_long() && fabs(hursts[h]) > 0.5) {
      continue;
    }
    const Bands first = check_smooth(44100, hursts[h], "", 0);
    for (size_t r = 0; r < COUNT(other_rates); ++r) {
      if (!test_is_long() && r != h % COUNT(other_rates)) {
        continue;
      }
      const Bands other = check_smooth(other_rates[r], hursts[h], "", 0);
      double moved_db = 0.0;
      for (size_t b = 0; b < BAND_COUNT; ++b) {
        moved_db = fmax(moved_db, fabs(other.db[b] - first.db[b]));
      }
      print_message("  a band moved by at most %.3f dB\n", moved_db);
      assert_below(moved_db, 0.25);
    }
  }
}

TEST(smooth_is_true_between_the_colours)
{
  const double hursts[] = {-1.25, -1.1, -0.75, -0.3, -0.17, -0.06, 0.25, 0.8, 1.2};
  for (size_t h = 0; h < COUNT(hursts); h += test_is_long() ? 1 : 4) {
    check_smooth(48000, hursts[h], "", 0);
  }
}

TEST(smooth_is_true_at_the_default_octaves_and_at_another_lacunarity)
{
  check_smooth(48000, 0, "octaves=16", 0);
  check_smooth(48000, -0.5, "octaves=16", 0);
  check_smooth(48000, 0.3, "lacunarity=1.55", 0);
}

TEST(smooth_is_true_far_along_the_timeline)
{
  const int64_t day = INT64_C(86400) * 48000;
  check_smooth(48000, 0, "", 30 * day);
  check_smooth(48000, 1, "", 30 * day);
  check_smooth(48000, 0.5, "", 3650 * day);
}

TEST(midpoint_is_brown_at_one_half)
{
  const double rates[] = {44100, 48000, 96000};
  for (size_t r = 0; r < COUNT(rates); ++r) {
    const Bands bands = measure(rates[r], 0.5, "basis=1", 0);
    print_message("%.0f Hz: %.3f dB\n", rates[r], bands_error_db(&bands, 100, 3200));
    assert_below(bands_error_db(&bands, 100, 3200), 1.0);
  }
}

// Five octaves from 20 Hz end at 320 Hz.
TEST(the_measure_sees_a_wrong_slope)
{
  const Bands bands = measure(48000, 0, "octaves=5", 0);
  assert_above(bands_error_db(&bands, 20, 1000), 10.0);
}

RUN_TESTS(cmocka_unit_test(smooth_has_the_same_true_bands_at_every_rate),
          cmocka_unit_test(smooth_is_true_between_the_colours),
          cmocka_unit_test(smooth_is_true_at_the_default_octaves_and_at_another_lacunarity),
          cmocka_unit_test(smooth_is_true_far_along_the_timeline),
          cmocka_unit_test(midpoint_is_brown_at_one_half),
          cmocka_unit_test(the_measure_sees_a_wrong_slope))
