// What the pointer and the keyboard do.
#ifndef FBM_UI_INPUT_H
#define FBM_UI_INPUT_H

#include "ui/editor.h"

void fbm_editor_handle(FbmEditor* editor, FbmEvent event);

static inline bool fbm_editor_wants_keys(const FbmEditor* editor)
{
  return editor->entry.widget || editor->menu;
}

#endif
