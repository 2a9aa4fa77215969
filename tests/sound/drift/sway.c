// Drift's tremolo, pan and tone.
#include "support/dial.h"
#include "support/measure.h"

#define RATE 48000.0

typedef struct {
  double least;
  double mean;
  double most;
} Extent;

static Dial read_dial(const char* controls, double tone_hz)
{
  FbmInstance* drift =
      rig_open("drift", RATE, "seed=1 pitch=0 frequency=100 octaves=2 %s", controls);
  const Dial dial = dial_read(drift, RATE, tone_hz, 8);
  rig_close(drift);
  return dial;
}

static Extent extent_of_gain(const char* controls, double tone_hz)
{
  Dial dial = read_dial(controls, tone_hz);
  const float* gain = dial.gain.channels[1];
  Extent extent = {HUGE_VAL, measure_mean(gain, dial.gain.frames),
                   measure_peak(gain, dial.gain.frames)};
  for (size_t n = 0; n < dial.gain.frames; ++n) {
    // Not fmin(), on which GCC 12 for Arm crashes here.
    extent.least = (double)gain[n] < extent.least ? (double)gain[n] : extent.least;
  }
  dial_free(&dial);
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
  Dial dial = read_dial("pan=1", 1000);
  const float* left = dial.gain.channels[0];
  const float* right = dial.gain.channels[1];
  for (size_t n = 0; n < dial.gain.frames; ++n) {
    assert_near(hypotf(left[n], right[n]), M_SQRT2, 1e-5);
  }
  assert_above(measure_peak(left, dial.gain.frames), 1.41);
  assert_above(measure_peak(right, dial.gain.frames), 1.41);
  assert_near(measure_rms_db(left, dial.gain.frames), 0, 0.3);
  dial_free(&dial);
}

static double correlation_of_gains(const char* controls)
{
  Dial dial = read_dial(controls, 10000);
  for (uint32_t c = 0; c < 2; ++c) {
    const float mean = (float)measure_mean(dial.gain.channels[c], dial.gain.frames);
    for (size_t n = 0; n < dial.gain.frames; ++n) {
      dial.gain.channels[c][n] -= mean;
    }
  }
  const double correlation =
      measure_correlation(dial.gain.channels[0], dial.gain.channels[1], dial.gain.frames);
  dial_free(&dial);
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
