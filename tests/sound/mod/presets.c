// The presets of the Modulator and CV: each moves, and in a way of its own.
#include "support/presets.h"
#include "support/lanes.h"
#include "support/measure.h"

enum {
  RATE = 8000,
  POINTS = 120 * RATE / FBM_TICK_FRAMES,
  SEEDS = 3,
};

typedef struct {
  double size;      // the standard deviation
  double quickness; // the RMS move in a tick, over that
  double rest;      // the share of ticks with no move
} Character;

static Character character_of(const float* x)
{
  const double mean = measure_mean(x, POINTS);
  double variance = 0.0;
  double moves = 0.0;
  double rest = 0.0;
  for (size_t n = 1; n < POINTS; ++n) {
    variance += pow((double)x[n] - mean, 2) / POINTS;
    moves += pow(x[n] - x[n - 1], 2) / POINTS;
    rest += x[n] == x[n - 1] ? 1.0 / POINTS : 0.0;
  }
  return (Character){sqrt(variance), sqrt(moves / variance), rest};
}

static Character measure_preset(const FbmPlugin* plugin, const char* uri, uint32_t seed)
{
  FbmInstance* instance = presets_open(plugin, uri, RATE, seed);
  Recording lanes = lanes_record(instance, POINTS, FBM_TICK_FRAMES);
  test_host_close(instance);
  Character mean = {0};
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    const Character lane = character_of(lanes.channels[k]);
    assert_above(lane.size, 0.01);
    mean.size += lane.size / LANE_COUNT;
    mean.quickness += lane.quickness / LANE_COUNT;
    mean.rest += lane.rest / LANE_COUNT;
  }
  recording_free(&lanes);
  return mean;
}

static bool differ(Character a, Character b)
{
  return fabs(log(a.size / b.size)) > log(1.5) || fabs(log(a.quickness / b.quickness)) > log(1.3) ||
         fabs(a.rest - b.rest) > 0.3;
}

static void check_presets(const char* id, size_t least)
{
  const FbmPlugin* plugin = fbm_catalog_find(id);
  PresetName names[MAX_PRESETS];
  Character characters[MAX_PRESETS];
  const size_t count = presets_list(plugin, names);
  assert_above(count, (double)least);
  for (uint32_t seed = 1; seed <= SEEDS; ++seed) {
    for (size_t p = 0; p < count; ++p) {
      const Character own = characters[p] = measure_preset(plugin, names[p].uri, seed);
      for (size_t other = 0; other < p; ++other) {
        assert_true(differ(own, characters[other]));
      }
    }
  }
}

TEST(the_modulators_presets_move_and_differ)
{
  check_presets("mod", 6);
}

TEST(those_of_cv_move_and_differ)
{
  check_presets("cv", 4);
}

RUN_TESTS(cmocka_unit_test(the_modulators_presets_move_and_differ),
          cmocka_unit_test(those_of_cv_move_and_differ))
