#include "ui/x11/window.h"

static FbmEvent pointer_event(FbmEventType type, int x, int y, unsigned state, Time time)
{
  return (FbmEvent){
      .type = type, .point = {x, y}, .seconds = (double)time / 1000.0, .shift = state & ShiftMask};
}

static bool read_button(const XButtonEvent* button, FbmEvent* event)
{
  const bool pressed = button->type == ButtonPress;
  *event = pointer_event(pressed ? FBM_EVENT_PRESS : FBM_EVENT_RELEASE, button->x, button->y,
                         button->state, button->time);
  if (pressed && (button->button == Button4 || button->button == Button5)) {
    event->type = FBM_EVENT_SCROLL;
    event->steps = button->button == Button4 ? 1 : -1;
    return true;
  }
  return button->button == Button1;
}

static bool read_size(FbmWindow* window, const XConfigureEvent* configured)
{
  const FbmSize old = window->size;
  window->size = (FbmSize){configured->width, configured->height};
  return configured->width != old.width || configured->height != old.height;
}

static bool translate(FbmWindow* window, XEvent* x, FbmEvent* event)
{
  *event = (FbmEvent){.type = FBM_EVENT_EXPOSE};
  switch (x->type) {
  case Expose:
    fbm_drop_follow_host(&window->drop);
    return true;
  case ConfigureNotify:
    return read_size(window, &x->xconfigure);
  case MotionNotify:
    *event = pointer_event(FBM_EVENT_MOVE, x->xmotion.x, x->xmotion.y, x->xmotion.state,
                           x->xmotion.time);
    return true;
  case LeaveNotify:
    event->type = FBM_EVENT_LEAVE;
    return true;
  case ButtonPress:
  case ButtonRelease:
    return read_button(&x->xbutton, event);
  case KeyPress:
  case KeyRelease:
  case FocusOut:
    return fbm_keys_read(&window->keys, x, event);
  case SelectionNotify:
    return fbm_drop_read(&window->drop, x, event);
  case MappingNotify:
    XRefreshKeyboardMapping(&x->xmapping);
    return false;
  case ClientMessage:
    window->gone |= (Atom)x->xclient.data.l[0] == window->close_request;
    return fbm_drop_read(&window->drop, x, event);
  case DestroyNotify:
    window->gone = true;
    return false;
  default:
    return false;
  }
}

bool fbm_window_next_event(FbmWindow* window, FbmEvent* event)
{
  bool found = false;
  fbm_connection_enter(&window->connection);
  while (!found && fbm_window_is_alive(window) && XPending(window->connection.display) > 0) {
    XEvent next;
    XNextEvent(window->connection.display, &next);
    found = !fbm_keys_filter(&window->keys, &next) && translate(window, &next, event);
  }
  fbm_connection_leave(&window->connection);
  return found;
}
