// Random values: their distribution, their independence and their addresses.
#include "dsp/fractal/lattice.h"
#include "dsp/fractal/position.h"
#include "support/lattice.h"
#include "support/measure.h"
#include "support/test.h"

#include <complex.h> // first, so that FFTW uses its type

#include <fftw3.h>

enum {
  VALUES = 1 << 22
};

#define FIVE_SIGMA (5.0 / 2048.0) // of a mean of VALUES unit values

static float* values(FbmRandomKernel kernel, FbmKey key, uint64_t first)
{
  float* x = non_null(malloc(VALUES * sizeof(float)));
  fbm_lattice_fill(x, kernel, key, first, VALUES);
  return x;
}

static void check_distribution(FbmRandomKernel kernel, double within)
{
  float* x = values(kernel, fbm_random_key(1, 0, 0), 0);
  double fourth = 0.0;
  for (size_t n = 0; n < VALUES; ++n) {
    fourth += pow(x[n], 4.0) / VALUES;
  }
  assert_near(measure_mean(x, VALUES), 0, FIVE_SIGMA);
  assert_near(measure_rms_db(x, VALUES), 0, 0.015);
  assert_near(fourth, 3, 0.03);
  for (int32_t quarter = -12; quarter <= 12; ++quarter) {
    double below = 0.0;
    for (size_t n = 0; n < VALUES; ++n) {
      below += x[n] < (float)quarter / 4.0F;
    }
    assert_near(below / VALUES, erfc(-quarter / 4.0 / M_SQRT2) / 2.0, within);
  }
  free(x);
}

TEST(values_are_unit_gaussians)
{
  check_distribution(fbm_noise_kernels(fbm_isa_choose())->gaussians, 0.001);
  check_distribution(fbm_noise_kernels(fbm_isa_choose())->white, 0.005);
}

// The largest correlation at any circular lag from `first_lag` on, in standard errors.
static double worst_correlation(const float* a, const float* b, size_t first_lag)
{
  fftw_complex* x = non_null(fftw_alloc_complex(2 * VALUES));
  fftw_complex* y = x + VALUES;
  fftw_plan plan = fftw_plan_dft_1d(VALUES, x, x, FFTW_FORWARD, FFTW_ESTIMATE);
  for (size_t n = 0; n < VALUES; ++n) {
    x[n] = a[n];
    y[n] = b[n];
  }
  fftw_execute_dft(plan, x, x);
  fftw_execute_dft(plan, y, y);
  for (size_t k = 0; k < VALUES; ++k) {
    x[k] *= conj(y[k]);
  }
  fftw_execute(plan);
  double worst = 0.0;
  for (size_t lag = first_lag; lag < VALUES; ++lag) {
    worst = fmax(worst, fabs(creal(x[lag])));
  }
  fftw_destroy_plan(plan);
  fftw_free(x);
  return worst / pow(VALUES, 1.5);
}

TEST(cells_seeds_streams_layers_and_pages_are_unrelated)
{
  const double chance = 6.2; // passed once in 400 tries, with this many lags
  const FbmRandomKernel kernel = fbm_noise_kernels(fbm_isa_choose())->gaussians;
  const FbmKey key = fbm_random_key(1, 0, 0);
  float* x = values(kernel, key, 0);
  assert_near(worst_correlation(x, x, 0), sqrt(VALUES), 10);
  assert_below(worst_correlation(x, x, 1), chance);
  float* others[] = {values(kernel, fbm_random_key(2, 0, 0), 0),
                     values(kernel, fbm_random_key(1, 1, 0), 0),
                     values(kernel, fbm_random_key(1, 0, 1), 0), values(kernel, key, 1ULL << 32U)};
  for (size_t i = 0; i < COUNT(others); ++i) {
    assert_below(worst_correlation(x, others[i], 0), chance);
    free(others[i]);
  }
  free(x);
}

TEST(a_window_gives_each_cell_its_own_value_across_pages_and_zero)
{
  const uint64_t starts[] = {(1ULL << 32U) - 300, UINT64_MAX - 300};
  FbmLattice lattice;
  fbm_lattice_init(&lattice, 99);
  for (size_t i = 0; i < COUNT(starts); ++i) {
    for (uint64_t step = 0; step < 600; step += 7) {
      const uint64_t first = starts[i] + step - FBM_ROW_BEHIND;
      const float* row =
          fbm_lattice_at(&lattice, fbm_isa_choose(), starts[i] + step) - FBM_ROW_BEHIND;
      for (uint32_t k = 0; k < FBM_ROW_SPAN; ++k) {
        assert_near(row[k], lattice_value_at(99, first + k), 0);
      }
    }
  }
}

TEST(travel_equals_repeated_addition_both_ways)
{
  const uint64_t stride = fbm_stride(0.1234567);
  FbmPosition position = fbm_position_travel(stride, -1000);
  for (int64_t frame = -1000; frame <= 1000; ++frame) {
    assert_int_equal(position.cell, (uint64_t)(int64_t)floor(0.1234567 * (double)frame));
    assert_int_equal(position.fraction, fbm_position_travel(stride, frame).fraction);
    position = fbm_position_add(position, (FbmPosition){0, stride});
  }
  assert_int_equal(fbm_position_travel(fbm_stride(0.375), INT64_C(1) << 60).cell, UINT64_C(3)
                                                                                      << 57U);
}

RUN_TESTS(cmocka_unit_test(values_are_unit_gaussians),
          cmocka_unit_test(cells_seeds_streams_layers_and_pages_are_unrelated),
          cmocka_unit_test(a_window_gives_each_cell_its_own_value_across_pages_and_zero),
          cmocka_unit_test(travel_equals_repeated_addition_both_ways))
