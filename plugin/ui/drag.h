// Dragging a knob, a slider or the picture.
#ifndef FBM_UI_DRAG_H
#define FBM_UI_DRAG_H

#include "ui/editor.h"

/// Takes hold of a widget's controls at a point, and tells the host.
void fbm_drag_begin(FbmEditor* editor, const FbmWidget* widget, FbmPoint point);

void fbm_drag_move(FbmEditor* editor, FbmPoint point, bool fine);

/// Sets the controls that it holds to their defaults.
void fbm_drag_reset(FbmEditor* editor);

/// Makes one undo step of the whole drag. Does nothing if nothing is held.
void fbm_drag_end(FbmEditor* editor);

#endif
