// Where everything in a window goes, worked out from the plugin's port table alone.
// Lengths are in points, which are pixels at scale 1.
#ifndef FBM_UI_LAYOUT_H
#define FBM_UI_LAYOUT_H

#include "ports/port.h"
#include "views/text.h"

enum {
  FBM_MAX_WIDGETS = FBM_MAX_PORTS + 3,
  FBM_CELL_WIDTH = 64,
  FBM_CAPTION_HEIGHT = 16, // of the name above a knob, and of the value below it
  FBM_PANEL_TITLE_HEIGHT = 24,
};

typedef enum {
  FBM_WIDGET_KNOB,
  FBM_WIDGET_HURST, // a knob, with the colour and the slope beside it
  FBM_WIDGET_LIST,  // a few choices, all in sight
  FBM_WIDGET_MENU,  // many choices
  FBM_WIDGET_SWITCH,
  // In the title bar:
  FBM_WIDGET_POWER,
  FBM_WIDGET_SEED,
  FBM_WIDGET_DIE,
  FBM_WIDGET_PIN,
  FBM_WIDGET_TOGGLE_BUTTON, // a switch that holds its name
  // With no port:
  FBM_WIDGET_PICTURE,
  FBM_WIDGET_HINT,
} FbmWidgetKind;

typedef struct {
  FbmWidgetKind kind;
  uint32_t index;      // of its port
  const FbmPort* port; // null for none
  FbmLabel name;       // the port's, less what its panel's title says
  FbmBox box;
} FbmWidget;

typedef struct {
  const char* title;
  FbmBox box;
  uint32_t first_widget;
  uint32_t widget_count;
  uint32_t row;
} FbmPanel;

typedef struct {
  double natural_width; // the least that holds everything
  double natural_height;
  FbmBox whole;
  FbmBox title;
  uint32_t row_count;
  uint32_t panel_count;
  uint32_t widget_count;
  FbmPanel panels[FBM_MAX_PORTS];
  FbmWidget widgets[FBM_MAX_WIDGETS];
} FbmLayout;

/// Lays a window out at its natural size.
void fbm_layout_init(FbmLayout* layout, const FbmPlugin* plugin);

/// Spreads it over a size no less than the natural one.
void fbm_layout_stretch(FbmLayout* layout, double width, double height);

/// Returns the first widget of this kind, or null.
const FbmWidget* fbm_layout_find(const FbmLayout* layout, FbmWidgetKind kind);

/// Returns the widget at a point, or null.
const FbmWidget* fbm_layout_widget_at(const FbmLayout* layout, FbmPoint point);

#endif
