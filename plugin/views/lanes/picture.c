// The picture of the Modulator, CV and Drift.
#include "views/picture.h"

#include "views/lanes/history.h"

#include <stdio.h>
#include <string.h>

#define MARGIN 14.0
#define GAP 18.0
#define LABEL_WIDTH 62.0

enum {
  PREVIEW_POINTS = 256
};

typedef struct {
  FbmBox labels;
  FbmBox preview;
  FbmBox live;
  FbmBox square;
} Parts;

static Parts divide(FbmBox box)
{
  const double y = box.y + FBM_HEADING_HEIGHT;
  const double height = box.height - FBM_HEADING_HEIGHT - MARGIN;
  const double side = fmin(height, 0.3 * box.width);
  const double left = box.x + MARGIN + LABEL_WIDTH;
  const double right = fbm_box_right(box) - MARGIN - side - GAP;
  const double middle = left + 0.42 * (right - left);
  return (Parts){.labels = {box.x + MARGIN, y, LABEL_WIDTH - 6.0, height},
                 .preview = {left, y, middle - left - GAP, height},
                 .live = {middle, y, right - middle, height},
                 .square = {right + GAP, y, side, side}};
}

static uint32_t output_port(const FbmScene* scene, uint32_t lane)
{
  return (uint32_t)fbm_plugin_find_port(scene->plugin, "value_1") + lane;
}

// "Lane 2" where that is its group, and otherwise "Pan" from "Pan now".
static FbmLabel lane_name(const FbmScene* scene, uint32_t lane)
{
  const FbmPort* port = &scene->plugin->ports[output_port(scene, lane)];
  if (strchr(port->group, ' ')) {
    return fbm_label_join(port->group, "");
  }
  FbmLabel name = fbm_label_join(port->name, "");
  name.text[strcspn(name.text, " ")] = '\0';
  return name;
}

static FbmLabel preview_heading(const FbmScene* scene, FbmLaneSketch sketch)
{
  const bool synced = fbm_scene_value(scene, "sync") > 0.0;
  const double length = synced ? sketch.seconds * sketch.beats_per_minute / 60.0 : sketch.seconds;
  const int decimals = length < 1.0 ? 2 : length < 10.0 && length != round(length);
  const char* unit = !synced ? "s" : length == 1.0 ? "beat" : "beats";
  return fbm_label_join("Preview of ", fbm_label_number(length, decimals, unit).text);
}

static void draw_preview(cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  const FbmLaneSketch sketch = fbm_lanes_preview(scene);
  const FbmPen pen = fbm_cairo_pen(cr);
  FbmQuad values[PREVIEW_POINTS];
  double curve[PREVIEW_POINTS];
  double floor[PREVIEW_POINTS];
  fbm_draw_heading(cr, box, preview_heading(scene, sketch).text);
  if (!fbm_lane_sketch(&sketch, values, PREVIEW_POINTS)) {
    return;
  }
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    if (fbm_lane_is_idle(scene, k)) {
      continue;
    }
    const FbmBox row = fbm_lanes_row(box, k);
    const FbmAxis axis = fbm_lanes_axis(scene, k);
    for (size_t i = 0; i < PREVIEW_POINTS; ++i) {
      floor[i] = fbm_box_bottom(row);
      curve[i] = floor[i] - row.height * fbm_lanes_place(axis, values[i].lane[k]);
    }
    const FbmBand band = {row.x, fbm_box_right(row), curve, floor, PREVIEW_POINTS};
    fbm_pen_band(&pen, &band, fbm_colour_mix(FBM_COLOUR_SCREEN, fbm_lane_colour(k), 0.22), 1.0);
    fbm_pen_edge(&pen, &band, fbm_colour_mix(FBM_COLOUR_SCREEN, fbm_lane_colour(k), 0.8), 0.75);
  }
}

