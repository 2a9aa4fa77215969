// Drift's tremolo, pan and tone.
#include "support/demodulator.h"
#include "support/measure.h"

#define RATE 48000.0

typedef struct {
  double least;
  double mean;
  double most;
} Extent;

static Demodulated demodulate_drift(const char* controls, double tone_hz)
{
  FbmInstance* drift =
      test_host_open("drift", RATE, "seed=1 pitch=0 frequency=100 octaves=2 %s", controls);
  const Demodulated measured = demodulate(drift, RATE, tone_hz, 8);
  test_host_close(drift);
  return measured;
}

static Extent extent_of_gain(const char* controls, double tone_hz)
{
  Demodulated measured = demodulate_drift(controls, tone_hz);
  const float* gain = measured.gain.channels[1];
  Extent extent = {HUGE_VAL, measure_mean(gain, measured.gain.frames),
                   measure_peak(gain, measured.gain.frames)};
  for (size_t n = 0; n < measured.gain.frames; ++n) {
    // Not fmin(), on which GCC 12 for Arm crashes here.
    extent.least = (double)gain[n] < extent.least ? (double)gain[n] : extent.least;
  }
  demodulated_free(&measured);
  return extent;
}

static void assert_extent(Extent extent, double least, double most)
{
  assert_near(extent.least, least, 0.03);
  assert_near(extent.mean, (least + most) / 2, 0.04);
  assert_between(extent.most, most - 0.03, most + 0.001);
}

TEST(tremolo_dips_evenly_by_its_depth_and_never_boosts)
{
  assert_extent(extent_of_gain("tremolo=1", 1000), 0, 1);
  assert_extent(extent_of_gain("tremolo=0.3 width=0.5", 1000), 0.7, 1);
  assert_extent(extent_of_gain("tremolo=1 mix=0.25", 1000), 0.75, 1);
}

TEST(tone_moves_the_treble_and_leaves_the_bass)
{
  assert_extent(extent_of_gain("tone=0.5", 20000), 0.5, 1.5);
  const Extent bass = extent_of_gain("tone=1", 100);
  assert_between(bass.least, 0.99, 1);
  assert_between(bass.most, 1, 1.01);
}

TEST(pan_reaches_both_sides_at_constant_power)
{
  Demodulated measured = demodulate_drift("pan=1", 1000);
  const float* left = measured.gain.channels[0];
  const float* right = measured.gain.channels[1];
  for (size_t n = 0; n < measured.gain.frames; ++n) {
    assert_near(hypotf(left[n], right[n]), M_SQRT2, 1e-5);
  }
  assert_above(measure_peak(left, measured.gain.frames), 1.41);
  assert_above(measure_peak(right, measured.gain.frames), 1.41);
  assert_near(measure_rms_db(left, measured.gain.frames), 0, 0.3);
  demodulated_free(&measured);
}

static double correlation_of_gains(const char* controls)
{
  Demodulated measured = demodulate_drift(controls, 10000);
  for (uint32_t c = 0; c < 2; ++c) {
    const float mean = (float)measure_mean(measured.gain.channels[c], measured.gain.frames);
    for (size_t n = 0; n < measured.gain.frames; ++n) {
      measured.gain.channels[c][n] -= mean;
    }
  }
  const double correlation = measure_correlation(measured.gain.channels[0],
                                                 measured.gain.channels[1], measured.gain.frames);
  demodulated_free(&measured);
  return correlation;
}

TEST(width_unlinks_level_and_tone)
{
  assert_near(correlation_of_gains("tremolo=1 tone=1"), 1, 1e-9);
  assert_near(correlation_of_gains("tremolo=1 width=1"), 0, 0.15);
  assert_near(correlation_of_gains("tone=1 width=0.5"), 0.5, 0.15);
}

RUN_TESTS(cmocka_unit_test(tremolo_dips_evenly_by_its_depth_and_never_boosts),
          cmocka_unit_test(tone_moves_the_treble_and_leaves_the_bass),
          cmocka_unit_test(pan_reaches_both_sides_at_constant_power),
          cmocka_unit_test(width_unlinks_level_and_tone))
