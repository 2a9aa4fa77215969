// Smooth lines and bands, drawn straight into pixels. A jagged curve costs cairo many times as
// much, and the inline display cannot use cairo at all.
#ifndef FBM_VIEWS_RASTER_H
#define FBM_VIEWS_RASTER_H

#include "views/geometry.h"
#include "views/theme.h"

#include <stddef.h>

/// Opaque pixels, each 0xFFRRGGBB. A point p falls at origin + scale p.
typedef struct {
  uint32_t* pixels;
  ptrdiff_t stride; // in pixels
  int width;
  int height;
  FbmPoint origin;
  double scale;
} FbmRaster;

/// The area between two curves, each given as `count` heights evenly spaced from left to right.
typedef struct {
  double left;
  double right;
  const double* one;
  const double* other;
  size_t count; // from 2
} FbmBand;

void fbm_raster_clear(const FbmRaster* raster, FbmColour colour);

/// Joins the points. A line only ever lightens a pixel, so its pieces may overlap, and it needs a
/// darker background. A point that is not finite leaves a gap.
void fbm_raster_line(const FbmRaster* raster, const FbmPoint* points, size_t count,
                     FbmColour colour, double width);

/// `opacity` is from 0 to 1.
void fbm_raster_band(const FbmRaster* raster, const FbmBand* band, FbmColour colour,
                     double opacity);

#endif
