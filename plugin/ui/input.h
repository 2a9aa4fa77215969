// Gives the window system's events to an editor, and decides when it has the keyboard.
#ifndef FBM_UI_INPUT_H
#define FBM_UI_INPUT_H

#include "ui/editor.h"

/// Returns false for a key that the window has no use for, and that the host should get.
bool fbm_editor_handle(FbmEditor* editor, FbmEvent event);

#endif
