// Hashes of everything that a part of the window shows. A part is painted again when its hash
// changes, so no other code has to say what it has made out of date.
#ifndef FBM_UI_SIGNATURE_H
#define FBM_UI_SIGNATURE_H

#include "ui/editor.h"

/// Changes when the whole window must be painted: with the page, and when a menu opens or closes.
/// Never 0.
uint64_t fbm_frame_signature(const FbmEditor* editor);

uint64_t fbm_widget_signature(const FbmEditor* editor, const FbmWidget* widget);

/// Of the picture's backdrop.
uint64_t fbm_backdrop_signature(const FbmEditor* editor);

#endif
