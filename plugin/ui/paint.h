// Paints what has changed since the last time.
#ifndef FBM_UI_PAINT_H
#define FBM_UI_PAINT_H

#include "ui/editor.h"

/// The parts that were painted, in pixels.
typedef struct {
  size_t count;
  FbmBox parts[FBM_MAX_WIDGETS + 2];
} FbmDamage;

bool fbm_editor_needs_paint(const FbmEditor* editor);

/// The pixels must be as the last call left them, unless their size has changed.
void fbm_editor_paint(FbmEditor* editor, const FbmRaster* pixels, FbmDamage* damage);

#endif
