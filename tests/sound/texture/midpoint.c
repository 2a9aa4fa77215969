// At L = 2 the `midpoint` basis is the method of Fournier, Fussell and Carpenter itself.
#include "dsp/fractal/lattice.h"
#include "support/lattice.h"
#include "support/measure.h"
#include "support/test_host.h"

enum {
  SEED = 7,
  LEVELS = 8,
  FRAMES = 20000
};

typedef struct {
  double hurst;
  uint32_t channel;
} Curve;

static double random_value(Curve curve, uint32_t level, int64_t cell)
{
  return lattice_value_at(fbm_random_key(SEED, curve.channel, level), (uint64_t)cell);
}

// The height at `t`, from 0 to 1, on segment number `segment` of those that this level splits.
// NOLINTNEXTLINE(misc-no-recursion): the plain recursive method is the point
static double displace(Curve curve, uint32_t level, int64_t segment, double left, double right,
                       double t)
{
  if (level == LEVELS) {
    return left + (right - left) * t;
  }
  const double middle =
      (left + right) / 2.0 + pow(2.0, -curve.hurst * level) * random_value(curve, level, segment);
  return t < 0.5 ? displace(curve, level + 1, 2 * segment, left, middle, 2.0 * t)
                 : displace(curve, level + 1, 2 * segment + 1, middle, right, 2.0 * t - 1.0);
}

static void check(double hurst, int64_t first_frame)
{
  const int64_t frames_per_cell = 1200; // 20 Hz at 48 kHz
  FbmInstance* texture = test_host_open(
      "texture", 48000, "basis=1 seed=%d octaves=%d hurst=%g level=0", SEED, LEVELS, hurst);
  test_host_transport(texture, first_frame, 1);
  Recording take = test_host_record_once(texture, (Take){.frames = FRAMES});

  // Lines between unit values have a mean square of 2/3, and triangles of 1/3.
  double power = 2.0 / 3.0;
  for (uint32_t level = 1; level < LEVELS; ++level) {
    power += pow(2.0, -2.0 * hurst * level) / 3.0;
  }
  float* right = non_null(malloc(FRAMES * sizeof(float)));
  for (uint32_t channel = 0; channel < 2; ++channel) {
    const Curve curve = {hurst, channel};
    for (int64_t n = 0; n < FRAMES; ++n) {
      const int64_t cell = (int64_t)floor((double)(first_frame + n) / (double)frames_per_cell);
      const double t = (double)(first_frame + n - cell * frames_per_cell) / (double)frames_per_cell;
      right[n] = (float)(displace(curve, 1, cell, random_value(curve, 0, cell),
                                  random_value(curve, 0, cell + 1), t) /
                         sqrt(power));
    }
    // The plugin's gain allows for the little that lies above 20 kHz.
    const double gain_db =
        measure_rms_db(take.channels[channel], FRAMES) - measure_rms_db(right, FRAMES);
    assert_near(gain_db, 0, 0.01);
    for (size_t n = 0; n < FRAMES; ++n) {
      assert_near(take.channels[channel][n], (double)right[n] * fbm_db_to_gain(gain_db), 2e-5);
    }
  }
  free(right);
  recording_free(&take);
}

TEST(samples_equal_recursive_midpoint_displacement)
{
  check(0.5, 0);
  check(1.0, -10001);
  check(-0.25, 48000 * 3600 + 77);
}

RUN_TESTS(cmocka_unit_test(samples_equal_recursive_midpoint_displacement))
