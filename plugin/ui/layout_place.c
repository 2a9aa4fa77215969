#include "ui/layout_place.h"

#include "ui/layout_bars.h"
#include "ui/layout_build.h"

#include <string.h>

#define MIN_WIDTH 920.0
#define MAX_WIDTH 1220.0
#define MAX_HEIGHT 696.0 // leaves room for a host's frame on a screen of 768 pixels
#define GAP 8.0
#define PICTURE_HEIGHT 270.0
#define CELL_HEIGHT 78.0
#define CHOICES_WIDTH 80.0
#define MENU_WIDTH 92.0
#define COLOUR_WIDTH 86.0
#define LETTER_WIDTH 6.4
#define LABEL_GAP 6.0
#define PANEL_PADDING 4.0
#define PANEL_HEIGHT (FBM_PANEL_TITLE_HEIGHT + CELL_HEIGHT + PANEL_PADDING)
#define ROUTE_HEIGHT 29.0
#define ROUTE_MENU_WIDTH 96.0
#define ROUTE_SIGN_WIDTH 20.0 // before each cell: for the route's number, a times sign or an arrow
#define HELP_HEIGHT 30.0

static double cell_width(const FbmWidget* widget)
{
  if (widget->kind == FBM_WIDGET_HURST) {
    return FBM_CELL_WIDTH + COLOUR_WIDTH;
  }
  if (widget->kind == FBM_WIDGET_MENU) {
    return MENU_WIDTH;
  }
  const double least = widget->port->choices ? CHOICES_WIDTH : FBM_CELL_WIDTH;
  return fmax(least, LETTER_WIDTH * (double)strlen(widget->name.text) + LABEL_GAP);
}

static double panel_width(const FbmWindowLayout* layout, const FbmPanel* panel)
{
  double width = 2.0 * PANEL_PADDING;
  for (uint32_t i = 0; i < panel->widget_count; ++i) {
    width += cell_width(&layout->widgets[panel->first_widget + i]);
  }
  return width;
}

// Numbered panels, such as the lanes', stay in one row. Returns the width from this one to the
// last.
static double series_width(const FbmWindowLayout* layout, uint32_t first)
{
  const char* title = layout->panels[first].title;
  const size_t stem = strcspn(title, "123456789");
  double width = panel_width(layout, &layout->panels[first]);
  for (uint32_t i = first + 1; title[stem] && i < layout->panel_count; ++i) {
    if (strncmp(layout->panels[i].title, title, stem) == 0) {
      width += GAP + panel_width(layout, &layout->panels[i]);
    }
  }
  return width;
}

// Breaks the panels that every page shows into rows, as words are broken into lines. Returns how
// many rows that makes.
static uint32_t break_rows(FbmWindowLayout* layout, double window_width)
{
  uint32_t row = 0;
  double right = FBM_MARGIN;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    if (layout->panels[i].page != FBM_EVERY_PAGE) {
      continue;
    }
    const double width = series_width(layout, i);
    if (width + 2.0 * FBM_MARGIN > window_width) {
      return UINT32_MAX;
    }
    if (right + width + FBM_MARGIN > window_width) {
      ++row;
      right = FBM_MARGIN;
    }
    layout->panels[i].row = row;
    right += panel_width(layout, &layout->panels[i]) + GAP;
  }
  return row + 1;
}

static bool is_in_row(const FbmPanel* panel, int32_t page, uint32_t row)
{
  return panel->page == page && panel->row == row && !panel->holds_routes;
}

// Returns the width of window that a row needs.
static double row_width(const FbmWindowLayout* layout, int32_t page, uint32_t row)
{
  double width = 2.0 * FBM_MARGIN - GAP;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    if (is_in_row(&layout->panels[i], page, row)) {
      width += panel_width(layout, &layout->panels[i]) + GAP;
    }
  }
  return width;
}

static void place_panel(FbmWindowLayout* layout, FbmPanel* panel, FbmBox box, double spare_per_cell)
{
  panel->box = box;
  double x = box.x + PANEL_PADDING;
  for (uint32_t i = 0; i < panel->widget_count; ++i) {
    FbmWidget* widget = &layout->widgets[panel->first_widget + i];
    widget->box = (FbmBox){round(x + spare_per_cell / 2.0), box.y + FBM_PANEL_TITLE_HEIGHT,
                           floor(cell_width(widget)), CELL_HEIGHT};
    x += cell_width(widget) + spare_per_cell;
  }
}

// A row's spare room is shared equally among its cells.
static void place_row(FbmWindowLayout* layout, int32_t page, uint32_t row, double y)
{
  const double spare = layout->whole.width - row_width(layout, page, row);
  double cells = 0.0;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    cells += is_in_row(&layout->panels[i], page, row) ? layout->panels[i].widget_count : 0;
  }
  double x = FBM_MARGIN;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    FbmPanel* panel = &layout->panels[i];
    if (is_in_row(panel, page, row)) {
      const double width = panel_width(layout, panel) + spare / cells * panel->widget_count;
      place_panel(layout, panel, (FbmBox){x, y, width, PANEL_HEIGHT}, spare / cells);
      x += width + GAP;
    }
  }
}

