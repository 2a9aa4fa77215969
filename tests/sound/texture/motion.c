// Each depth of the motion moves what it names, by as much as it says.
#include "common.h"

#include <complex.h>

#define GUSTS "motion_rate=10 motion_hurst=1.5 " // many in a short take, and smooth in each

enum {
  SECONDS = 60,
  STEP = 96 // frames between readings
};

static double complex phasor(const Recording* sine, size_t frame)
{
  return CMPLX(sine->channels[0][frame], sine->channels[1][frame]);
}

static double gain_db(const Recording* sine, size_t frame)
{
  return 20.0 * log10(cabs(phasor(sine, frame)) / M_SQRT2) - LEVEL_DB;
}

static Tally read_gains_db(Recording sine)
{
  Tally gains = {0};
  for (size_t n = RATE / 10; n < sine.frames; n += STEP) {
    tally_add(&gains, gain_db(&sine, n));
  }
  recording_free(&sine);
  return gains;
}

TEST(motion_level_is_9_db_rms_and_at_most_12_db_up)
{
  const Tally gains =
      read_gains_db(play(SECONDS, SINE GUSTS "frequency=1000 motion_level=0.33333"));
  assert_near(tally_mean(&gains), 0, 0.4);
  assert_near(tally_spread(&gains), 3, 0.3);

  Recording full = play(SECONDS, SINE GUSTS "frequency=1000 motion_level=1");
  assert_between(stereo_peak_db(&full) - 3.01 - LEVEL_DB, 11, 12);
  recording_free(&full);
}

// Far above its cutoff, a low-pass gains 12 dB for each octave that the cutoff rises.
TEST(motion_cutoff_is_an_octave_rms)
{
  const Tally gains = read_gains_db(
      play(SECONDS, SINE "motion_rate=5 frequency=6000 filter=1 cutoff=300 motion_cutoff=1"));
  assert_near(tally_spread(&gains) / 12.04, 1, 0.12);
}

static double tone_db(const float* x, double hz)
{
  double complex sum = 0.0;
  for (size_t n = 0; n < STEP; ++n) {
    sum += (double)x[n] * cexp(CMPLX(0.0, 2.0 * FBM_PI * hz * (double)n / RATE));
  }
  return 20.0 * log10(cabs(sum));
}

// Two sines an octave apart differ by 6.02 H dB.
TEST(motion_colour_is_0_4_rms_in_h_and_brightens_as_the_level_rises)
{
  Recording pair = play(SECONDS, SINE GUSTS "octaves=2 frequency=4000 motion_colour=1");
  Recording sine = play(SECONDS, SINE GUSTS "frequency=4000 motion_level=0.2");
  Tally hursts = {0};
  Tally misfits = {0};
  for (size_t n = 0; n + STEP <= pair.frames; n += 5 * STEP) {
    const float* x = pair.channels[0] + n;
    const double hurst = (tone_db(x, 4000) - tone_db(x, 8000)) / 6.02;
    tally_add(&hursts, hurst);
    tally_add(&misfits, hurst / 0.4 + gain_db(&sine, n + STEP / 2) / (0.2 * 9));
  }
  assert_near(tally_spread(&hursts), 0.4, 0.04);
  assert_below(tally_spread(&misfits), 0.05);
  recording_free(&pair);
  recording_free(&sine);
}

TEST(motion_pan_is_half_way_rms_at_constant_power)
{
  Recording take = play(SECONDS, SINE GUSTS "frequency=1000 width=0 motion_pan=1");
  Tally pans = {0};
  for (size_t n = 0; n + STEP <= take.frames; n += STEP) {
    const double left = pow(10.0, measure_rms_db(take.channels[0] + n, STEP) / 20.0);
    const double right = pow(10.0, measure_rms_db(take.channels[1] + n, STEP) / 20.0);
    assert_near(power_db((left * left + right * right) / 2.0), LEVEL_DB, 0.05);
    tally_add(&pans, atan2(right, left) / (FBM_PI / 4.0) - 1.0);
  }
  assert_near(tally_mean(&pans), 0, 0.06);
  assert_near(tally_spread(&pans), 0.5, 0.07);
  recording_free(&take);
}

