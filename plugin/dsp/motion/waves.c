// With variation, waves come in groups of four, which share four cells in random proportions. So
// their starts stray over whole cells, and yet any one is found without adding up those before it.
#include "dsp/motion/waves.h"

enum {
  GROUP = 4
};

#define JITTER 0.2        // of each start with no variation, in cells
#define LENGTH_SPREAD 0.9 // the most by which the log of a wave's share strays

FbmWaveKeys fbm_wave_keys(uint32_t seed)
{
  const uint32_t variation = fbm_random_stream(FBM_PURPOSE_SWELL_VARIATION, 0);
  return (FbmWaveKeys){fbm_random_key(seed, fbm_random_stream(FBM_PURPOSE_SWELL, 0), 0),
                       fbm_random_key(seed, variation, 0), fbm_random_key(seed, variation, 1)};
}

static double jitter(const FbmWaveKeys* keys, uint64_t wave)
{
  return JITTER * fbm_random_uniform(keys->jitter_key, wave);
}

static FbmWavePlace find_regular_wave(const FbmWaveKeys* keys, uint64_t cell, double t)
{
  if (t < jitter(keys, cell)) {
    --cell;
    t += 1.0;
  }
  const double start = jitter(keys, cell);
  return (FbmWavePlace){cell, (t - start) / (1.0 + jitter(keys, cell + 1) - start)};
}

// Returns how many cells late the group that begins with this wave is.
static double group_delay(const FbmWaveKeys* keys, double variation, uint64_t wave)
{
  return variation * fbm_random_uniform(keys->groups_key, wave) +
         (1.0 - variation) * jitter(keys, wave);
}

// Writes where each wave of a group starts, and then the next group, in cells from the group's
// first.
static void find_starts(const FbmWaveKeys* keys, double variation, uint64_t first, double* starts)
{
  double before[GROUP + 1] = {0.0};
  for (uint32_t i = 0; i < GROUP; ++i) {
    const double stray = 2.0 * fbm_random_uniform(keys->lengths_key, first + i) - 1.0;
    before[i + 1] = before[i] + exp(LENGTH_SPREAD * stray);
  }
  const double start = group_delay(keys, 1.0, first);
  const double length = GROUP + group_delay(keys, 1.0, first + GROUP) - start;
  for (uint32_t i = 0; i <= GROUP; ++i) {
    starts[i] = variation * (start + length * before[i] / before[GROUP]) +
                (1.0 - variation) * (i + jitter(keys, first + i));
  }
}

FbmWavePlace fbm_wave_at(const FbmWaveKeys* keys, double variation, FbmPosition position)
{
  double t = fbm_position_fine_phase(position);
  if (variation == 0.0) {
    return find_regular_wave(keys, position.cell, t);
  }
  uint64_t first = position.cell - position.cell % GROUP;
  t += (double)(position.cell % GROUP);
  if (t < group_delay(keys, variation, first)) {
    first -= GROUP;
    t += GROUP;
  }
  double starts[GROUP + 1];
  find_starts(keys, variation, first, starts);
  uint32_t i = 0;
  while (i + 1 < GROUP && t >= starts[i + 1]) {
    ++i;
  }
  return (FbmWavePlace){first + i, (t - starts[i]) / (starts[i + 1] - starts[i])};
}
