// Setting the middles of a square's edges and its centre to the means of their corners is bilinear
// interpolation. So the landscape is a sum of levels, each bilinear between displacements that are
// 0 on the corners of the level before, and any point's height is found without storing a grid.
// The four corners of the whole are one point, since it wraps, and stand at height 0.
#include "dsp/wavetable/terrain.h"

#include "dsp/fractal/lattice.h"
#include "dsp/motion/wander.h"
#include "dsp/wavetable/phasor.h"

// The most squares along the orbit that a cycle's points can follow.
#define MAX_SQUARES 3000.0

// The particle's slowest octave takes 2^PARTICLE_SLOWING cells of `evolved`, and spreads this far.
#define PARTICLE_WIDTHS 0.35
#define PARTICLE_HURST 0.5

enum {
  PARTICLE_SLOWING = 5,
  POOL_SIZE = 1024,
};

/// A level's displacements. Each node's hash picks one of a pool of Gaussians and its sign, since
/// Gaussians are cheap only by the row.
typedef struct {
  FbmKey key;
  uint32_t last_node; // on each axis; also the mask that wraps
  float bias;
  float spreads[2];
  float pool[POOL_SIZE];
} Grid;

uint32_t fbm_terrain_level_count(const FbmWaveSettings* settings)
{
  const double resolved = log2(MAX_SQUARES / (2.0 * FBM_PI * settings->radius));
  return fbm_min_u32(fbm_layer_count(settings->fractal), (uint32_t)resolved);
}

static uint32_t from_widths(double widths)
{
  return (uint32_t)(int64_t)(widths * 0x1p32);
}

static uint32_t particle_coordinate(const FbmWaveSettings* settings, uint32_t axis)
{
  const FbmPosition evolved = settings->evolved;
  FbmWander wander;
  fbm_wander_init(&wander, settings->seed, fbm_random_stream(FBM_PURPOSE_PARTICLE, axis),
                  FBM_WANDER_MAX_LAYERS);
  wander.position = (FbmPosition){
      (uint64_t)((int64_t)evolved.cell >> PARTICLE_SLOWING),
      evolved.cell << (64U - PARTICLE_SLOWING) | evolved.fraction >> PARTICLE_SLOWING,
  };
  return from_widths(0.5 + PARTICLE_WIDTHS * fbm_wander_value(&wander, PARTICLE_HURST));
}

FbmLandPoint fbm_terrain_centre(const FbmWaveSettings* settings)
{
  return (FbmLandPoint){particle_coordinate(settings, 0), particle_coordinate(settings, 1)};
}

void fbm_terrain_orbit(const FbmWaveSettings* settings, FbmLandPoint* points, uint32_t count)
{
  const FbmLandPoint centre = fbm_terrain_centre(settings);
  FbmPhasor phasor = fbm_phasor(settings->radius, count);
  for (uint32_t n = 0; n < count; ++n, fbm_phasor_step(&phasor)) {
    points[n] = (FbmLandPoint){centre.x + from_widths(phasor.x), centre.y + from_widths(phasor.y)};
  }
}

static void init_grid(Grid* grid, const FbmWaveLevel* level)
{
  const double size = fbm_wave_level_size(level->settings, 2.0, level->index);
  grid->key = fbm_wave_level_key(level, FBM_PURPOSE_WAVE_OFFSETS);
  grid->last_node = (2U << level->index) - 1;
  grid->bias = (float)(size * level->settings->bias);
  grid->spreads[0] = (float)(size * fbm_wave_spread(level->settings));
  grid->spreads[1] = -grid->spreads[0];
  fbm_lattice_fill(grid->pool, fbm_noise_kernels(level->isa)->gaussians,
                   fbm_wave_level_key(level, FBM_PURPOSE_WAVE_DISPLACEMENTS), 0, POOL_SIZE);
}

static inline float displacement(const Grid* grid, uint32_t x, uint32_t y)
{
  const uint64_t node = (uint64_t)(x & grid->last_node) << 32U | (y & grid->last_node);
  const uint64_t bits = fbm_random_bits(grid->key, node);
  const float is_new = (float)((x | y) & 1U);
  return is_new * (grid->bias + grid->spreads[bits >> 63U] * grid->pool[bits % POOL_SIZE]);
}

static inline float across_square(uint32_t coordinate, uint32_t level)
{
  return (float)(int32_t)(coordinate << (level + 1) >> 8U) * 0x1p-24F;
}

void fbm_terrain_add_level(const FbmWaveLevel* level, const FbmLandPoint* points,
                           float* restrict heights, uint32_t count)
{
  Grid grid;
  init_grid(&grid, level);
  const uint32_t shift = 31 - level->index;
  for (uint32_t n = 0; n < count;) {
    const uint32_t x = points[n].x >> shift;
    const uint32_t y = points[n].y >> shift;
    const float corner = displacement(&grid, x, y);
    const float along_x = displacement(&grid, x + 1, y) - corner;
    const float along_y = displacement(&grid, x, y + 1) - corner;
    const float twist = displacement(&grid, x + 1, y + 1) - corner - along_x - along_y;
    do {
      const float u = across_square(points[n].x, level->index);
      const float v = across_square(points[n].y, level->index);
      heights[n] += corner + u * along_x + v * (along_y + u * twist);
    } while (++n < count && points[n].x >> shift == x && points[n].y >> shift == y);
  }
}
