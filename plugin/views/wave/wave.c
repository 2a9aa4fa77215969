#include "views/wave/wave.h"

#include <string.h>

enum {
  POINTS = FBM_VIEW_CYCLE_POINTS
};

bool fbm_wave_view_animate(FbmWaveView* view, const FbmScene* scene, double seconds)
{
  const double cells = fbm_scene_value(scene, "evolve") * seconds;
  const uint64_t half_fraction = fbm_stride(0.5 * (cells - floor(cells)));
  const FbmPosition step = {(uint64_t)cells, 2 * half_fraction};
  view->settings.evolved = fbm_position_add(view->settings.evolved, step);
  return cells > 0.0;
}

static void decimate(const float* samples, float* points)
{
  for (size_t n = 0; n < POINTS; ++n) {
    points[n] = samples[n * (FBM_CYCLE_POINTS / POINTS)];
  }
}

// Keeps the first wave after each level. Levels beyond the last row are all added to that row.
static void render_wave(FbmWaveView* view, uint32_t wave)
{
  FbmCycle* cycle = &view->cycle;
  fbm_cycle_begin(cycle, &view->settings, wave, fbm_isa_choose());
  while (fbm_cycle_add_level(cycle)) {
    if (wave == 0) {
      view->stage_count = fbm_min_u32(cycle->levels_rendered, FBM_VIEW_LEVELS);
      decimate(cycle->samples, view->stages[view->stage_count - 1]);
    }
  }
  fbm_cycle_finish(cycle);
  decimate(cycle->samples, view->waves[wave]);
}

void fbm_wave_view_update(FbmWaveView* view, const FbmScene* scene)
{
  FbmWaveSettings settings = fbm_synth_wave_settings(scene->values, fbm_scene_seed(scene));
  settings.evolved = view->settings.evolved;
  view->settings = settings;
  for (uint32_t wave = 0; wave < fbm_wave_count(&settings); ++wave) {
    render_wave(view, wave);
  }
}

/// The least and the most of some values.
typedef struct {
  float low;
  float high;
} Extent;

static Extent widen(Extent extent, const float* points)
{
  for (size_t n = 0; n < POINTS; ++n) {
    extent.low = points[n] < extent.low ? points[n] : extent.low;
    extent.high = points[n] > extent.high ? points[n] : extent.high;
  }
  return extent;
}

static void fit_to_box(const float* points, Extent extent, FbmBox box, double* heights)
{
  const double scale = box.height / (double)(extent.high - extent.low);
  for (size_t n = 0; n < POINTS; ++n) {
    heights[n] = box.y + scale * (double)(extent.high - points[n]);
  }
}

static FbmColour wave_colour(uint32_t wave, double strength)
{
  static const FbmColour colours[] = {FBM_COLOUR_VIOLET, FBM_COLOUR_SKY, FBM_COLOUR_MINT,
                                      FBM_COLOUR_AMBER};
  return fbm_colour_mix(FBM_COLOUR_SCREEN, colours[wave], strength * (1.0 - 0.1 * wave));
}

// `covered` is the top edge of the waves in front. This fills the part of the wave that rises above
// it, and moves `covered` up to match. With `hide`, the hidden part of `outline` becomes a gap.
static void fill_wave(const FbmPen* pen, FbmBox box, uint32_t wave, double* outline,
                      double* covered, bool hide)
{
  double raised[POINTS];
  for (size_t n = 0; n < POINTS; ++n) {
    raised[n] = outline[n] < covered[n] ? outline[n] : covered[n];
    outline[n] = hide && outline[n] > covered[n] ? (double)NAN : outline[n];
  }
  fbm_pen_band(pen, &(FbmBand){box.x, fbm_box_right(box), raised, covered, POINTS},
               wave_colour(wave, 0.3), 1.0);
  memcpy(covered, raised, sizeof(raised));
}

void fbm_wave_view_draw_cycles(const FbmWaveView* view, const FbmPen* pen, FbmBox box)
{
  const uint32_t count = fbm_wave_count(&view->settings);
  const bool stacked = view->settings.shape != FBM_SHAPE_KOCH;
  const double row_offset = stacked * 0.15 * box.height;
  Extent extent = {-1.6F, 1.6F};
  for (uint32_t wave = 0; wave < count; ++wave) {
    extent = widen(extent, view->waves[wave]);
  }
  double outline[FBM_MAX_WAVES][POINTS];
  double covered[POINTS];
  for (size_t n = 0; n < POINTS; ++n) {
    covered[n] = fbm_box_bottom(box);
  }
  for (uint32_t wave = 0; wave < count; ++wave) {
    const FbmBox own = {box.x, box.y + row_offset * (count - 1 - wave), box.width,
                        0.98 * box.height - row_offset * (count - 1)};
    fit_to_box(view->waves[wave], extent, own, outline[wave]);
    fill_wave(pen, box, wave, outline[wave], covered, stacked);
  }
  for (uint32_t wave = 0; wave < count; ++wave) {
    fbm_pen_edge(pen, &(FbmBand){box.x, fbm_box_right(box), outline[wave], NULL, POINTS},
                 wave_colour(wave, 1.0), 1.0 - 0.12 * wave);
  }
}

void fbm_wave_view_draw_stages(const FbmWaveView* view, const FbmPen* pen, FbmBox box)
{
  Extent extent = {-1e-6F, 1e-6F};
  for (uint32_t i = 0; i < view->stage_count; ++i) {
    extent = widen(extent, view->stages[i]);
  }
  const double pitch = box.height / (view->stage_count + 1.0);
  double heights[POINTS];
  for (uint32_t i = 0; i < view->stage_count; ++i) {
    fit_to_box(view->stages[i], extent, (FbmBox){box.x, box.y + i * pitch, box.width, 2 * pitch},
               heights);
    for (size_t n = 0; n < POINTS / 2; ++n) {
      heights[n] = heights[2 * n]; // these figures are small
    }
    fbm_pen_edge(pen, &(FbmBand){box.x, fbm_box_right(box), heights, NULL, POINTS / 2},
                 fbm_layer_colour(i / (FBM_VIEW_LEVELS - 1.0)), 0.75);
  }
}
