#include "dsp/grains/cloud.h"

#include "dsp/grains/grain_spectrum.h"

// Candidates for each birth at rest: enough for the strongest gust.
#define CANDIDATES 4.0

// There may be more cells than frames, and a stride must be less than half a cell.
enum {
  STRIDES_PER_FRAME = 16
};

typedef enum {
  RANDOM_PLACE,
  RANDOM_BIRTH,
  RANDOM_GRAIN
} RandomValue;

static FbmPosition travel(const FbmCloud* cloud, int64_t ticks)
{
  return fbm_position_travel(fbm_stride(cloud->cells_per_frame / STRIDES_PER_FRAME),
                             ticks * STRIDES_PER_FRAME * FBM_TICK_FRAMES);
}

void fbm_cloud_set(FbmCloud* cloud, const FbmGrainSettings* settings, double width, double rate_hz)
{
  fbm_grain_stats_init(&cloud->stats, settings, width, rate_hz);
  cloud->loudness_gain = settings->share > 0.0F ? fbm_grain_loudness_gain(&cloud->stats) : 0.0;
  cloud->cells_per_frame = CANDIDATES * fbm_grain_births(&cloud->stats, 1.0);
  cloud->tick = travel(cloud, 1);
}

void fbm_cloud_seek(FbmCloud* cloud, int64_t ticks)
{
  cloud->clock = fbm_position_add(cloud->clock, travel(cloud, ticks));
  cloud->count = 0;
}

// Returns how many cells into the current tick a cell's candidate is, or -1 if it is not in it.
static double find_candidate(const FbmCloud* cloud, uint64_t cell)
{
  const FbmPosition start = cloud->clock;
  const FbmPosition end = fbm_position_add(start, cloud->tick);
  const uint64_t place = fbm_random_bits(fbm_random_bits(cloud->key, cell), RANDOM_PLACE);
  if ((cell == start.cell && place < start.fraction) ||
      (cell == end.cell && place >= end.fraction)) {
    return -1.0;
  }
  const uint64_t whole = cell - start.cell - (place < start.fraction);
  return (double)whole + (double)(place - start.fraction) * 0x1p-64;
}

static uint64_t cells_touched(const FbmCloud* cloud)
{
  return fbm_position_add(cloud->clock, cloud->tick).cell - cloud->clock.cell + 1;
}

static FbmKey grain_key(const FbmCloud* cloud, uint64_t cell)
{
  return fbm_random_bits(fbm_random_bits(cloud->key, cell), RANDOM_GRAIN);
}

// Whether the current tick holds a candidate that could still sound this many ticks on.
static bool holds_candidate(const FbmCloud* cloud, int64_t ticks)
{
  for (uint64_t i = 0; i < cells_touched(cloud); ++i) {
    const uint64_t cell = cloud->clock.cell + i;
    if (find_candidate(cloud, cell) >= 0.0 &&
        fbm_grain_life(&cloud->stats, grain_key(cloud, cell)) >
            (double)(ticks - 2) * FBM_TICK_FRAMES) {
      return true;
    }
  }
  return false;
}

void fbm_cloud_spawn(FbmCloud* cloud, const FbmModulation* modulation, double gain)
{
  const double chance = fbm_grain_births(&cloud->stats, modulation->gain) / cloud->cells_per_frame;
  const uint64_t cells = cells_touched(cloud);
  for (uint64_t i = 0; i < cells && cloud->count < FBM_MAX_GRAINS; ++i) {
    const FbmKey key = fbm_random_bits(cloud->key, cloud->clock.cell + i);
    if (fbm_random_uniform(key, RANDOM_BIRTH) >= chance) {
      continue;
    }
    const double place = find_candidate(cloud, cloud->clock.cell + i);
    if (place >= 0.0) {
      cloud->grains[cloud->count++] =
          fbm_grain_make(&cloud->stats, grain_key(cloud, cloud->clock.cell + i),
                         place / cloud->cells_per_frame, modulation, gain);
    }
  }
}

int64_t fbm_cloud_advance(FbmCloud* cloud, int64_t most_ticks)
{
  int64_t ticks = 0;
  do {
    cloud->clock = fbm_position_add(cloud->clock, cloud->tick);
    ++ticks;
  } while (ticks < most_ticks && !holds_candidate(cloud, most_ticks - ticks));

  uint32_t kept = 0;
  for (uint32_t i = 0; i < cloud->count; ++i) {
    FbmGrain grain = cloud->grains[i];
    grain.age += (int32_t)ticks * FBM_TICK_FRAMES;
    cloud->grains[kept] = grain;
    kept += ((float)grain.age - grain.onset) * grain.fade_step < 1.0F;
  }
  cloud->count = kept;
  return ticks;
}

void fbm_cloud_render(const FbmCloud* cloud, FbmIsa isa, float* left, float* right)
{
  for (uint32_t i = 0; i < cloud->count; ++i) {
    fbm_grain_kernels(isa)->add_grain(left, right, &cloud->grains[i]);
  }
}
