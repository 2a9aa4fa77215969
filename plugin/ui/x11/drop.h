// Receives a file that is dragged from another program, by version 5 of the XDND protocol.
#ifndef FBM_UI_X11_DROP_H
#define FBM_UI_X11_DROP_H

#include "ui/system.h"

#include <X11/Xlib.h>

#include <limits.h>

typedef enum {
  FBM_XDND_AWARE,
  FBM_XDND_PROXY,
  FBM_XDND_ENTER,
  FBM_XDND_POSITION,
  FBM_XDND_STATUS,
  FBM_XDND_LEAVE,
  FBM_XDND_DROP,
  FBM_XDND_FINISHED,
  FBM_XDND_SELECTION,
  FBM_XDND_TYPE_LIST,
  FBM_XDND_ACTION_COPY,
  FBM_XDND_URI_LIST,
  FBM_XDND_WM_STATE,
  FBM_XDND_ATOM_COUNT,
} FbmXdndAtom;

/// All zeros takes no drops, and may be given to every function.
typedef struct {
  Display* display;
  Window window;
  Window proxied; // the host's top-level window, if its drops are sent here
  bool was_aware; // that window took drops of its own before
  Atom atoms[FBM_XDND_ATOM_COUNT];
  Window source; // of the drag in progress
  Window target; // the window that the source believes it is over
  bool offers_files;
  char path[PATH_MAX];
} FbmDrop;

void fbm_drop_open(FbmDrop* drop, Display* display, Window window);

void fbm_drop_close(FbmDrop* drop);

/// Call it once the window is in sight, and so has its place among the host's windows.
void fbm_drop_follow_host(FbmDrop* drop);

/// Takes a ClientMessage or a SelectionNotify. Returns false if that makes no event.
bool fbm_drop_read(FbmDrop* drop, const XEvent* x, FbmEvent* event);

#endif
