// Where a figure's lines and bands go, so that one figure serves cairo and plain pixels alike.
#ifndef FBM_VIEWS_PEN_H
#define FBM_VIEWS_PEN_H

#include "views/raster.h"

typedef struct {
  void* target;
  void (*line)(void* target, const FbmPoint* points, size_t count, FbmColour colour, double width);
  void (*band)(void* target, const FbmBand* band, FbmColour colour, double opacity);
  double weight; // the width of a figure's main line
} FbmPen;

/// `weight` multiplies the pen's own.
static inline void fbm_pen_line(const FbmPen* pen, const FbmPoint* points, size_t count,
                                FbmColour colour, double weight)
{
  pen->line(pen->target, points, count, colour, weight * pen->weight);
}

static inline void fbm_pen_band(const FbmPen* pen, const FbmBand* band, FbmColour colour,
                                double opacity)
{
  pen->band(pen->target, band, colour, opacity);
}

enum {
  FBM_MAX_CURVE_POINTS = 512
};

/// Draws the band's curve `one`, which has at most FBM_MAX_CURVE_POINTS.
static inline void fbm_pen_edge(const FbmPen* pen, const FbmBand* band, FbmColour colour,
                                double weight)
{
  FbmPoint points[FBM_MAX_CURVE_POINTS];
  const double step = (band->right - band->left) / (double)(band->count - 1);
  for (size_t i = 0; i < band->count; ++i) {
    points[i] = (FbmPoint){band->left + step * (double)i, band->one[i]};
  }
  fbm_pen_line(pen, points, band->count, colour, weight);
}

#endif
