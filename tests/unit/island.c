// The Koch island, against its closed forms.
#include "dsp/wavetable/koch.h"
#include "support/test.h"

typedef struct {
  double perimeter;
  double area;
} Size;

// Both are over those of the first triangle.
static Size measure_island(double hurst, double octaves, double roughness)
{
  FbmKochOutline outline;
  fbm_koch_outline(&(FbmWaveSettings){.fractal = {hurst, 2, octaves}, .roughness = roughness},
                   &outline);
  const float* x = outline.x;
  const float* y = outline.y;
  assert_true(x[outline.segments] == x[0] && y[outline.segments] == y[0]);
  Size size = {0};
  for (uint32_t i = 0; i < outline.segments; ++i) {
    size.perimeter += (double)hypotf(x[i + 1] - x[i], y[i + 1] - y[i]) / (3.0 * sqrt(3.0));
    size.area += (double)(x[i + 1] * y[i] - x[i] * y[i + 1]) / (1.5 * sqrt(3.0));
  }
  return size;
}

TEST(the_perimeter_grows_by_four_thirds_and_the_area_tends_to_eight_fifths)
{
  for (int n = 1; n <= FBM_KOCH_MAX_LEVELS; ++n) {
    const Size size = measure_island(1, n, 1);
    assert_near(size.perimeter, pow(4.0 / 3.0, n), 1e-4);
    assert_near(size.area, 1.6 - 0.6 * pow(4.0 / 9.0, n), 1e-5);
  }
  assert_near(measure_island(1, 32, 1).area, 1.6, 0.011);
}

TEST(roughness_and_a_fraction_of_an_octave_scale_the_bumps)
{
  assert_near(measure_island(0.3, 5, 0).perimeter, 1, 1e-5);
  assert_near(measure_island(0.3, 5, 0).area, 1, 1e-5);
  assert_near(measure_island(1, 1, 0.5).area, 1 + 0.5 / 3, 1e-6);
  assert_near(measure_island(1, 1.25, 1).area, 4.0 / 3 + 0.25 * 4 / 27, 1e-6);
}

TEST(h_scales_each_level_by_three_to_the_one_minus_h)
{
  assert_near(measure_island(2, 2, 1).area, 4.0 / 3 + 4.0 / 27 / 3, 1e-6);
  assert_near(measure_island(0.5, 2, 1).area, 4.0 / 3 + 4.0 / 27 * sqrt(3), 1e-6);
}

RUN_TESTS(cmocka_unit_test(the_perimeter_grows_by_four_thirds_and_the_area_tends_to_eight_fifths),
          cmocka_unit_test(roughness_and_a_fraction_of_an_octave_scale_the_bumps),
          cmocka_unit_test(h_scales_each_level_by_three_to_the_one_minus_h))
