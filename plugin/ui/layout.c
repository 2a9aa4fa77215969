#include "ui/layout.h"

#include "ui/layout_build.h"

#include <string.h>

#define MIN_WIDTH 920.0
#define MAX_WIDTH 1220.0
#define MARGIN 10.0
#define GAP 8.0
#define TITLE_HEIGHT 46.0
#define PICTURE_HEIGHT 270.0
#define CELL_HEIGHT 78.0
#define CHOICES_WIDTH 80.0
#define MENU_WIDTH 92.0
#define COLOUR_WIDTH 86.0
#define LETTER_WIDTH 6.4
#define PANEL_PADDING 4.0
#define PANEL_HEIGHT (FBM_PANEL_TITLE_HEIGHT + CELL_HEIGHT + PANEL_PADDING)
#define HINT_HEIGHT 30.0
#define BUTTON_SIZE 26.0

static double cell_width(const FbmWidget* widget)
{
  if (widget->kind == FBM_WIDGET_HURST) {
    return FBM_CELL_WIDTH + COLOUR_WIDTH;
  }
  if (widget->kind == FBM_WIDGET_MENU) {
    return MENU_WIDTH;
  }
  const double least = widget->port->choices ? CHOICES_WIDTH : FBM_CELL_WIDTH;
  return fmax(least, LETTER_WIDTH * (double)strlen(widget->name.text));
}

static double panel_width(const FbmLayout* layout, const FbmPanel* panel)
{
  double width = 2.0 * PANEL_PADDING;
  for (uint32_t i = 0; i < panel->widget_count; ++i) {
    width += cell_width(&layout->widgets[panel->first_widget + i]);
  }
  return width;
}

// Numbered panels, such as the lanes', stay in one row. Returns the width from this one to the
// last.
static double series_width(const FbmLayout* layout, uint32_t first)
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

// Breaks the panels into rows as words are broken into lines. Returns how many rows that makes.
static uint32_t break_rows(FbmLayout* layout, double window_width)
{
  uint32_t row = 0;
  double right = MARGIN;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    const double width = series_width(layout, i);
    if (width + 2.0 * MARGIN > window_width) {
      return UINT32_MAX;
    }
    if (right + width + MARGIN > window_width) {
      ++row;
      right = MARGIN;
    }
    layout->panels[i].row = row;
    right += panel_width(layout, &layout->panels[i]) + GAP;
  }
  return row + 1;
}

static void place_panel(FbmLayout* layout, FbmPanel* panel, FbmBox box, double spare_per_cell)
{
  panel->box = box;
  double x = box.x + PANEL_PADDING;
  for (uint32_t i = 0; i < panel->widget_count; ++i) {
    FbmWidget* widget = &layout->widgets[panel->first_widget + i];
    widget->box = (FbmBox){round(x + spare_per_cell / 2.0), box.y + FBM_PANEL_TITLE_HEIGHT,
                           cell_width(widget), CELL_HEIGHT};
    x += cell_width(widget) + spare_per_cell;
  }
}

// A row's spare room is shared equally among its cells.
static void place_row(FbmLayout* layout, uint32_t row, double y)
{
  double spare = layout->whole.width - 2.0 * MARGIN + GAP;
  double cells = 0.0;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    if (layout->panels[i].row == row) {
      spare -= panel_width(layout, &layout->panels[i]) + GAP;
      cells += layout->panels[i].widget_count;
    }
  }
  double x = MARGIN;
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    FbmPanel* panel = &layout->panels[i];
    if (panel->row == row) {
      const double width = panel_width(layout, panel) + spare / cells * panel->widget_count;
      place_panel(layout, panel, (FbmBox){x, y, width, PANEL_HEIGHT}, spare / cells);
      x += width + GAP;
    }
  }
}

static double rows_height(const FbmLayout* layout)
{
  return layout->row_count * (GAP + PANEL_HEIGHT);
}

static FbmBox box_outside_panels(const FbmLayout* layout, FbmWidgetKind kind)
{
  const double right = layout->whole.width - MARGIN;
  const double y = (TITLE_HEIGHT - BUTTON_SIZE) / 2.0;
  const double hint_y = layout->whole.height - HINT_HEIGHT;
  switch (kind) {
  case FBM_WIDGET_POWER:
    return (FbmBox){MARGIN, y, BUTTON_SIZE, BUTTON_SIZE};
  case FBM_WIDGET_SEED:
    return (FbmBox){right - 288.0, y, 136.0, BUTTON_SIZE};
  case FBM_WIDGET_DIE:
    return (FbmBox){right - 148.0, y, BUTTON_SIZE, BUTTON_SIZE};
  case FBM_WIDGET_PIN:
    return (FbmBox){right - 118.0, y, BUTTON_SIZE, BUTTON_SIZE};
  case FBM_WIDGET_TOGGLE_BUTTON:
    return (FbmBox){right - 76.0, y, 76.0, BUTTON_SIZE};
  case FBM_WIDGET_PICTURE:
    return (FbmBox){MARGIN, TITLE_HEIGHT, right - MARGIN,
                    hint_y - rows_height(layout) - TITLE_HEIGHT};
  default:
    return (FbmBox){MARGIN, hint_y, right - MARGIN, HINT_HEIGHT};
  }
}

void fbm_layout_stretch(FbmLayout* layout, double width, double height)
{
  layout->whole = (FbmBox){0.0, 0.0, width, height};
  layout->title = (FbmBox){MARGIN + BUTTON_SIZE + 10.0, 0.0, width - 370.0, TITLE_HEIGHT};
  for (uint32_t i = 0; i < layout->panels[0].first_widget; ++i) {
    layout->widgets[i].box = box_outside_panels(layout, layout->widgets[i].kind);
  }
  const double top = height - HINT_HEIGHT - rows_height(layout) + GAP;
  for (uint32_t row = 0; row < layout->row_count; ++row) {
    place_row(layout, row, top + row * (PANEL_HEIGHT + GAP));
  }
}

void fbm_layout_init(FbmLayout* layout, const FbmPlugin* plugin)
{
  *layout = (FbmLayout){0};
  fbm_layout_build(layout, plugin);
  // The fewest rows, and then the narrowest width that keeps to them, which evens them out.
  layout->row_count = break_rows(layout, MAX_WIDTH);
  double width = 0.0;
  while (break_rows(layout, width) > layout->row_count) {
    width += 10.0;
  }
  layout->natural_width = fmax(width, MIN_WIDTH);
  layout->natural_height = TITLE_HEIGHT + PICTURE_HEIGHT + rows_height(layout) + HINT_HEIGHT;
  fbm_layout_stretch(layout, layout->natural_width, layout->natural_height);
}

const FbmWidget* fbm_layout_find(const FbmLayout* layout, FbmWidgetKind kind)
{
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    if (layout->widgets[i].kind == kind) {
      return &layout->widgets[i];
    }
  }
  return NULL;
}

const FbmWidget* fbm_layout_widget_at(const FbmLayout* layout, FbmPoint point)
{
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    if (fbm_box_holds(layout->widgets[i].box, point)) {
      return &layout->widgets[i];
    }
  }
  return NULL;
}
