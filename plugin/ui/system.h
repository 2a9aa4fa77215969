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
  FBM_EVENT_FOCUS_LOST, // another window has taken the keyboard
  FBM_EVENT_FILE_OVER,  // a file is being dragged over the window
  FBM_EVENT_FILE_AWAY,
  FBM_EVENT_DROP, // of a file
} FbmEventType;

typedef enum {
  FBM_KEY_TEXT,  // any key that types something
  FBM_KEY_ERASE, // Backspace or Delete
  FBM_KEY_ENTER,
  FBM_KEY_ESCAPE,
  FBM_KEY_TAB,
  FBM_KEY_LEFT,
  FBM_KEY_RIGHT,
  FBM_KEY_UP,
  FBM_KEY_DOWN,
  FBM_KEY_PAGE_UP,
  FBM_KEY_PAGE_DOWN,
  FBM_KEY_HOME,
  FBM_KEY_END,
  FBM_KEY_UNDO,
  FBM_KEY_REDO,
  FBM_KEY_OTHER, // such as a function key, or a shortcut of the host's
} FbmKeyCode;

typedef struct {
  FbmEventType type;
  FbmPoint point;
  double seconds; // from any origin
  int steps;      // of the wheel; up is positive
  FbmKeyCode key;
  bool shift;
  const char* text; // until the next event: what a key typed, or a dropped file's path. That is
                    // null if what was dropped is not a file on this machine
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

/// Sends the last key event on to the host, so that its shortcuts, such as the space bar, still
/// work.
void fbm_window_pass_key(FbmWindow* window);

/// Lets files be dropped on the window.
void fbm_window_accept_drops(FbmWindow* window);

#endif
