#include "views/wave/wave.h"

static double radius(const FbmKochOutline* outline)
{
  float most = 0.0F;
  for (uint32_t i = 0; i < outline->segments; ++i) {
    const float square = outline->x[i] * outline->x[i] + outline->y[i] * outline->y[i];
    most = square > most ? square : most;
  }
  return sqrt((double)most);
}

// Subdividing keeps every corner, so an earlier island is every fourth corner of the next.
void fbm_wave_view_draw_island(const FbmWaveView* view, const FbmPen* pen, FbmBox box)
{
  const FbmKochOutline* outline = &view->cycle.outline;
  const FbmPoint centre = fbm_box_centre(box);
  const double scale = (fmin(box.width, box.height) / 2.0 - pen->weight) / radius(outline);
  const double angle = 2.0 * FBM_PI * (double)fbm_position_phase(view->settings.evolved);
  const FbmPoint turn = {scale * cos(angle), scale * sin(angle)};
  FbmPoint points[FBM_KOCH_MAX_SEGMENTS + 1];
  for (uint32_t segments = 3, level = 0; segments <= outline->segments; segments *= 4, ++level) {
    const bool last = segments == outline->segments;
    if (!last && level > 2) {
      continue; // too like the final outline to be told from it
    }
    for (uint32_t i = 0; i <= segments; ++i) {
      const double x = outline->x[(size_t)i * (outline->segments / segments)];
      const double y = outline->y[(size_t)i * (outline->segments / segments)];
      points[i] =
          (FbmPoint){centre.x + x * turn.x - y * turn.y, centre.y - x * turn.y - y * turn.x};
    }
    const FbmColour faint = fbm_colour_mix(FBM_COLOUR_SCREEN, fbm_layer_colour(level / 4.0), 0.5);
    fbm_pen_line(pen, points, segments + 1, last ? FBM_COLOUR_MINT : faint, 0.6);
  }
}
