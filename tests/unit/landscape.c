// The landscape is read from its heights alone, and must be what subdivision would have made.
#include "support/terrain.h"
#include "support/test.h"

enum {
  LEVELS = 7,
  SIDE = 1 << LEVELS
};

typedef struct {
  float at[SIDE][SIDE];
} Map;

static FbmWaveSettings land(uint32_t seed, double hurst, double octaves)
{
  return (FbmWaveSettings){.seed = seed, .fractal = {hurst, 2, octaves}, .radius = 0.2};
}

static void read_map(Map* map, FbmWaveSettings settings)
{
  FbmLandPoint row[SIDE];
  for (uint32_t y = 0; y < SIDE; ++y) {
    for (uint32_t x = 0; x < SIDE; ++x) {
      row[x] = (FbmLandPoint){x << (32 - LEVELS), y << (32 - LEVELS)};
    }
    terrain_heights(&settings, row, map->at[y], SIDE);
  }
}

static double height(const Map* map, uint32_t x, uint32_t y)
{
  return map->at[y % SIDE][x % SIDE];
}

// Returns the mean square displacement of the edges' middles and the centres, in squares of `side`.
static double displacement_power(const Map* map, uint32_t side)
{
  double sum = 0.0;
  for (uint32_t y = 0; y < SIDE; y += side) {
    for (uint32_t x = 0; x < SIDE; x += side) {
      const double top = height(map, x, y) + height(map, x + side, y);
      const double left = height(map, x, y) + height(map, x, y + side);
      const double bottom = height(map, x, y + side) + height(map, x + side, y + side);
      sum += pow(height(map, x + side / 2, y) - top / 2, 2) +
             pow(height(map, x, y + side / 2) - left / 2, 2) +
             pow(height(map, x + side / 2, y + side / 2) - (top + bottom) / 4, 2);
    }
  }
  return sum / 3.0 * side * side / (SIDE * SIDE);
}

// Returns the mean square of the second differences over `lag`, along both axes.
static double bend_power(const Map* map, uint32_t lag)
{
  double sum = 0.0;
  for (uint32_t y = 0; y < SIDE; ++y) {
    for (uint32_t x = 0; x < SIDE; ++x) {
      sum += pow(height(map, x, y) - 2 * height(map, x + lag, y) + height(map, x + 2 * lag, y), 2) +
             pow(height(map, x, y) - 2 * height(map, x, y + lag) + height(map, x, y + 2 * lag), 2);
    }
  }
  return sum;
}

TEST(displacements_fall_by_two_to_the_minus_h_and_h_can_be_measured_back)
{
  const double hursts[] = {0.3, 0.5, 0.8, 1.1};
  const uint32_t seeds = 6;
  Map map;
  for (size_t h = 0; h < COUNT(hursts); ++h) {
    double powers[LEVELS] = {0};
    double bends[2] = {0};
    for (uint32_t seed = 1; seed <= seeds; ++seed) {
      read_map(&map, land(seed, hursts[h], LEVELS));
      for (uint32_t l = 0; l < LEVELS; ++l) {
        powers[l] += displacement_power(&map, SIDE >> l) / seeds;
      }
      bends[0] += bend_power(&map, 4);
      bends[1] += bend_power(&map, 16);
    }
    for (uint32_t l = 3; l < LEVELS; ++l) {
      assert_near(sqrt(powers[l]) / exp2(-hursts[h] * l), 1, 0.08);
    }
    assert_near(log2(bends[1] / bends[0]) / 4, hursts[h], 0.1);
  }
}

TEST(past_the_last_level_every_middle_is_the_mean_of_its_corners)
{
  Map map;
  read_map(&map, land(1, 0, 5));
  assert_above(displacement_power(&map, SIDE >> 4), 0.5);
  assert_below(displacement_power(&map, SIDE >> 5), 1e-12);
  assert_below(displacement_power(&map, SIDE >> 6), 1e-12);
}

// Cracks would lie along the squares' edges, the landscape's own among them.
TEST(there_are_no_cracks)
{
  Dice dice = {1, 0};
  for (uint32_t i = 0; i < 2000; ++i) {
    const FbmWaveSettings settings = land(1 + i % 7, 0, 11);
    const uint32_t edge = (uint32_t)((uint64_t)roll_below(&dice, 4096) << (21 + i % 12));
    const uint32_t along = roll_below(&dice, UINT32_MAX);
    const FbmLandPoint sides[] = {
        {edge - 1, along}, {edge, along}, {along, edge - 1}, {along, edge}};
    float heights[4];
    terrain_heights(&settings, sides, heights, 4);
    assert_near(heights[0], heights[1], 1e-4);
    assert_near(heights[2], heights[3], 1e-4);
  }
}

static double distance(FbmLandPoint a, FbmLandPoint b)
{
  return hypot((int32_t)(a.x - b.x), (int32_t)(a.y - b.y)) * 0x1p-32;
}

TEST(the_orbit_is_a_circle_whose_centre_is_a_brownian_particle)
{
  FbmWaveSettings settings = land(3, 0.5, 8);
  FbmLandPoint orbit[100];
  fbm_terrain_orbit(&settings, orbit, COUNT(orbit));
  for (size_t n = 0; n < COUNT(orbit); ++n) {
    assert_near(distance(orbit[n], fbm_terrain_centre(&settings)), 0.2, 1e-6);
  }
  double lengths[2] = {0};
  FbmLandPoint path[4001];
  for (uint32_t n = 0; n < COUNT(path); ++n) {
    settings.evolved.cell = 2 * (uint64_t)n;
    path[n] = fbm_terrain_centre(&settings);
    lengths[0] += n > 0 ? distance(path[n], path[n - 1]) : 0.0;
    lengths[1] += n > 0 && n % 2 == 0 ? distance(path[n], path[n - 2]) : 0.0;
  }
  assert_near(lengths[0] / lengths[1], M_SQRT2, 0.1); // when it is looked at twice as often
}

RUN_TESTS(cmocka_unit_test(displacements_fall_by_two_to_the_minus_h_and_h_can_be_measured_back),
          cmocka_unit_test(past_the_last_level_every_middle_is_the_mean_of_its_corners),
          cmocka_unit_test(there_are_no_cracks),
          cmocka_unit_test(the_orbit_is_a_circle_whose_centre_is_a_brownian_particle))
