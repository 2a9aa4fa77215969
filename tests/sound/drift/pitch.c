// Drift's wow and flutter: its depth, its colour, its limit and its cleanness.
#include "support/demodulator.h"
#include "support/lanes.h"
#include "support/measure.h"
#include "support/welch.h"

#define RATE 8000.0
#define TONE_HZ 500.0

static double rms(const Recording* take, uint32_t channel)
{
  return fbm_db_to_gain(measure_rms_db(take->channels[channel], take->frames));
}

// Over 60 cells of layer 0, or 10 s if that is longer.
static double measure_cents(FbmInstance* drift, double frequency_hz)
{
  test_host_set(drift, "frequency=%g", frequency_hz);
  Demodulated measured = demodulate(drift, RATE, TONE_HZ, fmax(10, 60 / frequency_hz));
  const double cents = hypot(rms(&measured.cents, 0), rms(&measured.cents, 1)) / M_SQRT2;
  demodulated_free(&measured);
  return cents;
}

// The delay line allows 15 cents for each hertz of `frequency`.
TEST(the_rms_in_cents_is_what_pitch_says)
{
  FbmInstance* drift = test_host_open("drift", RATE, "width=1");
  Dice dice = {1, 0};
  double worst = 0.0;
  for (uint32_t trial = 0; trial < 40; ++trial) {
    const double frequency_hz = roll_ratio(&dice, 1, 100);
    const double most = fmin(100, 15 * frequency_hz);
    const double cents = trial % 2 ? most : roll_ratio(&dice, 0.5, most);
    test_host_set(drift, "seed=%u pitch=%g hurst=%g", trial + 1, cents, roll(&dice, -0.5, 2));
    test_host_set(drift, "lacunarity=%g", roll_ratio(&dice, 1, 8));
    test_host_set(drift, "octaves=%g", roll_ratio(&dice, 1, 12));
    worst = fmax(worst, fabs(measure_cents(drift, frequency_hz) / cents - 1));
  }
  print_message("off by %.1f %% at most\n", 100 * worst);
  assert_below(worst, 0.2);
  test_host_close(drift);
}

TEST(synced_or_at_any_rate_it_is_the_same)
{
  const double rates[] = {44100, 192000};
  for (size_t i = 0; i < COUNT(rates); ++i) {
    FbmInstance* drift = test_host_open("drift", rates[i], "seed=1 pitch=30 sync=6");
    Demodulated measured = demodulate(drift, rates[i], 3000, 8);
    assert_near(rms(&measured.cents, 0), 30, 4);
    demodulated_free(&measured);
    test_host_close(drift);
  }
}

TEST(too_slow_and_deep_it_levels_off_smoothly)
{
  FbmInstance* drift = test_host_open("drift", RATE, "seed=1 width=1 octaves=1");
  const double asked[] = {5, 15, 24, 40, 70, 100};
  double last = 0.0;
  for (size_t i = 0; i < COUNT(asked); ++i) {
    test_host_set(drift, "pitch=%g", asked[i]);
    const double cents = measure_cents(drift, 1);
    print_message("%g cents at 1 Hz gives %.1f\n", asked[i], cents);
    assert_between(cents, last, 25);
    last = cents;
  }
  assert_above(last, 19);

  // A hard stop would be a step of tens of cents in the pitch.
  Demodulated measured = demodulate(drift, RATE, TONE_HZ, 60);
  assert_below(lanes_largest_move(measured.cents.channels[0], measured.cents.frames), 1);
  demodulated_free(&measured);
  test_host_close(drift);
}

