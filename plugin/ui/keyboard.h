// What the keys do. Until Tab has shown the focus, the window uses only Tab, Up, Down, undo and
// redo, so that a click on a knob does not take the host's shortcuts away.
#ifndef FBM_UI_KEYBOARD_H
#define FBM_UI_KEYBOARD_H

#include "ui/editor.h"

/// Returns false for a key that the window has no use for.
bool fbm_keyboard_handle(FbmEditor* editor, FbmEvent event);

#endif
