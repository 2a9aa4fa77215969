// The parts of a widget, for drawing them and for finding the one under the pointer.
#ifndef FBM_UI_PARTS_H
#define FBM_UI_PARTS_H

#include "ui/layout.h"

enum {
  FBM_NO_CHOICE = -1
};

/// Returns the box of a knob with its name and value.
FbmBox fbm_knob_box(const FbmWidget* widget);

/// Returns the box that shows the value, which a click types in. It is empty if there is none.
FbmBox fbm_value_box(const FbmWidget* widget);

/// Returns how many choices stand in each column of an open menu.
uint32_t fbm_menu_rows(const FbmWidget* widget);

/// Returns the box of a menu once it is open.
FbmBox fbm_menu_box(const FbmWindowLayout* layout, const FbmWidget* widget);

/// Returns the box of one choice of a list or an open menu.
FbmBox fbm_choice_box(const FbmWindowLayout* layout, const FbmWidget* widget, uint32_t choice);

/// Returns the choice at a point, or FBM_NO_CHOICE.
int32_t fbm_choice_at(const FbmWindowLayout* layout, const FbmWidget* widget, FbmPoint point);

#endif
