// The cycles of `midpoint` and `fbm`, against their closed forms.
#include "dsp/wavetable/cycle.h"
#include "support/measure.h"
#include "support/test.h"
#include "support/tone.h"

#include <string.h>

enum {
  POINTS = FBM_CYCLE_POINTS
};

static FbmWaveSettings wave(FbmShape shape, double hurst, double lacunarity, double octaves)
{
  return (FbmWaveSettings){.seed = 1,
                           .shape = shape,
                           .unison_count = 1,
                           .fractal = {hurst, lacunarity, octaves},
                           .roughness = 1};
}

static void add_all_levels(FbmCycle* cycle, const FbmWaveSettings* settings)
{
  fbm_cycle_begin(cycle, settings, 0, FBM_ISA_PLAIN);
  while (fbm_cycle_add_level(cycle)) {
  }
}

// The Takagi-Landsberg sum. At w = 1/2 it is the Takagi curve, and at 1/4 the parabola 2x(1 - x).
static double takagi(double x, double w, int levels)
{
  double sum = 0.0;
  for (int n = 0; n < levels; ++n) {
    sum += pow(w, n) * fabs(ldexp(x, n) - rint(ldexp(x, n)));
  }
  return sum;
}

TEST(a_bias_of_one_gives_the_takagi_curve_and_at_h_2_a_parabola)
{
  FbmCycle cycle;
  FbmWaveSettings settings = wave(FBM_SHAPE_MIDPOINT, 1, 2, 11);
  for (int sign = -1; sign <= 1; sign += 2) {
    settings.bias = sign;
    add_all_levels(&cycle, &settings);
    for (uint32_t n = 0; n < POINTS; ++n) {
      assert_near(cycle.samples[n], 2 * sign * takagi((double)n / POINTS, 0.5, 11), 1e-6);
    }
  }
  assert_near(measure_peak(cycle.samples, POINTS), 2 * 2.0 / 3.0, 1e-3);
  settings.fractal.hurst = 2;
  add_all_levels(&cycle, &settings);
  for (uint32_t n = 0; n < POINTS; ++n) {
    assert_near(cycle.samples[n], 4.0 * n / POINTS * (1.0 - (double)n / POINTS), 1e-6);
  }
}

typedef struct {
  double mean;
  double spread;
} Moments;

// Reads the displacements back from the finished line: each middle less the mean of its ends.
static void measure_levels(FbmWaveSettings settings, Moments* levels, uint32_t count)
{
  const uint32_t seeds = 600;
  FbmCycle cycle;
  memset(levels, 0, count * sizeof(Moments));
  for (settings.seed = 1; settings.seed <= seeds; ++settings.seed) {
    add_all_levels(&cycle, &settings);
    for (uint32_t l = 0, span = POINTS; l < count; ++l, span /= 2) {
      for (uint32_t n = 0; n < POINTS; n += span) {
        const float* x = cycle.samples;
        const double moved = x[n + span / 2] - 0.5F * (x[n] + x[(n + span) % POINTS]);
        levels[l].mean += moved / (seeds << l);
        levels[l].spread += moved * moved / (seeds << l);
      }
    }
  }
  for (uint32_t l = 0; l < count; ++l) {
    levels[l].spread = sqrt(levels[l].spread - levels[l].mean * levels[l].mean);
  }
}

// Four standard errors.
static double tolerance(uint32_t level)
{
  return 4.0 / sqrt(600 << level);
}

TEST(each_levels_spread_falls_by_two_to_the_minus_h)
{
  const double hursts[] = {-0.5, 0, 0.35, 1, 1.5};
  Moments levels[9];
  for (size_t h = 0; h < COUNT(hursts); ++h) {
    measure_levels(wave(FBM_SHAPE_MIDPOINT, hursts[h], 2, 7.25), levels, COUNT(levels));
    for (uint32_t l = 0; l < 8; ++l) {
      const double size = exp2(-hursts[h] * l) * (l == 7 ? 0.25 : 1.0);
      assert_near(levels[l].spread / size, 1, tolerance(l));
      assert_near(levels[l].mean / size, 0, tolerance(l));
    }
    assert_below(levels[8].spread, 1e-5);
  }
}

