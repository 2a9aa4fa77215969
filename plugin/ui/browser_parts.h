// The parts of the list of presets, for drawing them and for finding the one under the pointer.
#ifndef FBM_UI_BROWSER_PARTS_H
#define FBM_UI_BROWSER_PARTS_H

#include "views/geometry.h"

#include <stddef.h>

#define FBM_BROWSER_LINE_HEIGHT 22.0

typedef struct {
  FbmBox banks;
  FbmBox words;
  FbmBox rows; // a whole number of lines high
  FbmBox scrollbar;
  FbmBox footer;
  size_t row_count; // in sight
} FbmBrowserParts;

static inline FbmBrowserParts fbm_browser_parts(FbmBox whole)
{
  const FbmBox room = fbm_box_inset(whole, 10.0, 10.0);
  const double left = room.x + 170.0;
  const double right = fbm_box_right(room);
  const double top = room.y + 36.0;
  const double lines = floor((fbm_box_bottom(room) - 20.0 - top) / FBM_BROWSER_LINE_HEIGHT);
  const double height = lines * FBM_BROWSER_LINE_HEIGHT;
  return (FbmBrowserParts){.banks = {room.x, top, 160.0, height},
                           .words = {left, room.y, right - left, 26.0},
                           .rows = {left, top, right - left - 16.0, height},
                           .scrollbar = {right - 12.0, top, 12.0, height},
                           .footer = {left, fbm_box_bottom(room) - 18.0, right - left, 22.0},
                           .row_count = (size_t)lines};
}

/// Returns the box of the `line`th bank or row in sight.
static inline FbmBox fbm_browser_line(FbmBox column, size_t line)
{
  return (FbmBox){column.x, column.y + (double)line * FBM_BROWSER_LINE_HEIGHT, column.width,
                  FBM_BROWSER_LINE_HEIGHT};
}

#endif
