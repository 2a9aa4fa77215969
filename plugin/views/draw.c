#include "views/draw.h"

void fbm_draw_colour(cairo_t* cr, FbmColour colour, double opacity)
{
  cairo_set_source_rgba(cr, (colour >> 16U & 0xFFU) / 255.0, (colour >> 8U & 0xFFU) / 255.0,
                        (colour & 0xFFU) / 255.0, opacity);
}

static FbmPoint on_pixel_edge(cairo_t* cr, FbmPoint point)
{
  cairo_user_to_device(cr, &point.x, &point.y);
  point = (FbmPoint){round(point.x), round(point.y)};
  cairo_device_to_user(cr, &point.x, &point.y);
  return point;
}

static FbmBox on_pixel_edges(cairo_t* cr, FbmBox box)
{
  const FbmPoint first = on_pixel_edge(cr, (FbmPoint){box.x, box.y});
  const FbmPoint last = on_pixel_edge(cr, (FbmPoint){fbm_box_right(box), fbm_box_bottom(box)});
  return (FbmBox){first.x, first.y, last.x - first.x, last.y - first.y};
}

static void trace_box(cairo_t* cr, FbmBox box, double radius)
{
  const FbmBox core = fbm_box_inset(box, radius, radius);
  cairo_new_path(cr);
  if (radius > 0.0) {
    cairo_arc(cr, fbm_box_right(core), fbm_box_bottom(core), radius, 0.0, M_PI_2);
    cairo_arc(cr, core.x, fbm_box_bottom(core), radius, M_PI_2, M_PI);
    cairo_arc(cr, core.x, core.y, radius, M_PI, 3.0 * M_PI_2);
    cairo_arc(cr, fbm_box_right(core), core.y, radius, 3.0 * M_PI_2, 2.0 * M_PI);
  } else {
    cairo_rectangle(cr, core.x, core.y, core.width, core.height);
  }
}

void fbm_draw_box(cairo_t* cr, FbmBox box, double radius, FbmColour colour)
{
  trace_box(cr, on_pixel_edges(cr, box), radius);
  fbm_draw_colour(cr, colour, 1.0);
  cairo_fill(cr);
}

void fbm_draw_outline(cairo_t* cr, FbmBox box, double radius, FbmColour colour)
{
  trace_box(cr, fbm_box_inset(on_pixel_edges(cr, box), 0.5, 0.5), radius);
  fbm_draw_colour(cr, colour, 1.0);
  cairo_set_line_width(cr, 1.0);
  cairo_stroke(cr);
}

void fbm_draw_dot(cairo_t* cr, FbmPoint centre, double radius, FbmColour colour)
{
  cairo_new_path(cr);
  cairo_arc(cr, centre.x, centre.y, radius, 0.0, 2.0 * M_PI);
  fbm_draw_colour(cr, colour, 1.0);
  cairo_fill(cr);
}

void fbm_draw_rule(cairo_t* cr, FbmPoint from, FbmPoint to, FbmColour colour)
{
  cairo_matrix_t matrix;
  cairo_get_matrix(cr, &matrix);
  const double thickness = fmax(1.0, floor(matrix.xx)) / matrix.xx;
  const FbmBox box = {fmin(from.x, to.x), fmin(from.y, to.y), fmax(fabs(to.x - from.x), thickness),
                      fmax(fabs(to.y - from.y), thickness)};
  fbm_draw_box(cr, box, 0.0, colour);
}

void fbm_draw_within(cairo_t* cr, FbmBox box)
{
  const FbmBox clip = on_pixel_edges(cr, box);
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_rectangle(cr, clip.x, clip.y, clip.width, clip.height);
  cairo_clip(cr);
}