TEST(swell_makes_waves_that_rise_for_a_quarter_of_their_time)
{
  Recording take = play(SECONDS, SINE "frequency=1000 motion_rate=1 motion_level=0.4 swell=1");
  Tally heights = {0};
  size_t trough = 0;
  size_t crest = 0;
  for (size_t n = STEP; n + STEP < take.frames; n += STEP) {
    const double before = gain_db(&take, n - STEP);
    const double now = gain_db(&take, n);
    const double after = gain_db(&take, n + STEP);
    if (now > before && now >= after && now > -3.0) {
      crest = n;
    } else if (now < before && now <= after && now < -4.0 && n > trough + RATE / 100) {
      if (trough > 0) {
        assert_between((double)(n - trough) / RATE, 0.79, 1.21);
        assert_near((double)(crest - trough) / (double)(n - trough), 0.25, 0.02);
        tally_add(&heights, gain_db(&take, crest));
      }
      trough = n;
    }
  }
  assert_near(heights.count, SECONDS - 1, 1);
  assert_above(tally_spread(&heights), 1.0);
  recording_free(&take);
}

enum {
  WAVES = 300,
  WAVE_RATE = 8000, // of the samples
  WAVE_FRAMES = WAVE_RATE / 2
};

// Returns the level in dB at every STEP frames. The caller frees it.
static float* wave_levels(uint32_t seed, double variation, size_t count)
{
  Recording take = play_at(WAVE_RATE, WAVES / 2.0,
                           SINE "frequency=1000 motion_rate=2 motion_level=0.4 swell=1 "
                                "seed=%u swell_variation=%g",
                           seed, variation);
  float* levels = non_null(malloc(count * sizeof(float)));
  for (size_t i = 0; i < count; ++i) {
    levels[i] = (float)gain_db(&take, i * STEP);
  }
  recording_free(&take);
  return levels;
}

TEST(with_variation_waves_come_at_irregular_times_of_each_seed_s_own)
{
  const size_t count = WAVES * WAVE_FRAMES / STEP;
  float* regular[] = {wave_levels(1, 0, count), wave_levels(2, 0, count)};
  float* varied[] = {wave_levels(1, 1, count), wave_levels(2, 1, count)};
  Tally intervals = {0};
  size_t last = 0;
  for (size_t i = 1; i < count; ++i) {
    if (varied[0][i - 1] < -3.0F && varied[0][i] >= -3.0F) { // just after a trough
      if (last > 0) {
        tally_add(&intervals, (double)(i - last) * STEP / WAVE_FRAMES);
      }
      last = i;
    }
  }
  const double related = measure_correlation(varied[0], varied[1], count);
  print_message("intervals spread by %.2f; seeds correlate by %.2f\n", tally_spread(&intervals),
                related);
  assert_near(tally_mean(&intervals), 1, 0.03);
  assert_above(tally_spread(&intervals), 0.3);
  assert_above(measure_correlation(regular[0], regular[1], count), 0.7);
  assert_near(related, 0, 0.12);
  for (size_t i = 0; i < 2; ++i) {
    free(regular[i]);
    free(varied[i]);
  }
}

TEST(warp_moves_the_pitch_about_its_centre_and_leaves_the_level)
{
  const double warps[] = {0.2, 0.5, 1};
  for (size_t i = 0; i < COUNT(warps); ++i) {
    Recording take = play(30, SINE GUSTS "frequency=1000 warp=%g", warps[i]);
    Tally speeds = {0};
    for (size_t n = 1; n < take.frames; n += STEP) {
      const double turn = fabs(carg(phasor(&take, n) / phasor(&take, n - 1)));
      tally_add(&speeds, turn / (2.0 * FBM_PI) * RATE / 1000.0);
    }
    assert_near(tally_mean(&speeds), 1, 0.002);
    assert_near(tally_spread(&speeds) / (warps[i] * warps[i]), 0.11, 0.015);
    assert_near(power_db(stereo_power(&take)), LEVEL_DB, 0.01);
    recording_free(&take);
  }
}

TEST(warp_and_colour_leave_the_level_of_every_basis)
{
  for (uint32_t basis = 0; basis < 5; ++basis) {
    Recording take = play(10, GUSTS "basis=%u frequency=300 warp=1 motion_colour=1", basis);
    assert_near(level_error_db(&take, RATE), 0, 0.4);
    recording_free(&take);
  }
}

RUN_TESTS(cmocka_unit_test(motion_level_is_9_db_rms_and_at_most_12_db_up),
          cmocka_unit_test(motion_cutoff_is_an_octave_rms),
          cmocka_unit_test(motion_colour_is_0_4_rms_in_h_and_brightens_as_the_level_rises),
          cmocka_unit_test(motion_pan_is_half_way_rms_at_constant_power),
          cmocka_unit_test(swell_makes_waves_that_rise_for_a_quarter_of_their_time),
          cmocka_unit_test(with_variation_waves_come_at_irregular_times_of_each_seed_s_own),
          cmocka_unit_test(warp_moves_the_pitch_about_its_centre_and_leaves_the_level),
          cmocka_unit_test(warp_and_colour_leave_the_level_of_every_basis))
