#include "views/raster.h"

#include <string.h>

#define OPAQUE 0xFF000000U

typedef struct {
  float x;
  float y;
} Pixel;

// Unlike fminf() and fmaxf(), these compile to one instruction. A NaN `a` gives `b`.
static float min_float(float a, float b)
{
  return a < b ? a : b;
}

static float max_float(float a, float b)
{
  return a > b ? a : b;
}

static float clamp(float x, float low, float high)
{
  return min_float(max_float(x, low), high);
}

// Written without a comparison, because one would keep the compiler from vectorising the caller.
static float clamp_unit(float x)
{
  return 0.5F * (fabsf(x) - fabsf(x - 1.0F) + 1.0F);
}

static int clamp_index(float x, int size)
{
  return (int)clamp(x, 0.0F, (float)size);
}

void fbm_raster_clear(const FbmRaster* raster, FbmColour colour)
{
  for (int y = 0; y < raster->height; ++y) {
    for (int x = 0; x < raster->width; ++x) {
      raster->pixels[y * raster->stride + x] = OPAQUE | colour;
    }
  }
}

typedef struct {
  Pixel from;
  Pixel along;
  float inverse_square; // of its length
  float reach;          // a pixel is covered by how far its centre is inside this distance
  float red;
  float green;
  float blue;
} Segment;

enum {
  // Pixels that are shaded together. Compilers turn their loops into vectors, if not unrolled
  // first.
  RUN = 4
};

static const float steps[RUN] = {0, 1, 2, 3};

// Lightens a run of pixels by their distances from the segment.
static inline void shade(const Segment* segment, const float* distances, uint32_t* pixels)
{
  int32_t colours[RUN];
#pragma GCC unroll 1
  for (size_t i = 0; i < RUN; ++i) {
    const float cover = clamp_unit(segment->reach - distances[i]);
    colours[i] = (int32_t)(cover * segment->red) << 16 | (int32_t)(cover * segment->green) << 8 |
                 (int32_t)(cover * segment->blue);
  }
  uint8_t old[sizeof(colours)];
  uint8_t new[sizeof(colours)];
  memcpy(old, pixels, sizeof(old));
  memcpy(new, colours, sizeof(new));
  for (size_t i = 0; i < sizeof(old); ++i) {
    new[i] = new[i] > old[i] ? new[i] : old[i];
  }
  memcpy(pixels, new, sizeof(new));
}

// The run's first pixel is `offset` from the segment's start.
static inline void shade_near_end(const Segment* segment, Pixel offset, uint32_t* pixels)
{
  const Pixel along = segment->along;
  float shares[RUN];
#pragma GCC unroll 1
  for (size_t i = 0; i < RUN; ++i) {
    shares[i] = ((offset.x + steps[i]) * along.x + offset.y * along.y) * segment->inverse_square;
  }
  float distances[RUN];
#pragma GCC unroll 1
  for (size_t i = 0; i < RUN; ++i) {
    const float t = clamp_unit(shares[i]);
    const Pixel off = {offset.x + steps[i] - t * along.x, offset.y - t * along.y};
    distances[i] = sqrtf(off.x * off.x + off.y * off.y);
  }
  shade(segment, distances, pixels);
}

// In a row that neither end reaches, the distance is a fixed share of that along the row. Most rows
// of a rough curve are such. The run's first pixel is `offset` from where the segment crosses.
static inline void shade_between_ends(const Segment* segment, float offset, float cosine,
                                      uint32_t* pixels)
{
  float distances[RUN];
#pragma GCC unroll 1
  for (size_t i = 0; i < RUN; ++i) {
    distances[i] = fabsf(offset + steps[i]) * cosine;
  }
  shade(segment, distances, pixels);
}

