// The list of presets: what the pointer and the keyboard do in it. Choosing a preset loads it and
// leaves the list open, so that several can be heard in turn.
#ifndef FBM_UI_BROWSER_H
#define FBM_UI_BROWSER_H

#include "ui/editor.h"

void fbm_browser_open(FbmEditor* editor);

/// Returns what is at a point: a bank's index, FBM_MAX_BANKS plus a row's, or FBM_NO_CHOICE.
int32_t fbm_browser_choice_at(const FbmEditor* editor, FbmPoint point);

/// Returns the preset that such a choice stands for, or null.
const FbmLibraryPreset* fbm_browser_preset(const FbmBrowser* browser, int32_t choice);

/// Returns true if the press is on the scrollbar, which is then dragged.
bool fbm_browser_press(FbmEditor* editor, FbmPoint point, bool double_click);

void fbm_browser_drag_scrollbar(FbmEditor* editor, FbmPoint point);

void fbm_browser_scroll(FbmEditor* editor, int rows);

/// Loads the preset this many rows on.
void fbm_browser_step(FbmEditor* editor, double rows);

/// Returns false for a key that it has no use for.
bool fbm_browser_key(FbmEditor* editor, FbmEvent event);

#endif
