// What the X11 files share.
#ifndef FBM_UI_X11_WINDOW_H
#define FBM_UI_X11_WINDOW_H

#include "ui/x11/connection.h"
#include "ui/x11/drop.h"
#include "ui/x11/image.h"
#include "ui/x11/keys.h"

struct FbmWindow {
  FbmConnection connection;
  XVisualInfo visual;
  Window id;
  GC gc;
  Atom close_request;
  FbmSize size;
  FbmImage image;
  FbmKeys keys;
  FbmDrop drop;
  bool gone;
};

#endif
