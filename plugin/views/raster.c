#include "views/raster.h"

#define OPAQUE 0xFF000000U

typedef struct {
  float x;
  float y;
} Pixel;

// Unlike fminf() and fmaxf(), these compile to one instruction. A NaN `a` gives `b`.
static float lesser(float a, float b)
{
  return a < b ? a : b;
}

static float greater(float a, float b)
{
  return a > b ? a : b;
}

static float within(float x, float low, float high)
{
  return lesser(greater(x, low), high);
}

static int index_within(float x, int size)
{
  return (int)within(x, 0.0F, (float)size);
}

void fbm_raster_clear(const FbmRaster* raster, FbmColour colour)
{
  for (int y = 0; y < raster->height; ++y) {
    for (int x = 0; x < raster->width; ++x) {
      raster->pixels[y * raster->stride + x] = OPAQUE | colour;
    }
  }
}

static uint32_t lighten(uint32_t pixel, FbmColour colour)
{
  uint32_t result = OPAQUE;
  for (uint32_t mask = 0xFFU; mask <= 0xFF0000U; mask <<= 8U) {
    result |= (pixel & mask) > (colour & mask) ? pixel & mask : colour & mask;
  }
  return result;
}

// A pixel is covered by how far its centre is inside `reach` of the segment.
static void draw_segment(const FbmRaster* raster, Pixel from, Pixel to, FbmColour colour,
                         float reach)
{
  const Pixel along = {to.x - from.x, to.y - from.y};
  const float inverse = 1.0F / (along.x * along.x + along.y * along.y + 1e-9F);
  const float slant = along.x / (fabsf(along.y) < 1e-6F ? 1e-6F : along.y);
  const float half_chord = reach * sqrtf(1.0F + slant * slant);
  const float left = lesser(from.x, to.x) - reach;
  const float right = greater(from.x, to.x) + reach;
  const int end_y = index_within(greater(from.y, to.y) + reach + 1.0F, raster->height);
  for (int y = index_within(lesser(from.y, to.y) - reach + 1.0F, raster->height); y < end_y; ++y) {
    const float dy = (float)y - from.y;
    const float middle = from.x + slant * dy;
    const int end_x = index_within(lesser(right, middle + half_chord) + 1.0F, raster->width);
    uint32_t* row = raster->pixels + y * raster->stride;
    for (int x = index_within(greater(left, middle - half_chord) + 1.0F, raster->width); x < end_x;
         ++x) {
      const float dx = (float)x - from.x;
      const float t = within((dx * along.x + dy * along.y) * inverse, 0.0F, 1.0F);
      const Pixel off = {dx - t * along.x, dy - t * along.y};
      const float cover = within(reach - sqrtf(off.x * off.x + off.y * off.y), 0.0F, 1.0F);
      row[x] = lighten(row[x], fbm_colour_blend(0, colour, (uint32_t)(256.0F * cover)));
    }
  }
}

// Whole numbers are the centres of pixels.
static Pixel to_pixel(const FbmRaster* raster, FbmPoint point)
{
  return (Pixel){(float)(raster->origin.x + raster->scale * point.x - 0.5),
                 (float)(raster->origin.y + raster->scale * point.y - 0.5)};
}

void fbm_raster_line(const FbmRaster* raster, const FbmPoint* points, size_t count,
                     FbmColour colour, double width)
{
  const float reach = (float)(width * raster->scale + 1.0) / 2.0F;
  for (size_t i = 1; i < count; ++i) {
    const Pixel from = to_pixel(raster, points[i - 1]);
    const Pixel to = to_pixel(raster, points[i]);
    if (isfinite(from.x + from.y + to.x + to.y)) {
      draw_segment(raster, from, to, colour, reach);
    }
  }
}

static void blend(uint32_t* pixel, FbmColour colour, float weight)
{
  *pixel = OPAQUE | fbm_colour_blend(*pixel, colour, (uint32_t)weight);
}

static void fill_column(const FbmRaster* raster, int x, float top, float bottom, FbmColour colour,
                        float weight)
{
  const ptrdiff_t stride = raster->stride;
  uint32_t* column = raster->pixels + x;
  const int first = (int)top;
  const int last = (int)bottom;
  blend(column + first * stride, colour, weight * (lesser(bottom, (float)first + 1.0F) - top));
  for (int y = first + 1; y < last; ++y) {
    blend(column + y * stride, colour, weight);
  }
  if (last > first && last < raster->height) {
    blend(column + last * stride, colour, weight * (bottom - (float)last));
  }
}

static float row_at(const FbmRaster* raster, const double* heights, double share)
{
  const double height = heights[0] + share * (heights[1] - heights[0]);
  return within((float)(raster->origin.y + raster->scale * height), 0.0F, (float)raster->height);
}

void fbm_raster_band(const FbmRaster* raster, const FbmBand* band, FbmColour colour, double opacity)
{
  const double left = raster->origin.x + raster->scale * band->left;
  const double right = raster->origin.x + raster->scale * band->right;
  const double steps_per_pixel = (double)(band->count - 1) / (right - left);
  const int end = index_within((float)right + 0.5F, raster->width);
  for (int x = index_within((float)left + 0.5F, raster->width); x < end; ++x) {
    const float place =
        within((float)((x + 0.5 - left) * steps_per_pixel), 0.0F, (float)(band->count - 1));
    const size_t i = (size_t)lesser(place, (float)(band->count - 2));
    const float one = row_at(raster, band->one + i, (double)place - (double)i);
    const float other = row_at(raster, band->other + i, (double)place - (double)i);
    if (one != other) {
      fill_column(raster, x, lesser(one, other), greater(one, other), colour,
                  (float)(256.0 * opacity));
    }
  }
}