static void draw_segment(const FbmRaster* raster, const Segment* segment)
{
  const Pixel from = segment->from;
  const Pixel along = segment->along;
  const float reach = segment->reach;
  const float slant = along.x / (fabsf(along.y) < 1e-6F ? 1e-6F : along.y);
  const float half_chord = reach * sqrtf(1.0F + slant * slant);
  const float cosine = reach / half_chord;
  const float left = from.x + min_float(along.x, 0.0F) - reach;
  const float right = from.x + max_float(along.x, 0.0F) + reach;
  const int end_y = clamp_index(from.y + max_float(along.y, 0.0F) + reach + 1.0F, raster->height);
  const int last_x = raster->width - RUN;
  for (int y = clamp_index(from.y + min_float(along.y, 0.0F) - reach + 1.0F, raster->height);
       y < end_y; ++y) {
    const float dy = (float)y - from.y;
    const float middle = from.x + slant * dy;
    const bool between_ends = fabsf(dy - 0.5F * along.y) < 0.5F * fabsf(along.y) - reach;
    const int end_x = clamp_index(min_float(right, middle + half_chord) + 1.0F, raster->width);
    for (int x = clamp_index(max_float(left, middle - half_chord) + 1.0F, raster->width); x < end_x;
         x += RUN) {
      const int first = x < last_x ? x : last_x; // shading a pixel twice does no harm
      uint32_t* pixels = raster->pixels + y * raster->stride + first;
      if (between_ends) {
        shade_between_ends(segment, (float)first - middle, cosine, pixels);
      } else {
        shade_near_end(segment, (Pixel){(float)first - from.x, dy}, pixels);
      }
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
  Segment segment = {.reach = (float)(width * raster->scale + 1.0) / 2.0F,
                     .red = (float)(colour >> 16U & 0xFFU),
                     .green = (float)(colour >> 8U & 0xFFU),
                     .blue = (float)(colour & 0xFFU)};
  for (size_t i = 1; i < count && raster->width >= RUN; ++i) {
    const Pixel to = to_pixel(raster, points[i]);
    segment.from = to_pixel(raster, points[i - 1]);
    segment.along = (Pixel){to.x - segment.from.x, to.y - segment.from.y};
    const float square = segment.along.x * segment.along.x + segment.along.y * segment.along.y;
    segment.inverse_square = 1.0F / (square + 1e-3F);
    if (isfinite(square)) {
      draw_segment(raster, &segment);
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
  blend(column + first * stride, colour, weight * (min_float(bottom, (float)first + 1.0F) - top));
  if (weight < 256.0F) {
    for (int y = first + 1; y < last; ++y) {
      blend(column + y * stride, colour, weight);
    }
  } else {
    for (int y = first + 1; y < last; ++y) {
      column[y * stride] = OPAQUE | colour;
    }
  }
  if (last > first && last < raster->height) {
    blend(column + last * stride, colour, weight * (bottom - (float)last));
  }
}

static float row_at(const FbmRaster* raster, const double* heights, double share)
{
  const double height = heights[0] + share * (heights[1] - heights[0]);
  return clamp((float)(raster->origin.y + raster->scale * height), 0.0F, (float)raster->height);
}

void fbm_raster_band(const FbmRaster* raster, const FbmBand* band, FbmColour colour, double opacity)
{
  const double left = raster->origin.x + raster->scale * band->left;
  const double right = raster->origin.x + raster->scale * band->right;
  const double steps_per_pixel = (double)(band->count - 1) / (right - left);
  const int end = clamp_index((float)right + 0.5F, raster->width);
  for (int x = clamp_index((float)left + 0.5F, raster->width); x < end; ++x) {
    const float place =
        clamp((float)((x + 0.5 - left) * steps_per_pixel), 0.0F, (float)(band->count - 1));
    const size_t i = (size_t)min_float(place, (float)(band->count - 2));
    const float one = row_at(raster, band->one + i, (double)place - (double)i);
    const float other = row_at(raster, band->other + i, (double)place - (double)i);
    if (one != other) {
      fill_column(raster, x, min_float(one, other), max_float(one, other), colour,
                  (float)(256.0 * opacity));
    }
  }
}
