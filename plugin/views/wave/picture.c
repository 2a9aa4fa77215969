// The Synth's picture.
#include "views/picture.h"

#include "views/wave/landscape.h"
#include "views/wave/wave.h"

#define MARGIN 14.0
#define GAP 20.0

typedef struct {
  FbmWaveView view;
  FbmMap map;
} Memory;

/// A part that the shape does not have is empty.
typedef struct {
  FbmBox cycles;
  FbmBox stages;
  FbmBox square;
} Parts;

static Parts divide(FbmBox box, FbmShape shape)
{
  const FbmBox room = {box.x + MARGIN, box.y + FBM_HEADING_HEIGHT, box.width - 2.0 * MARGIN,
                       box.height - FBM_HEADING_HEIGHT - MARGIN};
  const double side = shape >= FBM_SHAPE_TERRAIN ? fmin(room.height, 0.35 * room.width) : 0.0;
  const double rest = room.width - (side > 0.0 ? side + GAP : 0.0);
  const double stages = shape == FBM_SHAPE_KOCH ? 0.0 : 0.34 * rest;
  return (Parts){
      .cycles = {room.x, room.y, rest - (stages > 0.0 ? stages + GAP : 0.0), room.height},
      .stages = {room.x + rest - stages, room.y, stages, room.height},
      .square = {fbm_box_right(room) - side, room.y, side, side},
  };
}

static void draw_backdrop(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  const FbmWaveSettings settings = fbm_synth_wave_settings(scene->values, fbm_scene_seed(scene));
  const Parts parts = divide(box, settings.shape);
  for (int quarter = 0; quarter <= 4; ++quarter) {
    const double x = parts.cycles.x + (parts.cycles.width - 1.0) * quarter / 4.0;
    fbm_draw_rule(cr, (FbmPoint){x, parts.cycles.y}, (FbmPoint){x, fbm_box_bottom(parts.cycles)},
                  FBM_COLOUR_MAIN_GRID);
  }
  if (settings.shape == FBM_SHAPE_KOCH) {
    fbm_draw_heading(cr, parts.cycles,
                     "One cycle: the left channel, violet, is x, and the right, blue, is y");
    fbm_draw_heading(cr, parts.square, "The island");
    return;
  }
  fbm_draw_heading(cr, parts.cycles,
                   settings.unison_count > 1 ? "One cycle of each layer" : "One cycle");
  fbm_draw_heading(cr, parts.stages, "Level by level");
  if (settings.shape == FBM_SHAPE_TERRAIN) {
    fbm_draw_heading(cr, parts.square, "The landscape and the orbit");
    fbm_draw_landscape(&((Memory*)memory)->map, cr, parts.square, &settings);
  }
}

static void draw_figure(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  FbmWaveView* view = &((Memory*)memory)->view;
  fbm_wave_view_update(view, scene);
  const Parts parts = divide(box, view->settings.shape);
  const FbmPen pen = fbm_cairo_pen(cr);
  fbm_wave_view_draw_cycles(view, &pen, parts.cycles);
  if (view->settings.shape == FBM_SHAPE_KOCH) {
    fbm_wave_view_draw_island(view, &pen, parts.square);
  } else {
    fbm_wave_view_draw_stages(view, &pen, parts.stages);
  }
  if (view->settings.shape == FBM_SHAPE_TERRAIN) {
    fbm_draw_orbit(cr, parts.square, &view->settings);
  }
}

static bool animate(void* memory, const FbmScene* scene, double seconds)
{
  return fbm_wave_view_animate(&((Memory*)memory)->view, scene, seconds);
}

static const char* explain(const FbmScene* scene)
{
  return fbm_scene_value(scene, "evolve") > 0.0
             ? "The wave, before noise and filter. It evolves as fast as the sound does, but not "
               "in step with it."
             : "The wave, before noise and filter. Drag up for rougher or down for smoother, and "
               "sideways for Octaves.";
}

const FbmPicture fbm_wave_picture = {
    .plugin_ids = "synth",
    .accent = FBM_COLOUR_VIOLET,
    .memory_size = sizeof(Memory),
    .backdrop_symbols = "shape layers hurst octaves bias law seed seed_used",
    .draw_backdrop = draw_backdrop,
    .draw_figure = draw_figure,
    .animate = animate,
    .explain = explain,
    .dragged_symbols = {"hurst", "octaves"},
    .drag = fbm_drag_hurst_and_octaves,
};
