#include "ui/x11/connection.h"

#include <X11/Xlibint.h>

// Xlib's error handler is the whole process's, and the host's to set. But an error is converted by
// its own display first, and one that is not converted is dropped.
static Bool drop_error(Display* display, XErrorEvent* converted, xError* error)
{
  (void)display, (void)converted, (void)error;
  return False;
}

static int survive(Display* display)
{
  (void)display;
  return 0;
}

static void note_loss(Display* display, void* connection)
{
  (void)display;
  ((FbmConnection*)connection)->lost = true;
}

// The handler of lost connections has no such way round it, so it is borrowed and put back.
void fbm_connection_enter(FbmConnection* connection)
{
  connection->hosts_handler = XSetIOErrorHandler(survive);
}

void fbm_connection_leave(FbmConnection* connection)
{
  XSetIOErrorHandler(connection->hosts_handler);
}

bool fbm_connection_open(FbmConnection* connection)
{
  *connection = (FbmConnection){.display = XOpenDisplay(NULL)};
  if (!connection->display) {
    return false;
  }
  XSetIOErrorExitHandler(connection->display, note_loss, connection);
  for (int code = BadRequest; code <= LastExtensionError; ++code) {
    XESetWireToError(connection->display, code, drop_error);
  }
  return true;
}

void fbm_connection_close(FbmConnection* connection)
{
  fbm_connection_enter(connection);
  XCloseDisplay(connection->display);
  fbm_connection_leave(connection);
}