TEST(h_is_that_of_the_pitch)
{
  const double hursts[] = {0, 0.5, 1};
  for (size_t i = 0; i < COUNT(hursts); ++i) {
    FbmInstance* drift =
        test_host_open("drift", RATE, "seed=1 pitch=20 octaves=10 hurst=%g", hursts[i]);
    Demodulated measured = demodulate(drift, RATE, TONE_HZ, 120);
    Welch welch = welch_new(RATE, 16384);
    welch_add(&welch, measured.cents.channels[0], measured.cents.frames);
    const double db = 10 * log10(welch_power(&welch, 32, 64) / welch_power(&welch, 4, 8));
    assert_near(db / 3, -6.02 * hursts[i], 0.3);
    welch_free(&welch);
    demodulated_free(&measured);
    test_host_close(drift);
  }
}

TEST(width_unlinks_the_channels_and_the_first_lane_shows_the_pitch)
{
  const double widths[] = {0, 0.4, 1};
  for (size_t i = 0; i < COUNT(widths); ++i) {
    FbmInstance* drift = test_host_open("drift", RATE, "seed=1 frequency=50 width=%g", widths[i]);
    Demodulated measured = demodulate(drift, RATE, TONE_HZ, 30);
    const float* left = measured.cents.channels[0];
    assert_near(measure_correlation(left, measured.cents.channels[1], measured.cents.frames),
                1 - widths[i], 0.06);
    test_host_set(drift, "frequency=2");
    demodulated_free(&measured);
    measured = demodulate(drift, RATE, TONE_HZ, 2);
    fbm_instance_restart(drift);
    Recording lanes = lanes_record(drift, 120, FBM_TICK_FRAMES);
    for (size_t tick = 7; tick < lanes.frames; ++tick) {
      const double cents = measured.cents.channels[0][tick * FBM_TICK_FRAMES - 800];
      assert_near(lanes.channels[0][tick], 0.5 * erfc(-cents / 5 / M_SQRT2), 0.03);
    }
    recording_free(&lanes);
    demodulated_free(&measured);
    test_host_close(drift);
  }
}

// An error in the gain shows at once. One in the phase is what a parabola through the ends and the
// middle of each 24 frames leaves over.
static double noise_db(const Demodulated* measured, double radians)
{
  const size_t half = 12;
  double power = 0.0;
  size_t count = 0;
  for (size_t first = 0; first + 2 * half < measured->gain.frames; first += 2 * half) {
    double phase[25] = {0};
    for (size_t n = 0; n < 2 * half; ++n) {
      phase[n + 1] =
          phase[n] + radians * exp2((double)measured->cents.channels[0][first + n] / 1200);
    }
    for (size_t n = 0; n < 2 * half; ++n, ++count) {
      const double t = (double)n / (double)half;
      const double smooth = phase[half] * t * (2 - t) + phase[2 * half] * t * (t - 1) / 2;
      power += pow(phase[n] - smooth, 2) + pow(measured->gain.channels[0][first + n] - 1.0F, 2);
    }
  }
  return 10 * log10(power / (double)count);
}

TEST(interpolation_noise_is_under_minus_70_db_at_5_khz)
{
  const double rates[] = {44100, 48000, 96000};
  for (size_t i = 0; i < 2 * COUNT(rates); ++i) {
    const double rate_hz = rates[i / 2];
    FbmInstance* drift = test_host_open("drift", rate_hz, "seed=1 pitch=%d", i % 2 ? 100 : 5);
    Demodulated measured = demodulate(drift, rate_hz, 5000, 4);
    const double db = noise_db(&measured, 2 * FBM_PI * 5000 / rate_hz);
    print_message("%g Hz: %.1f dB\n", rate_hz, db);
    assert_below(db, -70);
    demodulated_free(&measured);
    test_host_close(drift);
  }
}

RUN_TESTS(cmocka_unit_test(the_rms_in_cents_is_what_pitch_says),
          cmocka_unit_test(synced_or_at_any_rate_it_is_the_same),
          cmocka_unit_test(too_slow_and_deep_it_levels_off_smoothly),
          cmocka_unit_test(h_is_that_of_the_pitch),
          cmocka_unit_test(width_unlinks_the_channels_and_the_first_lane_shows_the_pitch),
          cmocka_unit_test(interpolation_noise_is_under_minus_70_db_at_5_khz))
