#include "ui/x11/drop.h"

#include <X11/Xatom.h>

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

enum {
  XDND_VERSION = 5,
  MAX_PROPERTY_WORDS = 1 << 14,
};

typedef struct {
  unsigned char* data; // with a terminator after it; null if there is no such property. XFree() it
  unsigned long count;
  int format;
} Property;

static Property read_property(const FbmDrop* drop, Window window, FbmXdndAtom name)
{
  Property property = {0};
  Atom type = None;
  unsigned long rest = 0;
  XGetWindowProperty(drop->display, window, drop->atoms[name], 0, MAX_PROPERTY_WORDS, False,
                     AnyPropertyType, &type, &property.format, &property.count, &rest,
                     &property.data);
  return property;
}

static bool has_property(const FbmDrop* drop, Window window, FbmXdndAtom name)
{
  const Property property = read_property(drop, window, name);
  XFree(property.data);
  return property.data != NULL;
}

// Marks a window as one that takes drops, whose messages go to ours.
static void announce(const FbmDrop* drop, Window window)
{
  const long version = XDND_VERSION;
  XChangeProperty(drop->display, window, drop->atoms[FBM_XDND_AWARE], XA_ATOM, 32, PropModeReplace,
                  (const unsigned char*)&version, 1);
  XChangeProperty(drop->display, window, drop->atoms[FBM_XDND_PROXY], XA_WINDOW, 32,
                  PropModeReplace, (const unsigned char*)&drop->window, 1);
  XFlush(drop->display);
}

void fbm_drop_open(FbmDrop* drop, Display* display, Window window)
{
  static const char* const names[FBM_XDND_ATOM_COUNT] = {
      "XdndAware",      "XdndProxy",     "XdndEnter",    "XdndPosition",  "XdndStatus",
      "XdndLeave",      "XdndDrop",      "XdndFinished", "XdndSelection", "XdndTypeList",
      "XdndActionCopy", "text/uri-list", "WM_STATE"};
  *drop = (FbmDrop){.display = display, .window = window};
  for (size_t i = 0; i < FBM_XDND_ATOM_COUNT; ++i) {
    drop->atoms[i] = XInternAtom(display, names[i], False);
  }
  announce(drop, window);
}

// A window manager marks a top-level window with WM_STATE. With none, it is a child of the root.
static Window top_level(const FbmDrop* drop)
{
  for (Window window = drop->window;;) {
    Window root = None;
    Window parent = None;
    Window* children = NULL;
    unsigned count = 0;
    const Status found = XQueryTree(drop->display, window, &root, &parent, &children, &count);
    XFree(children);
    if (!found || parent == root || has_property(drop, window, FBM_XDND_WM_STATE)) {
      return window;
    }
    window = parent;
  }
}

static double area_of(const FbmDrop* drop, Window window)
{
  XWindowAttributes found = {0};
  XGetWindowAttributes(drop->display, window, &found);
  return (double)found.width * found.height;
}

// GTK's programs look no deeper than the top-level window, so that one must point here. It is left
// alone if it takes drops itself and is much larger, since then it is more than a frame for ours.
void fbm_drop_follow_host(FbmDrop* drop)
{
  if (!drop->display || drop->proxied != None) {
    return;
  }
  const Window top = top_level(drop);
  drop->was_aware = has_property(drop, top, FBM_XDND_AWARE);
  if (!has_property(drop, top, FBM_XDND_PROXY) &&
      (!drop->was_aware || area_of(drop, top) < 1.5 * area_of(drop, drop->window))) {
    drop->proxied = top;
    announce(drop, top);
  }
}

void fbm_drop_close(FbmDrop* drop)
{
  if (drop->proxied != None) {
    XDeleteProperty(drop->display, drop->proxied, drop->atoms[FBM_XDND_PROXY]);
  }
  if (drop->proxied != None && !drop->was_aware) {
    XDeleteProperty(drop->display, drop->proxied, drop->atoms[FBM_XDND_AWARE]);
  }
}

static void reply(const FbmDrop* drop, FbmXdndAtom type, bool accepted)
{
  XEvent message = {.xclient = {.type = ClientMessage,
                                .window = drop->source,
                                .message_type = drop->atoms[type],
                                .format = 32,
                                .data.l = {(long)drop->target, accepted}}};
  message.xclient.data.l[type == FBM_XDND_STATUS ? 4 : 2] =
      accepted ? (long)drop->atoms[FBM_XDND_ACTION_COPY] : (long)None;
  XSendEvent(drop->display, drop->source, False, NoEventMask, &message);
  XFlush(drop->display);
}

