#include "views/thumbnail.h"

#include "views/ambience/model_view.h"
#include "views/lanes/history.h"
#include "views/spectrum/spectrum.h"
#include "views/wave/wave.h"

#include <stdlib.h>
#include <string.h>

// A thumbnail's memory is the view that its plugin needs. That of a model is much the largest.
typedef union {
  FbmSpectrumView spectrum;
  FbmWaveView wave;
  FbmHistory history;
} SmallView;

FbmThumbnail* fbm_thumbnail_new(const FbmPlugin* plugin)
{
  return fbm_allocate_aligned(plugin->has_model ? sizeof(FbmModelView) : sizeof(SmallView));
}

static void draw_line(void* pixels, const FbmPoint* points, size_t count, FbmColour colour,
                      double width)
{
  fbm_raster_line(pixels, points, count, colour, width);
}

static void draw_band(void* pixels, const FbmBand* band, FbmColour colour, double opacity)
{
  fbm_raster_band(pixels, band, colour, opacity);
}

static void draw_wave(FbmWaveView* view, const FbmPen* pen, FbmBox box, const FbmScene* scene)
{
  fbm_wave_view_update(view, scene);
  if (view->settings.shape == FBM_SHAPE_KOCH) {
    fbm_wave_view_draw_island(view, pen, box);
  } else {
    fbm_wave_view_draw_cycles(view, pen, box);
  }
}

static void draw_lanes(FbmHistory* history, const FbmPen* pen, FbmBox box, const FbmScene* scene,
                       double seconds)
{
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    const FbmBox row = fbm_lanes_row(box, k);
    const FbmPoint middle[] = {fbm_box_point(row, 0.0, 0.5), fbm_box_point(row, 1.0, 0.5)};
    fbm_pen_line(pen, middle, 2, FBM_COLOUR_MAIN_GRID, 1.0);
  }
  fbm_history_advance(history, scene, seconds);
  fbm_history_draw_lanes(history, pen, box, scene);
}

static void fade(const FbmRaster* pixels)
{
  const double top[] = {0.0, 0.0};
  const double bottom[] = {pixels->height, pixels->height};
  fbm_raster_band(pixels, &(FbmBand){0.0, pixels->width, top, bottom, 2}, FBM_COLOUR_SCREEN, 0.6);
}

void fbm_thumbnail_draw(FbmThumbnail* thumbnail, FbmRaster pixels, const FbmScene* scene,
                        double seconds)
{
  const FbmPen pen = {&pixels, draw_line, draw_band, fbm_clamp(pixels.width / 120.0, 1.0, 2.5)};
  const FbmBox box = {0.0, 2.0, pixels.width, pixels.height - 2.0};
  fbm_raster_clear(&pixels, FBM_COLOUR_SCREEN);
  SmallView* view = (void*)thumbnail;
  if (scene->plugin->has_model) {
    FbmModelView* model = (void*)thumbnail;
    if (fbm_model_view_update(model, scene)) {
      fbm_model_view_draw(model, &pen, box);
    }
  } else if (strcmp(scene->plugin->id, "texture") == 0) {
    const FbmGraph graph = fbm_spectrum_view_graph(box, scene);
    fbm_spectrum_view_update(&view->spectrum, scene);
    fbm_spectrum_view_draw(&view->spectrum, &pen, &graph);
  } else if (strcmp(scene->plugin->id, "synth") == 0) {
    draw_wave(&view->wave, &pen, box, scene);
  } else {
    draw_lanes(&view->history, &pen, box, scene, seconds);
  }
  if (fbm_scene_value(scene, "enabled") == 0.0) {
    fade(&pixels);
  }
}
