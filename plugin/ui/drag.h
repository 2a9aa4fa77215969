// Dragging a knob or the picture.
#ifndef FBM_UI_DRAG_H
#define FBM_UI_DRAG_H

#include "ui/editor.h"

/// Takes hold of a knob or the picture at a point, and tells the host.
void fbm_drag_begin(FbmEditor* editor, const FbmWidget* widget, FbmPoint point);

void fbm_drag_move(FbmEditor* editor, FbmPoint point, bool fine);

/// Does nothing if nothing is held.
void fbm_drag_end(FbmEditor* editor);

bool fbm_drag_holds(const FbmDrag* drag, uint32_t port);

#endif
