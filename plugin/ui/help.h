// What the line at the bottom of the window says.
#ifndef FBM_UI_HELP_H
#define FBM_UI_HELP_H

#include "ui/editor.h"

typedef struct {
  const char* subject; // or null
  char text[400];
  FbmColour colour;
} FbmHelp;

FbmHelp fbm_help(const FbmEditor* editor);

#endif
