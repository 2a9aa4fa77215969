// Typing a control's value, or the name to save a preset under.
#ifndef FBM_UI_ENTRY_H
#define FBM_UI_ENTRY_H

#include "ui/editor.h"

/// `widget` is one that shows a value, or the preset's.
void fbm_entry_begin(FbmEditor* editor, const FbmWidget* widget);

/// Something must be being typed.
void fbm_entry_key(FbmEditor* editor, FbmEvent event);

/// Ends any typing because the user has turned to something else. A value is set, but a preset is
/// not saved.
void fbm_entry_leave(FbmEditor* editor);

/// Says what a widget's value may be, such as "a number from 0 to 1".
void fbm_entry_describe(const FbmWidget* widget, char* text, size_t size);

#endif
