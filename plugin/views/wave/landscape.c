#include "views/wave/landscape.h"

#include <string.h>

#define HALF_WAY 0x80000000U
#define NODE_SHIFT (32U - FBM_MAP_LEVELS)

enum {
  SIDE = FBM_MAP_SIDE,
  ORBIT_POINTS = 72,
};

// The landscape wraps, so the map can have the orbit's starting place in its middle.
static FbmLandPoint top_left(const FbmWaveSettings* settings)
{
  const uint32_t node_mask = UINT32_MAX << NODE_SHIFT;
  FbmWaveSettings at_rest = *settings;
  at_rest.evolved = (FbmPosition){0};
  const FbmLandPoint centre = fbm_terrain_centre(&at_rest);
  return (FbmLandPoint){(centre.x + HALF_WAY) & node_mask, (centre.y + HALF_WAY) & node_mask};
}

// Renders each level at size 1. H, the octaves and the law only scale the levels, so a change of
// those needs no new rendering.
static void render_levels(FbmMap* map, const FbmWaveSettings* settings)
{
  const FbmLandPoint corner = top_left(settings);
  FbmWaveSettings even = *settings;
  even.law = FBM_LAW_POWER;
  even.fractal = (FbmFractal){.hurst = 0.0, .lacunarity = 2.0, .octaves = FBM_MAP_LEVELS};
  for (uint32_t y = 0; y < SIDE; ++y) {
    for (uint32_t x = 0; x < SIDE; ++x) {
      map->points[y][x] =
          (FbmLandPoint){corner.x + (x << NODE_SHIFT), corner.y + (y << NODE_SHIFT)};
    }
  }
  memset(map->levels, 0, sizeof(map->levels));
  for (uint32_t i = 0; i < FBM_MAP_LEVELS; ++i) {
    fbm_terrain_add_level(&(FbmWaveLevel){&even, fbm_isa_choose(), 0, i},
                          (const FbmLandPoint*)map->points, map->levels[i], SIDE * SIDE);
  }
  map->seed = settings->seed;
  map->bias = settings->bias;
}

static void sum_levels(FbmMap* map, const FbmWaveSettings* settings)
{
  float* restrict heights = (float*)map->heights;
  memset(heights, 0, sizeof(map->heights));
  for (uint32_t i = 0; i < FBM_MAP_LEVELS; ++i) {
    const float size = (float)fbm_wave_level_size(settings, 2.0, i);
    for (size_t n = 0; n < (size_t)SIDE * SIDE; ++n) {
      heights[n] += size * map->levels[i][n];
    }
  }
}

// Colour shows the height, and a light from the top left the relief.
static void colour_map(FbmMap* map)
{
  const float* heights = (const float*)map->heights;
  float low = heights[0];
  float high = low + 1e-6F;
  for (size_t i = 0; i < (size_t)SIDE * SIDE; ++i) {
    low = heights[i] < low ? heights[i] : low;
    high = heights[i] > high ? heights[i] : high;
  }
  FbmColour palette[256];
  for (size_t i = 0; i < 256; ++i) {
    palette[i] = fbm_heat_colour(0.1 + 0.8 * (double)i / 255.0);
  }
  const float scale = 1.0F / (high - low);
  for (uint32_t y = 0; y < SIDE; ++y) {
    for (uint32_t x = 0; x < SIDE; ++x) {
      const float height = map->heights[y][x];
      const float rise = scale * (height - map->heights[(y - 1) % SIDE][(x - 1) % SIDE]);
      const float shadow = 0.25F - 0.25F * rise / (0.06F + fabsf(rise));
      map->colours[y][x] = fbm_colour_blend(palette[(size_t)(255.0F * scale * (height - low))],
                                            FBM_COLOUR_SCREEN, (uint32_t)(256.0F * shadow));
    }
  }
}

void fbm_draw_landscape(FbmMap* map, cairo_t* cr, FbmBox box, const FbmWaveSettings* settings)
{
  if (map->seed != settings->seed || map->bias != settings->bias) {
    render_levels(map, settings);
  }
  sum_levels(map, settings);
  colour_map(map);
  fbm_draw_image(cr, box, (FbmColour*)map->colours, SIDE, SIDE);
}

static FbmPoint on_map(FbmBox box, FbmLandPoint corner, FbmLandPoint point)
{
  point = (FbmLandPoint){point.x - corner.x, point.y - corner.y};
  return (FbmPoint){box.x + box.width * 0x1p-32 * point.x, box.y + box.height * 0x1p-32 * point.y};
}

// The landscape wraps, so a step over an edge is drawn both leaving and arriving.
static void draw_step(cairo_t* cr, FbmBox box, FbmPoint from, FbmPoint to)
{
  const FbmPoint wrap = {box.width * round((to.x - from.x) / box.width),
                         box.height * round((to.y - from.y) / box.height)};
  fbm_draw_line(cr, (FbmPoint[]){from, {to.x - wrap.x, to.y - wrap.y}}, 2, FBM_COLOUR_BRIGHT, 1.8);
  if (wrap.x != 0.0 || wrap.y != 0.0) {
    fbm_draw_line(cr, (FbmPoint[]){{from.x + wrap.x, from.y + wrap.y}, to}, 2, FBM_COLOUR_BRIGHT,
                  1.8);
  }
}

void fbm_draw_orbit(cairo_t* cr, FbmBox box, const FbmWaveSettings* settings)
{
  const FbmLandPoint corner = top_left(settings);
  FbmLandPoint orbit[ORBIT_POINTS];
  fbm_terrain_orbit(settings, orbit, ORBIT_POINTS);
  fbm_draw_within(cr, box);
  for (size_t i = 0; i < ORBIT_POINTS; ++i) {
    draw_step(cr, box, on_map(box, corner, orbit[i]),
              on_map(box, corner, orbit[(i + 1) % ORBIT_POINTS]));
  }
  fbm_draw_dot(cr, on_map(box, corner, orbit[0]), 3.5, FBM_COLOUR_BRIGHT);
  cairo_restore(cr);
}
