// What the pointer does.
#ifndef FBM_UI_POINTER_H
#define FBM_UI_POINTER_H

#include "ui/editor.h"

/// Takes a move, a press, a release, a scroll or a leave. Its point is in points, not pixels.
void fbm_pointer_handle(FbmEditor* editor, FbmEvent event);

#endif
