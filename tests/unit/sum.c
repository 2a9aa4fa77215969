// The octave sum against its definition, written out plainly in double precision.
#include "dsp/noise/sum.h"
#include "support/lattice.h"
#include "support/measure.h"
#include "support/test.h"

enum {
  RATE = 48000,
  SEED = 11,
  TICKS = 24,
  FRAMES = TICKS * FBM_TICK_FRAMES,
  FIRST = -5 * FBM_TICK_FRAMES
};

static double cubic_b_spline(double x)
{
  return (pow(fmax(2.0 - fabs(x), 0.0), 3.0) - 4.0 * pow(fmax(1.0 - fabs(x), 0.0), 3.0)) / 6.0;
}

static double lattice_value(uint32_t layer, int64_t cell, uint32_t differences)
{
  const double binomials[3][3] = {{1, 0, 0}, {1, -1, 0}, {1, -2, 1}};
  double value = 0.0;
  for (uint32_t k = 0; k <= differences; ++k) {
    value += binomials[differences][k] *
             (double)lattice_value_at(fbm_random_key(SEED, 0, layer), (uint64_t)(cell - k));
  }
  return value;
}

static double plain_sum(const FbmSumSettings* settings, const FbmSumChannel* channel,
                        uint32_t differences, int64_t frame)
{
  const FbmFractal f = settings->fractal;
  double sum = 0.0;
  for (uint32_t i = 0; i < f.octaves; ++i) {
    const double x = 2.0 * settings->frequency_hz * pow(f.lacunarity, i) * (double)frame / RATE +
                     (double)channel->offsets[i].fraction * 0x1p-64;
    const double weight = pow(f.lacunarity, -f.hurst * i) * fmin(f.octaves - i, 1.0);
    for (int64_t cell = (int64_t)floor(x) - 1; cell <= (int64_t)floor(x) + 2; ++cell) {
      sum += weight * lattice_value(i, cell, differences) * cubic_b_spline(x - (double)cell);
    }
  }
  return sum;
}

static void check(FbmSumSettings settings, uint32_t differences)
{
  struct {
    FbmSumModel model;
    FbmSum sum;
    FbmSumChannel channel;
    float fast[FRAMES];
    float plain[FRAMES];
  }* t = non_null(calloc(1, sizeof(*t)));
  fbm_sum_channel_init(&t->channel, SEED, 0);
  for (int64_t n = 0; n < FRAMES; ++n) {
    t->plain[n] = (float)plain_sum(&settings, &t->channel, differences, FIRST + n);
  }
  for (FbmIsa isa = 0; isa < fbm_isa_count(); ++isa) {
    fbm_sum_model_init(&t->model, RATE, isa);
    fbm_sum_seek(&t->sum, &t->model, &settings, FIRST);
    for (size_t n = 0; n < FRAMES; n += FBM_TICK_FRAMES) {
      fbm_sum_render(&t->sum, &t->channel, t->fast + n);
      fbm_sum_advance(&t->sum, &settings);
    }
    const double gain =
        fbm_db_to_gain(measure_rms_db(t->plain, FRAMES) - measure_rms_db(t->fast, FRAMES));
    for (size_t n = 0; n < FRAMES; ++n) {
      t->fast[n] *= (float)gain;
    }
    assert_below(measure_difference_db(t->plain, t->fast, FRAMES), -110);
  }
  free(t);
}

TEST(smooth_is_a_weighted_sum_of_b_splines_on_every_path)
{
  check((FbmSumSettings){.basis = FBM_BASIS_SMOOTH, .fractal = {0, 2, 8}, .frequency_hz = 20}, 0);
  check(
      (FbmSumSettings){.basis = FBM_BASIS_SMOOTH, .fractal = {0.7, 1.37, 12.4}, .frequency_hz = 55},
      0);
  check((FbmSumSettings){.basis = FBM_BASIS_SMOOTH, .fractal = {2, 1, 3}, .frequency_hz = 375}, 0);
  check(
      (FbmSumSettings){.basis = FBM_BASIS_SMOOTH, .fractal = {-0.5, 3.1, 4.5}, .frequency_hz = 30},
      1);
  check((FbmSumSettings){.basis = FBM_BASIS_SMOOTH, .fractal = {-1.5, 2, 6}, .frequency_hz = 70},
        2);
}

TEST(a_path_can_be_forced_and_the_fastest_is_the_default)
{
  for (FbmIsa isa = 0; isa < fbm_isa_count(); ++isa) {
    setenv("FBM_SIMD", fbm_isa_name(isa), 1);
    assert_int_equal(fbm_isa_choose(), isa);
  }
  setenv("FBM_SIMD", "abacus", 1);
  assert_int_equal(fbm_isa_choose(), fbm_isa_count() - 1);
  unsetenv("FBM_SIMD");
  assert_int_equal(fbm_isa_choose(), fbm_isa_count() - 1);
}

RUN_TESTS(cmocka_unit_test(smooth_is_a_weighted_sum_of_b_splines_on_every_path),
          cmocka_unit_test(a_path_can_be_forced_and_the_fastest_is_the_default))
