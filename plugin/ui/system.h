// All that a window needs from the window system. x11/ is one way to provide it.
// A window belongs to one thread. Sizes and places are in pixels.
#ifndef FBM_UI_SYSTEM_H
#define FBM_UI_SYSTEM_H

#include "views/raster.h"

typedef struct FbmWindow FbmWindow;

typedef struct {
  int width;
  int height;
} FbmSize;

typedef enum {
  FBM_EVENT_EXPOSE, // what was shown is lost, or the size has changed
  FBM_EVENT_MOVE,
  FBM_EVENT_LEAVE,
  FBM_EVENT_PRESS, // of the main button
  FBM_EVENT_RELEASE,
  FBM_EVENT_SCROLL,
  FBM_EVENT_KEY,
} FbmEventType;

enum {
  FBM_KEY_BACKSPACE = '\b',
  FBM_KEY_ENTER = '\r',
  FBM_KEY_ESCAPE = 0x1B
};

typedef struct {
  FbmEventType type;
  FbmPoint point;
  double seconds; // from any origin
  int steps;      // of the wheel; up is positive
  char key;       // printable ASCII, or one of the keys above
  bool shift;
} FbmEvent;

/// Opens a window within `parent`, or on its own if that is 0. Returns null if it cannot.
FbmWindow* fbm_window_open(uintptr_t parent, const char* title, FbmSize size, FbmSize least);

void fbm_window_close(FbmWindow* window);

/// Returns the system's own name for the window.
uintptr_t fbm_window_native(const FbmWindow* window);

/// False once the window was closed or destroyed, or its display was lost. Calls then do nothing.
bool fbm_window_is_alive(const FbmWindow* window);

/// Returns false, without waiting, if there is no event.
bool fbm_window_next_event(FbmWindow* window, FbmEvent* event);

/// Returns the window's pixels, which are null without memory. They keep their contents until the
/// size changes.
FbmRaster fbm_window_pixels(FbmWindow* window);

/// Puts these parts of the pixels on the screen.
void fbm_window_show(FbmWindow* window, const FbmBox* parts, size_t count);

/// Takes the keyboard from the host, or gives it back.
void fbm_window_want_keys(FbmWindow* window, bool wanted);

#endif
