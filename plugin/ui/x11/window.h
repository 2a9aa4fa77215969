// What the X11 files share.
#ifndef FBM_UI_X11_WINDOW_H
#define FBM_UI_X11_WINDOW_H

#include "ui/x11/connection.h"
#include "ui/x11/image.h"

struct FbmWindow {
  FbmConnection connection;
  XVisualInfo visual;
  Window id;
  GC gc;
  Atom close_request;
  FbmSize size;
  FbmImage image;
  Window previous_focus; // before this window took it; None unless it has
  bool gone;
};

#endif
