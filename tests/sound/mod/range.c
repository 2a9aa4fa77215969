// Where the lanes go, and how long they stay.
#include "support/lanes.h"
#include "support/measure.h"

enum {
  POINTS = 3000
};

// A point in nearly every cell of layer 0, at no fixed place in it.
static Recording record(FbmInstance* mod)
{
  fbm_instance_restart(mod);
  test_host_set(mod, "frequency=41.3");
  return lanes_record(mod, POINTS, FBM_TICK_FRAMES);
}

static void count_shares(const Recording* lanes, double* shares, size_t bins)
{
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    for (size_t n = 0; n < lanes->frames; ++n) {
      const size_t bin = (size_t)(lanes->channels[k][n] * (float)bins);
      shares[bin < bins ? bin : bins - 1] += 1.0 / (double)(LANE_COUNT * lanes->frames);
    }
  }
}

static void check_sevenths(FbmInstance* mod, double* least, double* most)
{
  Recording lanes = record(mod);
  double shares[7] = {0};
  count_shares(&lanes, shares, 7);
  for (size_t i = 0; i < 7; ++i) {
    *least = fmin(*least, shares[i]);
    *most = fmax(*most, shares[i]);
  }
  recording_free(&lanes);
}

TEST(at_full_spread_each_seventh_of_the_range_holds_its_share)
{
  const double hursts[] = {0, 0.5, 1, 2};
  const double octaves[] = {1, 1.5, 2, 3.7, 9, 32};
  const double lacunarities[] = {2, 1, 1.3, 8};
  FbmInstance* mod = test_host_open("mod", 8000, "spread=1 cc_1=-1");
  double least = 1;
  double most = 0;
  for (uint32_t basis = 0; basis < 4; ++basis) {
    for (size_t i = 0; i < COUNT(hursts) * COUNT(octaves) * 2; ++i) {
      const size_t pair = i / 2;
      const double lacunarity = lacunarities[i % 2 ? 1 + pair % 3 : 0];
      // At exactly 1, all of midpoint's triangles touch 0 together, and so it favours the middle.
      test_host_set(mod, "seed=%zu basis=%u hurst=%g octaves=%g lacunarity=%g", i + 1, basis,
                    hursts[pair % COUNT(hursts)], octaves[pair / COUNT(hursts)],
                    basis == 1 ? fmax(lacunarity, 1.01) : lacunarity);
      check_sevenths(mod, &least, &most);
    }
    print_message("up to basis %u, a seventh holds %.3f to %.3f\n", basis, least, most);
  }
  assert_above(least, 0.09);
  assert_below(most, 0.20);
  test_host_close(mod);
}

TEST(with_no_spread_a_lane_huddles_in_the_middle)
{
  FbmInstance* mod = test_host_open("mod", 8000, "seed=2 spread=0");
  Recording lanes = record(mod);
  double thirds[3] = {0};
  count_shares(&lanes, thirds, 3);
  assert_between(thirds[1], 0.85, 0.99);
  assert_near(thirds[0], thirds[2], 0.02);
  recording_free(&lanes);
  test_host_close(mod);
}

TEST(steps_allow_only_their_values_and_each_as_often)
{
  FbmInstance* mod = test_host_open("mod", 8000, "seed=3 spread=1 steps=5");
  Recording lanes = record(mod);
  for (size_t n = 0; n < POINTS; ++n) {
    assert_near(remainder(lanes.channels[0][n], 0.25), 0, 1e-6);
  }
  double shares[5] = {0};
  count_shares(&lanes, shares, 5);
  for (size_t i = 0; i < 5; ++i) {
    assert_near(shares[i], 0.2, 0.025);
  }
  recording_free(&lanes);
  test_host_close(mod);
}

TEST(depth_scales_about_the_centre_and_min_above_max_inverts)
{
  FbmInstance* mod = test_host_open("mod", 8000, "seed=4");
  Recording full = record(mod);
  test_host_set(mod, "depth=0.3 min_2=0.9 max_2=0.2");
  Recording changed = record(mod);
  for (size_t n = 0; n < POINTS; ++n) {
    assert_near(changed.channels[0][n], 0.5F + 0.3F * (full.channels[0][n] - 0.5F), 1e-6);
    assert_near(changed.channels[1][n], 0.55F - 0.21F * (full.channels[1][n] - 0.5F), 1e-6);
  }
  recording_free(&full);
  recording_free(&changed);
  test_host_close(mod);
}

TEST(the_lanes_of_two_new_instances_are_all_uncorrelated)
{
  Recording takes[2];
  float* lanes[2 * LANE_COUNT];
  const size_t points = 40000;
  for (size_t i = 0; i < 2; ++i) {
    FbmInstance* mod = test_host_open("mod", 8000, "frequency=100");
    takes[i] = lanes_record(mod, points, FBM_TICK_FRAMES);
    test_host_close(mod);
  }
  for (size_t k = 0; k < COUNT(lanes); ++k) {
    lanes[k] = takes[k / LANE_COUNT].channels[k % LANE_COUNT];
    for (size_t n = 0; n < points; ++n) {
      lanes[k][n] -= 0.5F;
    }
    for (size_t other = 0; other < k; ++other) {
      assert_near(measure_correlation(lanes[k], lanes[other], points), 0, 6 / sqrt((double)points));
    }
  }
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

TEST(midpoint_at_a_lacunarity_of_1_favours_the_middle_only_a_little)
{
  FbmInstance* mod =
      test_host_open("mod", 8000, "seed=1 spread=1 basis=1 hurst=0 octaves=32 lacunarity=1");
  double least = 1;
  double most = 0;
  check_sevenths(mod, &least, &most);
  assert_above(least, 0.09);
  assert_below(most, 0.22);
  test_host_close(mod);
}

RUN_TESTS(cmocka_unit_test(at_full_spread_each_seventh_of_the_range_holds_its_share),
          cmocka_unit_test(with_no_spread_a_lane_huddles_in_the_middle),
          cmocka_unit_test(steps_allow_only_their_values_and_each_as_often),
          cmocka_unit_test(depth_scales_about_the_centre_and_min_above_max_inverts),
          cmocka_unit_test(the_lanes_of_two_new_instances_are_all_uncorrelated),
          cmocka_unit_test(midpoint_at_a_lacunarity_of_1_favours_the_middle_only_a_little))
