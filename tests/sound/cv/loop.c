// `loop_beats` repeats the curve, and leaves no seam.
#include "support/lanes.h"

enum {
  RATE = 44100,
  BEAT = RATE / 2, // so that no loop is a whole number of ticks
  SEAM = 4,        // frames either side
};

// A change that falls right on a frame may be rounded to either side of it.
static double held_distance(const float* a, const float* b, size_t frames)
{
  double distance = 0.0;
  for (size_t n = 1; n + 1 < frames; ++n) {
    if (a[n - 1] == a[n] && a[n] == a[n + 1]) {
      distance = fmax(distance, fabsf(a[n] - b[n]));
    }
  }
  return distance;
}

// Returns how far the later rounds are from the first.
static double check_loop(FbmInstance* cv, size_t length, bool continuous)
{
  fbm_instance_restart(cv);
  Recording take = test_host_record(cv, (Take){.frames = 3 * length});
  double distance = 0.0;
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    const float* x = take.channels[k];
    const double inside = lanes_largest_move(x + SEAM, length - 2 * (size_t)SEAM);
    distance = fmax(distance, continuous ? lanes_distance(x, x + length, 2 * length)
                                         : held_distance(x, x + length, 2 * length));
    if (continuous) {
      assert_above(inside, 1e-7);
      assert_below(lanes_largest_move(x + length - SEAM, 2 * (size_t)SEAM), 1.5 * inside);
    }
  }
  recording_free(&take);
  return distance;
}

TEST(any_lacunarity_and_basis_repeats_with_no_step)
{
  const uint32_t syncs[] = {0, 0, 12, 32, 72, 768};
  FbmInstance* cv = test_host_open("cv", RATE, "seed=1");
  Dice dice = {1, 0};
  double worst = 0.0;
  for (uint32_t trial = 0; trial < 200; ++trial) {
    const uint32_t half_beats = 2 + roll_below(&dice, 7);
    test_host_set(cv, "seed=%u basis=%u loop_beats=%g", trial + 1, trial % 4, half_beats / 2.0);
    test_host_set(cv, "lacunarity=%g", roll_ratio(&dice, 1, 8));
    test_host_set(cv, "sync=%u", syncs[roll_below(&dice, COUNT(syncs))]);
    test_host_set(cv, "frequency=%g", roll_ratio(&dice, 0.1, 30));
    test_host_set(cv, "hurst=%g", roll(&dice, -0.5, 2));
    test_host_set(cv, "octaves=%g", roll(&dice, 2, 7));
    const double distance = check_loop(cv, half_beats * BEAT / 2, trial % 4 != 3);
    worst = fmax(worst, distance);
  }
  print_message("repeats within %.2g\n", worst);
  assert_below(worst, 0.001);
  test_host_close(cv);
}

TEST(the_longest_loop_follows_the_tempo_and_does_not_repeat_sooner)
{
  const double beats[] = {-256, 0, 256 * 1000.0, 128};
  Recording takes[COUNT(beats)];
  for (size_t i = 0; i < COUNT(beats); ++i) {
    FbmInstance* cv = test_host_open("cv", RATE, "seed=1 loop_beats=256 lacunarity=2.71");
    fbm_instance_send_position(cv, 0, (FbmHostPosition){1280 * (int64_t)i, 1, 77, beats[i]});
    takes[i] = test_host_record_once(cv, (Take){.frames = RATE});
  }
  assert_below(lanes_distance(takes[0].channels[0], takes[1].channels[0], RATE), 1e-5);
  assert_below(lanes_distance(takes[0].channels[0], takes[2].channels[0], RATE), 1e-5);
  assert_above(lanes_distance(takes[0].channels[0], takes[3].channels[0], RATE), 0.05);
  for (size_t i = 0; i < COUNT(beats); ++i) {
    recording_free(&takes[i]);
  }
}

RUN_TESTS(cmocka_unit_test(any_lacunarity_and_basis_repeats_with_no_step),
          cmocka_unit_test(the_longest_loop_follows_the_tempo_and_does_not_repeat_sooner))
