// A connection to the X server whose failures do not end the process, as by default they would.
#ifndef FBM_UI_X11_CONNECTION_H
#define FBM_UI_X11_CONNECTION_H

#include <X11/Xlib.h>

#include <stdbool.h>

/// Xlib keeps a pointer to this, so it must not move while open.
typedef struct {
  Display* display;
  XIOErrorHandler hosts_handler;
  bool lost;
} FbmConnection;

/// Returns false if there is no display.
bool fbm_connection_open(FbmConnection* connection);

void fbm_connection_close(FbmConnection* connection);

/// Call these before and after every use of the display. Never call the host between them.
void fbm_connection_enter(FbmConnection* connection);
void fbm_connection_leave(FbmConnection* connection);

#endif