TEST(the_taper_law_and_a_bias_share_out_each_level)
{
  FbmWaveSettings settings = wave(FBM_SHAPE_MIDPOINT, 0.3, 2, 9);
  settings.law = FBM_LAW_TAPER;
  settings.bias = -0.6;
  Moments levels[9];
  measure_levels(settings, levels, COUNT(levels));
  for (uint32_t l = 0; l < COUNT(levels); ++l) {
    const double size = pow(1.0 - l / 9.0, 9.0 / 3.3);
    assert_near(levels[l].spread / size, 0.8, tolerance(l));
    assert_near(levels[l].mean / size, -0.6, tolerance(l));
  }
}

// With a full bias a level is a regular wave, whose fundamental counts its bumps.
TEST(level_i_has_l_to_the_i_bumps)
{
  for (FbmShape shape = FBM_SHAPE_MIDPOINT; shape <= FBM_SHAPE_FBM; ++shape) {
    FbmWaveSettings settings = wave(shape, 0, 3.31, 5);
    settings.bias = 1;
    float samples[POINTS] = {0};
    (shape == FBM_SHAPE_FBM ? fbm_rows_add_spline : fbm_rows_add_triangles)(
        &(FbmWaveLevel){&settings, FBM_ISA_PLAIN, 0, 4}, samples); // 3.31^4 is 120.04
    const double peak = shape == FBM_SHAPE_FBM ? 32.0 / pow(FBM_PI, 4) : 4.0 / pow(FBM_PI, 2);
    assert_near(tone_db(samples, POINTS, POINTS, 120), 20 * log10(peak * M_SQRT1_2), 0.1);
  }
}

// The mean square of a second difference over a lag grows as lag^2H.
TEST(the_h_of_fbm_cycles_can_be_measured_back)
{
  FbmCycle cycle;
  for (int tenths = 3; tenths <= 12; tenths += 3) {
    FbmWaveSettings settings = wave(FBM_SHAPE_FBM, 0.1 * tenths, 2, 11);
    double squares[2] = {0};
    for (settings.seed = 1; settings.seed <= 100; ++settings.seed) {
      add_all_levels(&cycle, &settings);
      for (uint32_t i = 0, lag = 64; i < 2; ++i, lag *= 4) {
        for (uint32_t n = 0; n < POINTS; n += 7) {
          const float* x = cycle.samples;
          squares[i] += pow(x[n] - 2 * x[(n + lag) % POINTS] + x[(n + 2 * lag) % POINTS], 2);
        }
      }
    }
    assert_near(log2(squares[1] / squares[0]) / 4, settings.fractal.hurst, 0.06);
  }
}

TEST(roughness_blends_the_plain_wave_with_the_fractal_at_unit_rms)
{
  FbmCycle rough;
  FbmCycle blend;
  for (FbmShape shape = FBM_SHAPE_MIDPOINT; shape <= FBM_SHAPE_TERRAIN; ++shape) {
    FbmWaveSettings settings = wave(shape, 0.5, 2, 8);
    settings.radius = 0.2;
    add_all_levels(&rough, &settings);
    fbm_cycle_finish(&rough);
    assert_near(measure_rms_db(rough.samples, POINTS), 0, 1e-4);
    assert_near(measure_mean(rough.samples, POINTS), 0, 1e-6);
    settings.roughness = 0.25;
    add_all_levels(&blend, &settings);
    fbm_cycle_finish(&blend);
    for (uint32_t n = 1; n < POINTS; ++n) {
      const double x = (double)n / POINTS;
      const double plain =
          shape == FBM_SHAPE_MIDPOINT ? sqrt(3) * (1 - 2 * x) : M_SQRT2 * sin(2 * FBM_PI * x);
      assert_near(blend.samples[n], 0.75 * plain + 0.25 * (double)rough.samples[n], 1e-5);
    }
  }
}

RUN_TESTS(cmocka_unit_test(a_bias_of_one_gives_the_takagi_curve_and_at_h_2_a_parabola),
          cmocka_unit_test(each_levels_spread_falls_by_two_to_the_minus_h),
          cmocka_unit_test(the_taper_law_and_a_bias_share_out_each_level),
          cmocka_unit_test(level_i_has_l_to_the_i_bumps),
          cmocka_unit_test(the_h_of_fbm_cycles_can_be_measured_back),
          cmocka_unit_test(roughness_blends_the_plain_wave_with_the_fractal_at_unit_rms))
