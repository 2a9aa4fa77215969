// A window's pixels. They are shared with the X server where it is on the same machine.
#ifndef FBM_UI_X11_IMAGE_H
#define FBM_UI_X11_IMAGE_H

#include "ui/system.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XShm.h>

/// All zero when empty. Otherwise Xlib keeps a pointer into it, so it must not move.
typedef struct {
  XImage* image;
  XShmSegmentInfo segment;
  bool shared;
} FbmImage;

/// Finds a visual whose pixels are 0xFFRRGGBB.
bool fbm_image_find_visual(Display* display, XVisualInfo* visual);

/// Leaves the image empty if memory runs out.
void fbm_image_create(FbmImage* image, Display* display, const XVisualInfo* visual, FbmSize size);

void fbm_image_destroy(FbmImage* image, Display* display);

/// The pixels must not change until the server has caught up.
void fbm_image_put(const FbmImage* image, Display* display, Window window, GC gc, FbmBox part);

#endif
