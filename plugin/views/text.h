// One line of text, and numbers written the same in every locale.
#ifndef FBM_VIEWS_TEXT_H
#define FBM_VIEWS_TEXT_H

#include "views/draw.h"

#define FBM_MINUS "\u2212"

typedef enum {
  FBM_ALIGN_LEFT,
  FBM_ALIGN_CENTRE,
  FBM_ALIGN_RIGHT,
} FbmAlign;

typedef struct {
  double size;
  FbmColour colour;
  FbmAlign align;
  bool bold;
} FbmTextStyle;

/// A short text in a struct, so that a function can return it by value.
typedef struct {
  char text[64];
} FbmLabel;

/// `text` must be valid UTF-8, here and below: anything else puts the context into an error state
/// that it never leaves.
double fbm_text_width(cairo_t* cr, const char* text, FbmTextStyle style);

/// Draws text half way down the box, smaller if it would not fit. Returns the width it took.
double fbm_draw_text(cairo_t* cr, FbmBox box, const char* text, FbmTextStyle style);

/// Draws text half way down the box. What would not fit is replaced by an ellipsis: the end, or
/// with `keep_end` the start. Returns the width it took.
double fbm_draw_cut_text(cairo_t* cr, FbmBox box, const char* text, FbmTextStyle style,
                         bool keep_end);

/// Writes a number with 0 to 9 decimals, a point, and a true minus sign. `unit` may be null.
FbmLabel fbm_label_number(double value, int decimals, const char* unit);

/// Joins two texts, which together are shorter than a label.
FbmLabel fbm_label_join(const char* first, const char* second);

#endif
