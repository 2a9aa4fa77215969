// What widgets do, whether it was the pointer or the keyboard that worked them.
#ifndef FBM_UI_ACTIONS_H
#define FBM_UI_ACTIONS_H

#include "ui/editor.h"

/// Presses a button, flips a switch or opens a menu. Does nothing to other widgets.
void fbm_widget_activate(FbmEditor* editor, const FbmWidget* widget);

/// Steps a value, or the preset. Steps of one control in quick succession are undone together.
void fbm_widget_step(FbmEditor* editor, const FbmWidget* widget, int steps, bool fine);

/// Sets a list or a menu to the hovered choice, if there is one.
void fbm_widget_choose(FbmEditor* editor, const FbmWidget* widget);

/// Opens the host's file dialog if Open has been clicked. A host may run its own event loop until
/// the dialog closes, so call this last, and after giving the keyboard back.
void fbm_editor_ask_for_file(FbmEditor* editor);

/// `path` is null if what was dropped is not a file on this machine.
void fbm_editor_drop(FbmEditor* editor, const char* path);

#endif