// Finds the pixels within the clip, if the context draws on plain 32-bit ones.
static bool find_pixels(cairo_t* cr, FbmRaster* raster)
{
  cairo_surface_t* target = cairo_get_target(cr);
  if (cairo_status(cr) != CAIRO_STATUS_SUCCESS || target != cairo_get_group_target(cr) ||
      cairo_surface_get_type(target) != CAIRO_SURFACE_TYPE_IMAGE ||
      cairo_image_surface_get_format(target) > CAIRO_FORMAT_RGB24) {
    return false;
  }
  cairo_matrix_t matrix;
  cairo_get_matrix(cr, &matrix);
  FbmPoint first;
  FbmPoint last;
  cairo_clip_extents(cr, &first.x, &first.y, &last.x, &last.y);
  cairo_user_to_device(cr, &first.x, &first.y);
  cairo_user_to_device(cr, &last.x, &last.y);
  const int left = (int)fmax(round(first.x), 0.0);
  const int top = (int)fmax(round(first.y), 0.0);
  const ptrdiff_t stride = cairo_image_surface_get_stride(target) / (int)sizeof(uint32_t);
  cairo_surface_flush(target);
  *raster = (FbmRaster){
      .pixels = (uint32_t*)(void*)cairo_image_surface_get_data(target) + top * stride + left,
      .stride = stride,
      .width = (int)fmin(round(last.x), cairo_image_surface_get_width(target)) - left,
      .height = (int)fmin(round(last.y), cairo_image_surface_get_height(target)) - top,
      .origin = {matrix.x0 - left, matrix.y0 - top},
      .scale = matrix.xx,
  };
  return raster->width > 0 && raster->height > 0;
}

void fbm_draw_line(cairo_t* cr, const FbmPoint* points, size_t count, FbmColour colour,
                   double width)
{
  FbmRaster raster;
  if (find_pixels(cr, &raster)) {
    fbm_raster_line(&raster, points, count, colour, width);
    cairo_surface_mark_dirty(cairo_get_target(cr));
    return;
  }
  cairo_new_path(cr);
  for (size_t i = 0; i < count; ++i) {
    if (isfinite(points[i].x + points[i].y)) {
      cairo_line_to(cr, points[i].x, points[i].y);
    } else {
      cairo_new_sub_path(cr);
    }
  }
  fbm_draw_colour(cr, colour, 1.0);
  cairo_set_line_width(cr, width);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke(cr);
}

void fbm_draw_dashes(cairo_t* cr, FbmPoint from, FbmPoint to, FbmColour colour)
{
  const FbmPoint along = {to.x - from.x, to.y - from.y};
  const int pieces = 2 * (int)fmin(hypot(along.x, along.y) / 10.0, 1000.0) + 1;
  for (int i = 0; i < pieces; i += 2) {
    const double first = (double)i / pieces;
    const double last = (i + 1.0) / pieces;
    const FbmPoint dash[] = {{from.x + first * along.x, from.y + first * along.y},
                             {from.x + last * along.x, from.y + last * along.y}};
    fbm_draw_line(cr, dash, 2, colour, 1.0);
  }
}

void fbm_draw_band(cairo_t* cr, const FbmBand* band, FbmColour colour, double opacity)
{
  FbmRaster raster;
  if (find_pixels(cr, &raster)) {
    fbm_raster_band(&raster, band, colour, opacity);
    cairo_surface_mark_dirty(cairo_get_target(cr));
    return;
  }
  const double step = (band->right - band->left) / (double)(band->count - 1);
  cairo_new_path(cr);
  for (size_t i = 0; i < band->count; ++i) {
    cairo_line_to(cr, band->left + step * (double)i, band->one[i]);
  }
  for (size_t i = band->count; i-- > 0;) {
    cairo_line_to(cr, band->left + step * (double)i, band->other[i]);
  }
  fbm_draw_colour(cr, colour, opacity);
  cairo_fill(cr);
}

static void pen_line(void* cr, const FbmPoint* points, size_t count, FbmColour colour, double width)
{
  fbm_draw_line(cr, points, count, colour, width);
}

static void pen_band(void* cr, const FbmBand* band, FbmColour colour, double opacity)
{
  fbm_draw_band(cr, band, colour, opacity);
}

FbmPen fbm_cairo_pen(cairo_t* cr)
{
  return (FbmPen){cr, pen_line, pen_band, 1.6};
}

void fbm_draw_image(cairo_t* cr, FbmBox box, FbmColour* colours, int columns, int rows)
{
  cairo_surface_t* image = cairo_image_surface_create_for_data(
      (unsigned char*)colours, CAIRO_FORMAT_RGB24, columns, rows, columns * (int)sizeof(FbmColour));
  fbm_draw_within(cr, box);
  cairo_translate(cr, box.x, box.y);
  cairo_scale(cr, box.width / columns, box.height / rows);
  cairo_set_source_surface(cr, image, 0.0, 0.0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_paint(cr);
  cairo_restore(cr);
  cairo_surface_finish(image); // a vector surface takes its own copy now
  cairo_surface_destroy(image);
}
