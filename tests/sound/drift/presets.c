// Drift's presets: each moves a tone in a way of its own, and none takes it from -6 dBFS to 0.
#include "support/presets.h"
#include "support/demodulator.h"
#include "support/measure.h"

#define RATE 8000.0

enum {
  SEEDS = 3
};

typedef struct {
  double cents;   // RMS
  double level;   // the standard deviation of the channels' mean gain
  double balance; // the RMS of their difference
} Character;

static Character measure_preset(const char* uri, uint32_t seed)
{
  FbmInstance* drift = presets_open(fbm_catalog_find("drift"), uri, RATE, seed);
  Demodulated measured = demodulate(drift, RATE, 1500, 120);
  const size_t frames = measured.gain.frames;
  const float* left = measured.gain.channels[0];
  const float* right = measured.gain.channels[1];
  assert_below(
      DEMODULATOR_AMPLITUDE * fmax(measure_peak(left, frames), measure_peak(right, frames)), 1);

  const double mean = (measure_mean(left, frames) + measure_mean(right, frames)) / 2;
  Character sums = {0};
  for (size_t n = 0; n < frames; ++n) {
    // Where wet and dry cancel, the tone has no pitch to speak of.
    sums.cents += left[n] > 0.3F ? pow(measured.cents.channels[0][n], 2) : 0;
    sums.level += pow((double)(left[n] + right[n]) / 2 - mean, 2);
    sums.balance += pow(left[n] - right[n], 2);
  }
  demodulated_free(&measured);
  test_host_close(drift);
  const double count = (double)frames;
  return (Character){sqrt(sums.cents / count), sqrt(sums.level / count),
                     sqrt(sums.balance / count)};
}

static bool differ(Character a, Character b)
{
  return fabs(log((a.cents + 1) / (b.cents + 1))) > log(1.5) || fabs(a.level - b.level) > 0.1 ||
         fabs(a.balance - b.balance) > 0.1;
}

TEST(each_moves_differs_from_the_rest_and_does_not_clip)
{
  PresetName names[MAX_PRESETS];
  Character characters[MAX_PRESETS];
  const size_t count = presets_list(fbm_catalog_find("drift"), names);
  assert_above(count, 6);
  for (uint32_t seed = 1; seed <= SEEDS; ++seed) {
    for (size_t p = 0; p < count; ++p) {
      const Character own = characters[p] = measure_preset(names[p].uri, seed);
      assert_true(differ(own, (Character){0}));
      for (size_t other = 0; other < p; ++other) {
        assert_true(differ(own, characters[other]));
      }
    }
  }
}

RUN_TESTS(cmocka_unit_test(each_moves_differs_from_the_rest_and_does_not_clip))
