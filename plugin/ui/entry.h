// Typing a value.
#ifndef FBM_UI_ENTRY_H
#define FBM_UI_ENTRY_H

#include "ui/editor.h"

void fbm_entry_begin(FbmEditor* editor, const FbmWidget* widget);

/// Does nothing unless a value is being typed. `key` is as in an FbmEvent.
void fbm_entry_key(FbmEditor* editor, char key);

#endif
