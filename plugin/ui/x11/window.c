#include "ui/x11/window.h"

#include <stdlib.h>

// Hosts that embed a window read its size from these hints.
static void describe(FbmWindow* window, const char* title, FbmSize least)
{
  Display* display = window->connection.display;
  XSizeHints hints = {
      .flags = PSize | PBaseSize | PMinSize,
      .width = window->size.width,
      .height = window->size.height,
      .base_width = window->size.width,
      .base_height = window->size.height,
      .min_width = least.width,
      .min_height = least.height,
  };
  XSetWMNormalHints(display, window->id, &hints);
  XStoreName(display, window->id, title);
  window->close_request = XInternAtom(display, "WM_DELETE_WINDOW", False);
  XSetWMProtocols(display, window->id, &window->close_request, 1);
}

static bool create(FbmWindow* window, Window parent, const char* title, FbmSize least)
{
  Display* display = window->connection.display;
  if (!fbm_image_find_visual(display, &window->visual)) {
    return false;
  }
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes attributes = {
      .colormap = XCreateColormap(display, root, window->visual.visual, AllocNone),
      .bit_gravity = NorthWestGravity,
      .event_mask = ExposureMask | StructureNotifyMask | PointerMotionMask | LeaveWindowMask |
                    ButtonPressMask | ButtonReleaseMask | KeyPressMask | KeyReleaseMask |
                    FocusChangeMask,
  };
  window->id = XCreateWindow(display, parent ? parent : root, 0, 0, (unsigned)window->size.width,
                             (unsigned)window->size.height, 0, window->visual.depth, InputOutput,
                             window->visual.visual,
                             CWColormap | CWBorderPixel | CWBitGravity | CWEventMask, &attributes);
  window->gc = XCreateGC(display, window->id, 0, NULL);
  window->keys = (FbmKeys){.display = display, .window = window->id, .parent = parent};
  describe(window, title, least);
  XMapWindow(display, window->id);
  XWindowAttributes made;
  return window->gc && XGetWindowAttributes(display, window->id, &made); // the parent may be bad
}

FbmWindow* fbm_window_open(uintptr_t parent, const char* title, FbmSize size, FbmSize least)
{
  FbmWindow* window = calloc(1, sizeof(FbmWindow));
  if (!window || !fbm_connection_open(&window->connection)) {
    free(window);
    return NULL;
  }
  window->size = size;
  fbm_connection_enter(&window->connection);
  const bool created = create(window, parent, title, least);
  fbm_connection_leave(&window->connection);
  if (!created) {
    fbm_window_close(window);
    return NULL;
  }
  return window;
}

void fbm_window_close(FbmWindow* window)
{
  Display* display = window->connection.display;
  fbm_window_want_keys(window, false);
  fbm_connection_enter(&window->connection);
  fbm_keys_close(&window->keys);
  fbm_drop_close(&window->drop);
  fbm_image_destroy(&window->image, display);
  if (window->gc) {
    XFreeGC(display, window->gc);
    XDestroyWindow(display, window->id);
  }
  fbm_connection_leave(&window->connection);
  fbm_connection_close(&window->connection);
  free(window);
}

uintptr_t fbm_window_native(const FbmWindow* window)
{
  return window->id;
}

bool fbm_window_is_alive(const FbmWindow* window)
{
  return !window->gone && !window->connection.lost;
}

FbmRaster fbm_window_pixels(FbmWindow* window)
{
  const XImage* image = window->image.image;
  if (fbm_window_is_alive(window) &&
      (!image || image->width != window->size.width || image->height != window->size.height)) {
    fbm_connection_enter(&window->connection);
    fbm_image_destroy(&window->image, window->connection.display);
    fbm_image_create(&window->image, window->connection.display, &window->visual, window->size);
    fbm_connection_leave(&window->connection);
    image = window->image.image;
  }
  if (!image) {
    return (FbmRaster){0};
  }
  return (FbmRaster){.pixels = (uint32_t*)(void*)image->data,
                     .stride = image->bytes_per_line / (int)sizeof(uint32_t),
                     .width = image->width,
                     .height = image->height,
                     .scale = 1.0};
}

void fbm_window_show(FbmWindow* window, const FbmBox* parts, size_t count)
{
  if (!fbm_window_is_alive(window) || !window->image.image) {
    return;
  }
  fbm_connection_enter(&window->connection);
  for (size_t i = 0; i < count; ++i) {
    fbm_image_put(&window->image, window->connection.display, window->id, window->gc, parts[i]);
  }
  XSync(window->connection.display, False);
  fbm_connection_leave(&window->connection);
}

void fbm_window_want_keys(FbmWindow* window, bool wanted)
{
  if (fbm_window_is_alive(window) && wanted != fbm_keys_are_held(&window->keys)) {
    fbm_connection_enter(&window->connection);
    (wanted ? fbm_keys_take : fbm_keys_give_back)(&window->keys);
    fbm_connection_leave(&window->connection);
  }
}

void fbm_window_pass_key(FbmWindow* window)
{
  fbm_connection_enter(&window->connection);
  fbm_keys_pass_on(&window->keys);
  fbm_connection_leave(&window->connection);
}

void fbm_window_accept_drops(FbmWindow* window)
{
  fbm_connection_enter(&window->connection);
  fbm_drop_open(&window->drop, window->connection.display, window->id);
  fbm_connection_leave(&window->connection);
}