// The routes stand in two columns, at the top of `room`.
static void place_routes(FbmWindowLayout* layout, FbmPanel* panel, FbmBox room)
{
  const uint32_t lines = (panel->widget_count / FBM_ROUTE_CELLS + 1) / 2;
  const double column_width = floor((room.width - 2.0 * PANEL_PADDING) / 2.0);
  panel->box = room;
  panel->box.height = FBM_PANEL_TITLE_HEIGHT + lines * ROUTE_HEIGHT + PANEL_PADDING;
  for (uint32_t i = 0; i < panel->widget_count; ++i) {
    const uint32_t route = i / FBM_ROUTE_CELLS;
    const uint32_t column = route / lines;
    const uint32_t cell = i % FBM_ROUTE_CELLS;
    const bool is_amount = cell == FBM_ROUTE_CELLS - 1;
    const double x =
        cell * (ROUTE_MENU_WIDTH + ROUTE_SIGN_WIDTH) + (is_amount ? GAP : ROUTE_SIGN_WIDTH);
    layout->widgets[panel->first_widget + i].box =
        (FbmBox){room.x + PANEL_PADDING + column * column_width + x,
                 room.y + FBM_PANEL_TITLE_HEIGHT + (route % lines) * ROUTE_HEIGHT,
                 is_amount ? column_width - x - 3.0 * GAP : ROUTE_MENU_WIDTH, ROUTE_HEIGHT - 3.0};
  }
}

static FbmBox graph_box(const FbmWindowLayout* layout, const FbmPanel* panel)
{
  double top = FBM_BARS_HEIGHT;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    if (layout->panels[i].holds_routes && layout->panels[i].page == panel->page) {
      top = fbm_box_bottom(layout->panels[i].box) + GAP;
    }
  }
  return (FbmBox){panel->box.x, top, panel->box.width, panel->box.y - GAP - top};
}

// `room` is what lies between the bars and the panels.
static void place_outside_panels(const FbmWindowLayout* layout, FbmWidget* widget, FbmBox room)
{
  const double help_y = layout->whole.height - HELP_HEIGHT;
  switch (widget->kind) {
  case FBM_WIDGET_PICTURE:
    widget->box = room;
    break;
  case FBM_WIDGET_GRAPH:
    widget->box = graph_box(layout, &layout->panels[widget->index]);
    break;
  case FBM_WIDGET_BROWSER:
    widget->box = (FbmBox){room.x, room.y, room.width, help_y - room.y};
    break;
  case FBM_WIDGET_HELP:
    widget->box = (FbmBox){room.x, help_y, room.width, HELP_HEIGHT};
    break;
  default:
    widget->box.x =
        widget->from_right > 0.0 ? layout->whole.width - widget->from_right : widget->box.x;
  }
}

static double rows_height(const FbmWindowLayout* layout)
{
  return (layout->row_count + (layout->page_count > 0)) * (GAP + PANEL_HEIGHT);
}

void fbm_layout_stretch(FbmWindowLayout* layout, double width, double height)
{
  const FbmBox room = {FBM_MARGIN, FBM_BARS_HEIGHT, width - 2.0 * FBM_MARGIN,
                       height - FBM_BARS_HEIGHT - rows_height(layout) - HELP_HEIGHT};
  layout->whole = (FbmBox){0.0, 0.0, width, height};
  double y = fbm_box_bottom(room) + GAP;
  for (uint32_t page = 0; page < layout->page_count; ++page) {
    place_row(layout, (int32_t)page, 0, y);
  }
  y += layout->page_count > 0 ? PANEL_HEIGHT + GAP : 0.0;
  for (uint32_t row = 0; row < layout->row_count; ++row) {
    place_row(layout, FBM_EVERY_PAGE, row, y + row * (PANEL_HEIGHT + GAP));
  }
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    if (layout->panels[i].holds_routes) {
      place_routes(layout, &layout->panels[i], room);
    }
  }
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    place_outside_panels(layout, &layout->widgets[i], room);
  }
}

void fbm_layout_init(FbmWindowLayout* layout, const FbmPlugin* plugin)
{
  *layout = (FbmWindowLayout){0};
  fbm_layout_build(layout, plugin);
  // The fewest rows, and then the narrowest width that keeps to them, which evens them out.
  layout->row_count = break_rows(layout, MAX_WIDTH);
  double width = 0.0;
  while (break_rows(layout, width) > layout->row_count) {
    width += 10.0;
  }
  for (uint32_t page = 0; page < layout->page_count; ++page) {
    width = fmax(width, 10.0 * ceil(row_width(layout, (int32_t)page, 0) / 10.0));
  }
  layout->natural_width = fmax(width, MIN_WIDTH);
  layout->natural_height =
      fmin(FBM_BARS_HEIGHT + PICTURE_HEIGHT + rows_height(layout) + HELP_HEIGHT, MAX_HEIGHT);
  fbm_layout_stretch(layout, layout->natural_width, layout->natural_height);
}