static void draw_plot_area(cairo_t* cr, FbmBox box)
{
  const double y = fbm_box_centre(box).y;
  fbm_draw_box(cr, box, 0.0, FBM_COLOUR_WINDOW);
  fbm_draw_rule(cr, (FbmPoint){box.x, y}, (FbmPoint){fbm_box_right(box), y}, FBM_COLOUR_MAIN_GRID);
}

static void draw_label(cairo_t* cr, FbmBox row, double drop, const char* text, FbmColour colour)
{
  fbm_draw_text(cr, (FbmBox){row.x, row.y + drop, row.width, row.height}, text,
                (FbmTextStyle){.size = 10.5, .colour = colour});
}

static void draw_backdrop(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  (void)memory;
  const Parts parts = divide(box);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    draw_label(cr, fbm_lanes_row(parts.labels, k), -8.0, lane_name(scene, k).text,
               fbm_lanes_colour(scene, k));
    draw_plot_area(cr, fbm_lanes_row(parts.preview, k));
    draw_plot_area(cr, fbm_lanes_row(parts.live, k));
  }
  draw_preview(cr, parts.preview, scene);
  const FbmLabel span = fbm_label_number(fbm_history_span_seconds(scene), 0, "s");
  fbm_draw_heading(cr, parts.live, fbm_label_join("Live: the last ", span.text).text);

  char heading[2 * sizeof(FbmLabel) + 32];
  snprintf(heading, sizeof(heading), "The particle: %s across, %s up", lane_name(scene, 0).text,
           lane_name(scene, 1).text);
  fbm_draw_heading(cr, parts.square, heading);
  draw_plot_area(cr, parts.square);
  fbm_draw_rule(cr, fbm_box_point(parts.square, 0.5, 0.0), fbm_box_point(parts.square, 0.5, 1.0),
                FBM_COLOUR_MAIN_GRID);
}

static void draw_figure(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  const FbmHistory* history = memory;
  const Parts parts = divide(box);
  const FbmPen pen = fbm_cairo_pen(cr);
  if (history->count == 0) {
    return;
  }
  fbm_history_draw_lanes(history, &pen, parts.live, scene);
  fbm_history_draw_path(history, &pen, parts.square, scene);
  double places[FBM_LANE_COUNT];
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    const float value = history->now.values.lane[k];
    places[k] = fbm_lanes_place(fbm_lanes_axis(scene, k), value);
    fbm_draw_dot(cr, fbm_box_point(fbm_lanes_row(parts.live, k), 1.0, places[k]), 3.0,
                 fbm_lanes_colour(scene, k));
    const bool is_idle = fbm_lane_is_idle(scene, k);
    draw_label(cr, fbm_lanes_row(parts.labels, k), 8.0,
               is_idle ? "off" : fbm_label_number(value, 2, NULL).text,
               is_idle ? FBM_COLOUR_INACTIVE : FBM_COLOUR_BRIGHT);
  }
  fbm_draw_dot(cr, fbm_box_point(parts.square, places[0], places[1]), 4.0, FBM_COLOUR_BRIGHT);
}

static bool animate(void* memory, const FbmScene* scene, double seconds)
{
  return fbm_history_advance(memory, scene, seconds);
}

static const char* explain(const FbmScene* scene)
{
  (void)scene;
  return "Left: what these settings give. Right: the outputs now. Drag up for rougher or down for "
         "smoother, and sideways for Octaves.";
}

const FbmPicture fbm_lanes_picture = {
    .plugin_ids = "mod cv drift",
    .accent = FBM_COLOUR_MINT,
    .memory_size = sizeof(FbmHistory),
    .backdrop_symbols = "hurst lacunarity octaves seed seed_used frequency sync basis spread depth "
                        "steps loop_beats min_1 min_2 min_3 min_4 max_1 max_2 max_3 max_4 "
                        "rate_1 rate_2 rate_3 rate_4 pitch tremolo pan tone mix",
    .draw_backdrop = draw_backdrop,
    .draw_figure = draw_figure,
    .animate = animate,
    .explain = explain,
    .dragged_symbols = {"hurst", "octaves"},
    .drag = fbm_drag_hurst_and_octaves,
};
