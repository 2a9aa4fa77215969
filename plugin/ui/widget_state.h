// What state a widget is in, for drawing it and for deciding what it responds to.
#ifndef FBM_UI_WIDGET_STATE_H
#define FBM_UI_WIDGET_STATE_H

#include "ui/editor.h"

/// False for a widget of another page, and for Upgrade when there is nothing to upgrade.
bool fbm_widget_is_shown(const FbmEditor* editor, const FbmWidget* widget);

/// Whether it has no effect at present. A control can be set all the same.
bool fbm_widget_is_dimmed(const FbmEditor* editor, const FbmWidget* widget);

/// Whether a button is on.
bool fbm_widget_is_lit(const FbmEditor* editor, const FbmWidget* widget);

/// Whether the Tab key stops at it.
bool fbm_widget_takes_focus(const FbmEditor* editor, const FbmWidget* widget);

/// Whether the wheel and the arrow keys step its value.
bool fbm_widget_is_steppable(const FbmWidget* widget);

/// Returns the widget that is shown at a point, or null.
const FbmWidget* fbm_widget_at(const FbmEditor* editor, FbmPoint point);

/// Whether the settings differ from those of the preset that they came from.
bool fbm_preset_is_changed(const FbmEditor* editor, const FbmLibraryPreset* preset);

#endif
