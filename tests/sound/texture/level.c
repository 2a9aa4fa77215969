// `level` is the RMS below 20 kHz, whatever the other controls and the rate.
#include "support/measure.h"
#include "support/test_host.h"
#include "support/welch.h"

typedef struct {
  double rate_hz;
  double hurst;
  double lacunarity;
  double octaves;
  double frequency_hz;
  uint32_t basis;
} Case;

typedef struct {
  double audible_db;
  double whole_db;
} Errors;

static const double rates[] = {8000, 22050, 44100, 48000, 50000, 88200, 192000, 384000};

static void check(Case c, Errors* worst)
{
  const double level_db = -23.0;
  // Enough cycles of the slowest layer for the RMS to settle within about 0.1 dB.
  const size_t frames = (size_t)(c.rate_hz * fmax(1.0, 2000.0 / c.frequency_hz));
  Recording take = test_host_record_once(
      test_host_open("texture", c.rate_hz,
                     "seed=2 level=%g hurst=%g lacunarity=%g octaves=%g frequency=%g basis=%u",
                     level_db, c.hurst, c.lacunarity, c.octaves, c.frequency_hz, c.basis),
      (Take){.frames = frames});
  Welch welch = welch_new(c.rate_hz, 8192);
  welch_add(&welch, take.channels[0], (size_t)c.rate_hz);
  const double whole = (pow(10.0, measure_rms_db(take.channels[0], frames) / 10.0) +
                        pow(10.0, measure_rms_db(take.channels[1], frames) / 10.0)) /
                       2.0;
  const double whole_db = 10.0 * log10(whole) - level_db;
  const double audible_db =
      10.0 * log10(whole - welch_power(&welch, FBM_AUDIBLE_HZ, c.rate_hz)) - level_db;
  welch_free(&welch);
  recording_free(&take);

  if (!(fabs(audible_db) <= 0.5 && whole_db <= 4.0)) {
    fail_msg(
        "%.2f dB off, %.2f dB in all, at %g Hz with H %g, L %g, %g octaves from %g Hz, basis %u",
        audible_db, whole_db, c.rate_hz, c.hurst, c.lacunarity, c.octaves, c.frequency_hz, c.basis);
  }
  *worst = (Errors){fmax(worst->audible_db, fabs(audible_db)), fmax(worst->whole_db, whole_db)};
}

static void report(Errors worst)
{
  print_message("worst: %.2f dB below 20 kHz, %.2f dB in all\n", worst.audible_db, worst.whole_db);
}

TEST(level_holds_for_random_settings)
{
  Dice dice = {1, 0};
  Errors worst = {0};
  for (uint32_t i = 0; i < 400; ++i) {
    Case c = {.rate_hz = rates[i % COUNT(rates)], .basis = roll_below(&dice, 2)};
    c.hurst = roll(&dice, -1.5, 2);
    c.lacunarity = roll_ratio(&dice, 1, 8);
    c.octaves = roll_ratio(&dice, 1, 32);
    c.frequency_hz = roll_ratio(&dice, c.rate_hz / 2000.0, 10000);
    check(c, &worst);
  }
  report(worst);
}

TEST(level_holds_at_the_ends_of_the_ranges)
{
  Errors worst = {0};
  for (uint32_t corner = 0; corner < 64; ++corner) {
    const double rate_hz = corner & 1U ? 384000 : 8000;
    check((Case){rate_hz, corner & 2U ? 2 : -1.5, corner & 4U ? 8 : 1, corner & 8U ? 32 : 1,
                 corner & 16U ? 10000 : rate_hz / 2000, corner / 32},
          &worst);
  }
  check((Case){8000, 0.5, 2, 16, 1, 0}, &worst);
  report(worst);
}

// Wide steps between layers make a rising spectrum steepest around 20 kHz; and a layer that stands
// alone is hardest for the tail as it passes into it.
TEST(level_holds_where_it_is_hardest)
{
  Errors worst = {0};
  for (size_t r = 2; r < COUNT(rates); ++r) {
    for (uint32_t i = 0; i < 8; ++i) {
      check((Case){rates[r], -1.5, 8, 8, 1250.0 * pow(8.0, i / 8.0), 0}, &worst);
      check((Case){rates[r], i % 2 ? -1.5 : 0, 2, 1, fmin(rates[r] * (0.058 + 0.002 * i), 10000),
                   i % 3 == 2},
            &worst);
    }
  }
  report(worst);
}

RUN_TESTS(cmocka_unit_test(level_holds_for_random_settings),
          cmocka_unit_test(level_holds_at_the_ends_of_the_ranges),
          cmocka_unit_test(level_holds_where_it_is_hardest))