// The message holds three types, and a source that has more lists them in a property.
static bool offers_files(const FbmDrop* drop, const XClientMessageEvent* enter)
{
  const Property list =
      enter->data.l[1] & 1 ? read_property(drop, drop->source, FBM_XDND_TYPE_LIST) : (Property){0};
  const bool has_list = list.data && list.format == 32;
  const long* types = has_list ? (const long*)(void*)list.data : enter->data.l + 2;
  bool found = false;
  for (unsigned long i = 0; i < (has_list ? list.count : 3); ++i) {
    found |= (Atom)types[i] == drop->atoms[FBM_XDND_URI_LIST];
  }
  XFree(list.data);
  return found;
}

static bool read_message(FbmDrop* drop, const XClientMessageEvent* message, FbmEvent* event)
{
  const Atom* atoms = drop->atoms;
  if (message->message_type == atoms[FBM_XDND_ENTER]) {
    drop->source = (Window)message->data.l[0];
    drop->target = message->window;
    drop->offers_files = offers_files(drop, message);
  } else if (drop->source == None || (Window)message->data.l[0] != drop->source) {
    return false;
  } else if (message->message_type == atoms[FBM_XDND_POSITION]) {
    reply(drop, FBM_XDND_STATUS, drop->offers_files);
    event->type = FBM_EVENT_FILE_OVER;
    return drop->offers_files;
  } else if (message->message_type == atoms[FBM_XDND_LEAVE]) {
    event->type = FBM_EVENT_FILE_AWAY;
    return drop->offers_files;
  } else if (message->message_type == atoms[FBM_XDND_DROP] && drop->offers_files) {
    XConvertSelection(drop->display, atoms[FBM_XDND_SELECTION], atoms[FBM_XDND_URI_LIST],
                      atoms[FBM_XDND_SELECTION], drop->window, (Time)message->data.l[2]);
    XFlush(drop->display);
  } else if (message->message_type == atoms[FBM_XDND_DROP]) {
    reply(drop, FBM_XDND_FINISHED, false);
  }
  return false;
}

// Returns where the path begins in a file: URI of this machine, or null. Programs write
// file:///path, file://host/path and file:/path.
static const char* local_path(const char* uri)
{
  if (strncmp(uri, "file:/", strlen("file:/")) != 0) {
    return NULL;
  }
  const char* rest = uri + strlen("file:");
  if (rest[1] != '/') {
    return rest;
  }
  const char* host = rest + 2;
  const size_t length = strcspn(host, "/\r\n");
  struct utsname system = {0};
  uname(&system);
  const bool is_here =
      length == 0 || strncmp(host, "localhost/", length + 1) == 0 ||
      (length == strlen(system.nodename) && strncmp(host, system.nodename, length) == 0);
  return is_here && host[length] == '/' ? host + length : NULL;
}

// Takes the first URI of a list, whose lines may be comments.
static bool decode_path(FbmDrop* drop, const char* list)
{
  while (*list == '#') {
    list += strcspn(list, "\n");
    list += strspn(list, "\n");
  }
  const char* from = local_path(list);
  size_t length = 0;
  for (; from && !strchr("\r\n", *from); ++from) { // strchr() finds the terminator too
    char byte = *from;
    if (byte == '%' && strspn(from + 1, "0123456789abcdefABCDEF") >= 2) {
      byte = (char)strtol((const char[]){from[1], from[2], '\0'}, NULL, 16);
      from += 2;
    }
    if (byte == '\0' || length + 1 == sizeof(drop->path)) {
      return false;
    }
    drop->path[length++] = byte;
  }
  drop->path[length] = '\0';
  return length > 0;
}

bool fbm_drop_read(FbmDrop* drop, const XEvent* x, FbmEvent* event)
{
  if (drop->display && x->type == ClientMessage) {
    return read_message(drop, &x->xclient, event);
  }
  if (x->type != SelectionNotify || drop->source == None) {
    return false;
  }
  const Property list = read_property(drop, drop->window, FBM_XDND_SELECTION);
  const bool is_file = list.data && list.format == 8 && decode_path(drop, (const char*)list.data);
  XFree(list.data);
  XDeleteProperty(drop->display, drop->window, drop->atoms[FBM_XDND_SELECTION]);
  reply(drop, FBM_XDND_FINISHED, is_file);
  drop->source = None;
  *event = (FbmEvent){.type = FBM_EVENT_DROP, .text = is_file ? drop->path : NULL};
  return true;
}
