// A line of text that is being typed.
#ifndef FBM_UI_TEXT_FIELD_H
#define FBM_UI_TEXT_FIELD_H

#include "ui/system.h"

typedef struct {
  char text[160]; // valid UTF-8; longer than any value or name, so a full field is refused
  bool selected;  // it still shows the text that it began with, which the first key replaces
} FbmTextField;

FbmTextField fbm_text_field(const char* selected_text);

/// Types or erases. Returns false for any other key.
bool fbm_text_field_key(FbmTextField* field, FbmEvent event);

#endif
