// Where everything in a window goes, worked out from the plugin's port table.
// Lengths are in points, which are pixels at scale 1.
//
//   title bar   power, name                         meter, seed
//   toolbar     presets, undo, A/B                  tabs, or learning
//   page        a picture, or routes and graphs; and the page's own row of panels
//   panels      rows that every page shows
//   help line
#ifndef FBM_UI_LAYOUT_H
#define FBM_UI_LAYOUT_H

#include "ports/port.h"
#include "views/text.h"

enum {
  FBM_MAX_WIDGETS = FBM_MAX_PORTS + 32,
  FBM_CELL_WIDTH = 64,
  FBM_CAPTION_HEIGHT = 16, // of the name above a knob, and of the value below it
  FBM_PANEL_TITLE_HEIGHT = 24,
  FBM_ROUTE_CELLS = 4, // source, via, target and amount
};

/// What a widget may have in place of a page's number.
enum {
  FBM_EVERY_PAGE = -1,    // below the page
  FBM_OUTSIDE_PAGES = -2, // in a bar or the help line
  FBM_BROWSER_PAGE = -3,  // the list of presets, which covers the page and the panels
};

/// The order of the groups matters: a widget's place is told by comparing kinds.
typedef enum {
  // In a panel:
  FBM_WIDGET_KNOB,
  FBM_WIDGET_HURST, // a knob, with the colour of noise and the slope beside it
  FBM_WIDGET_LIST,  // a few choices, all in sight
  FBM_WIDGET_MENU,  // many choices
  FBM_WIDGET_SWITCH,
  FBM_WIDGET_ROUTE_MENU,
  FBM_WIDGET_SLIDER, // a route's amount
  // In the title bar:
  FBM_WIDGET_POWER,
  FBM_WIDGET_UPGRADE,
  FBM_WIDGET_METER,
  FBM_WIDGET_SEED,
  FBM_WIDGET_DIE,
  FBM_WIDGET_PIN,
  FBM_WIDGET_TOGGLE_BUTTON,
  // In the toolbar:
  FBM_WIDGET_PREVIOUS,
  FBM_WIDGET_NEXT,
  FBM_WIDGET_PRESET,
  FBM_WIDGET_SAVE,
  FBM_WIDGET_UNDO,
  FBM_WIDGET_REDO,
  FBM_WIDGET_SLOT,
  FBM_WIDGET_COPY,
  FBM_WIDGET_TAB,
  FBM_WIDGET_LEARN_STATUS,
  FBM_WIDGET_OPEN,
  // Elsewhere:
  FBM_WIDGET_PICTURE,
  FBM_WIDGET_GRAPH, // of the panel below it
  FBM_WIDGET_BROWSER,
  FBM_WIDGET_HELP,
  FBM_WIDGET_KIND_COUNT,
} FbmWidgetKind;

typedef struct {
  FbmWidgetKind kind;
  const FbmPort* port; // null for none
  uint32_t index;      // of its port; or else of its slot, its tab's page or its graph's panel
  int32_t page;
  FbmLabel name;    // a port's is without what its panel's title says
  const char* help; // or null, to use the port's comment
  FbmBox box;
  double from_right; // in the right half of a bar, how far its left edge is from the window's right
} FbmWidget;

typedef struct {
  const char* title;
  FbmBox box;
  int32_t page;
  bool holds_routes; // then it stands at the top of its page, and has a line for each route
  uint32_t first_widget;
  uint32_t widget_count;
  uint32_t row; // among those that every page shows
} FbmPanel;

typedef struct {
  double natural_width; // the least that holds everything
  double natural_height;
  FbmBox whole;
  FbmBox title;
  uint32_t page_count; // 0 if there are no tabs
  uint32_t row_count;
  uint32_t panel_count;
  uint32_t widget_count;
  FbmPanel panels[FBM_MAX_PORTS];
  FbmWidget widgets[FBM_MAX_WIDGETS]; // in the order of the Tab key
} FbmWindowLayout;

static inline bool fbm_widget_is_in_panel(const FbmWidget* widget)
{
  return widget->kind <= FBM_WIDGET_SLIDER;
}

/// Returns the first widget of this kind, or null.
static inline const FbmWidget* fbm_layout_find(const FbmWindowLayout* layout, FbmWidgetKind kind)
{
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    if (layout->widgets[i].kind == kind) {
      return &layout->widgets[i];
    }
  }
  return NULL;
}

/// Whether a widget or a panel whose page is `own` is in sight while the window shows `shown`.
static inline bool fbm_page_shows(int32_t shown, int32_t own)
{
  return own == shown || own == FBM_OUTSIDE_PAGES ||
         (own == FBM_EVERY_PAGE && shown != FBM_BROWSER_PAGE);
}

#endif
