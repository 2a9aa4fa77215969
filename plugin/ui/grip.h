// Dragging a knob or the picture.
#ifndef FBM_UI_GRIP_H
#define FBM_UI_GRIP_H

#include "ui/editor.h"

/// Takes hold of a knob or the picture at a point, and tells the host.
void fbm_grip_take(FbmEditor* editor, const FbmWidget* widget, FbmPoint point);

void fbm_grip_move(FbmEditor* editor, FbmPoint point, bool fine);

/// Does nothing if nothing is held.
void fbm_grip_release(FbmEditor* editor);

bool fbm_grip_holds(const FbmGrip* grip, uint32_t port);

#endif
