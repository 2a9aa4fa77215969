#include "views/lanes/history.h"

#include "ports/drift.h"

#include <string.h>

#define PREVIEW_CELLS 8.0

enum {
  TRAIL_PIECES = 8
};

FbmLaneSketch fbm_lanes_preview(const FbmScene* scene)
{
  FbmLaneSketch sketch = {scene->plugin, scene->values, fbm_scene_seed(scene),
                          .beats_per_minute = 120.0};
  sketch.seconds = PREVIEW_CELLS * fbm_lane_sketch_cell_seconds(&sketch);
  return sketch;
}

FbmAxis fbm_lanes_axis(const FbmScene* scene, uint32_t lane)
{
  static const char* const minima[] = {"min_1", "min_2", "min_3", "min_4"};
  static const char* const maxima[] = {"max_1", "max_2", "max_3", "max_4"};
  const double min = fbm_scene_value(scene, minima[lane]);
  const double max = fbm_scene_value(scene, maxima[lane]);
  return (FbmAxis){fmin(0.0, fmin(min, max)), fmax(1.0, fmax(min, max)), false, NULL};
}

bool fbm_lane_is_idle(const FbmScene* scene, uint32_t lane)
{
  static const FbmDriftPort depths[FBM_LANE_COUNT] = {FBM_DRIFT_PITCH, FBM_DRIFT_TREMOLO,
                                                      FBM_DRIFT_PAN, FBM_DRIFT_TONE};
  return scene->plugin == &fbm_drift_plugin &&
         (scene->values[depths[lane]] == 0.0F || scene->values[FBM_DRIFT_MIX] == 0.0F);
}

FbmColour fbm_lanes_colour(const FbmScene* scene, uint32_t lane)
{
  return fbm_lane_is_idle(scene, lane) ? FBM_COLOUR_INACTIVE : fbm_lane_colour(lane);
}

FbmBox fbm_lanes_row(FbmBox box, uint32_t lane)
{
  const double gap = 0.025 * box.height;
  const double pitch = (box.height + gap) / FBM_LANE_COUNT;
  return (FbmBox){box.x, box.y + lane * pitch, box.width, pitch - gap};
}

double fbm_history_span_seconds(const FbmScene* scene)
{
  return round(fbm_clamp(fbm_lanes_preview(scene).seconds, 3.0, 120.0));
}

static bool read_outputs(FbmHistory* history, const FbmScene* scene)
{
  const int32_t first = fbm_plugin_find_port(scene->plugin, "value_1");
  bool moved = false;
  for (int32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    float* value = &history->now.values.lane[k];
    const float before = history->count > 0 ? *value : scene->plugin->ports[first + k].initial;
    *value = fbm_lane_is_idle(scene, (uint32_t)k) ? scene->plugin->ports[first + k].initial
                                                  : scene->values[first + k];
    moved |= *value != before;
  }
  return moved;
}

bool fbm_history_advance(FbmHistory* history, const FbmScene* scene, double seconds)
{
  const double span = fbm_history_span_seconds(scene);
  const bool moved = read_outputs(history, scene);
  if (!moved && (history->count == 0 || history->idle_seconds > 1.05 * span)) {
    return false;
  }
  history->idle_seconds = moved ? 0.0 : history->idle_seconds + seconds;
  history->now.seconds += seconds;
  FbmLaneRecord* records = history->records;
  const double interval = span / (FBM_HISTORY_SIZE - 2);
  if (history->count == 0 ||
      history->now.seconds >= records[history->count - 1].seconds + interval) {
    if (history->count == FBM_HISTORY_SIZE) {
      memmove(records, records + 1, --history->count * sizeof(FbmLaneRecord));
    }
    records[history->count++] = history->now;
  }
  return true;
}

// Writes the records within the span, and then the present. Returns how many.
static size_t visible_records(const FbmHistory* history, double span, FbmLaneRecord* records)
{
  size_t count = 0;
  for (size_t i = 0; i < history->count; ++i) {
    records[count] = history->records[i];
    count += history->now.seconds - records[count].seconds <= span;
  }
  records[count] = history->now;
  return count + 1;
}

void fbm_history_draw_lanes(const FbmHistory* history, const FbmPen* pen, FbmBox box,
                            const FbmScene* scene)
{
  const double span = fbm_history_span_seconds(scene);
  FbmLaneRecord records[FBM_HISTORY_SIZE + 1];
  FbmPoint points[FBM_HISTORY_SIZE + 1];
  const size_t count = visible_records(history, span, records);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    const FbmBox row = fbm_lanes_row(box, k);
    const FbmAxis axis = fbm_lanes_axis(scene, k);
    for (size_t i = 0; i < count; ++i) {
      points[i] = fbm_box_point(row, 1.0 - (history->now.seconds - records[i].seconds) / span,
                                fbm_lanes_place(axis, records[i].values.lane[k]));
    }
    fbm_pen_line(pen, points, count, fbm_lanes_colour(scene, k), 1.0);
  }
}

void fbm_history_draw_path(const FbmHistory* history, const FbmPen* pen, FbmBox box,
                           const FbmScene* scene)
{
  const FbmAxis across = fbm_lanes_axis(scene, 0);
  const FbmAxis up = fbm_lanes_axis(scene, 1);
  FbmLaneRecord records[FBM_HISTORY_SIZE + 1];
  FbmPoint points[FBM_HISTORY_SIZE + 1];
  const size_t count = visible_records(history, fbm_history_span_seconds(scene), records);
  for (size_t i = 0; i < count; ++i) {
    points[i] = fbm_box_point(box, fbm_lanes_place(across, records[i].values.lane[0]),
                              fbm_lanes_place(up, records[i].values.lane[1]));
  }
  for (size_t piece = 0; piece < TRAIL_PIECES; ++piece) {
    const size_t first = (count - 1) * piece / TRAIL_PIECES;
    const size_t last = (count - 1) * (piece + 1) / TRAIL_PIECES;
    const double recency = (double)(piece + 1) / TRAIL_PIECES;
    fbm_pen_line(pen, points + first, last - first + 1, fbm_heat_colour(0.25 + 0.6 * recency), 1.0);
  }
}
