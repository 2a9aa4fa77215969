// The tests' own instruments, on signals whose answers are known.
#include "support/measure.h"
#include "support/test_host.h"
#include "support/welch.h"

enum {
  FRAMES = 48000
};

static float* sine(double hz)
{
  float* x = non_null(malloc(FRAMES * sizeof(float)));
  for (size_t n = 0; n < FRAMES; ++n) {
    x[n] = (float)sin(2.0 * FBM_PI * hz * (double)n / FRAMES);
  }
  return x;
}

TEST(a_full_scale_sine_is_at_minus_3_db)
{
  float* x = sine(1000);
  Welch welch = welch_new(FRAMES, 4096);
  welch_add(&welch, x, FRAMES);
  assert_near(measure_rms_db(x, FRAMES), -3.0103, 1e-3);
  assert_near(welch_power(&welch, 950, 1050), 0.5, 1e-4);
  assert_below(welch_power(&welch, 2000, FRAMES), 1e-13);
  welch_free(&welch);
  free(x);
}

TEST(a_small_step_is_seen)
{
  float* x = sine(5);
  assert_below(measure_worst_step(x, FRAMES), 2);
  assert_below(measure_click_db(x, FRAMES), -120);
  for (size_t n = 30000; n < FRAMES; ++n) {
    x[n] += 0.01F;
  }
  assert_above(measure_worst_step(x, FRAMES), MEASURE_NO_STEP);
  assert_near(measure_click_db(x, FRAMES), -40, 0.1);
  x[5] = NAN;
  assert_true(isnan(measure_peak(x, FRAMES)));
  free(x);
}

RUN_TESTS(cmocka_unit_test(a_full_scale_sine_is_at_minus_3_db),
          cmocka_unit_test(a_small_step_is_seen))
