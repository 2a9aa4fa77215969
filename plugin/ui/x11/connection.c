#include "ui/x11/connection.h"

#include <X11/Xlibint.h>

// Xlib has one error handler for the whole process, and it belongs to the host. But Xlib first
// converts each error with a function of its display, and drops the error if that returns False.
static Bool drop_error(Display* display, XErrorEvent* converted, xError* error)
{
  (void)display, (void)converted, (void)error;
  return False;
}

static int ignore_io_error(Display* display)
{
  (void)display;
  return 0;
}

static void on_loss(Display* display, void* connection)
{
  (void)display;
  ((FbmConnection*)connection)->lost = true;
}

// The handler of lost connections is also one for the process, and has no hook for a single
// display. So ours is installed only for the length of each call.
void fbm_connection_enter(FbmConnection* connection)
{
  connection->hosts_handler = XSetIOErrorHandler(ignore_io_error);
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
  XSetIOErrorExitHandler(connection->display, on_loss, connection);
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
