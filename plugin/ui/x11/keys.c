#include "ui/x11/keys.h"

#include <X11/Xutil.h>
#include <X11/keysym.h>

void fbm_keys_close(FbmKeys* keys)
{
  if (keys->input_context) {
    XDestroyIC(keys->input_context);
  }
  if (keys->input_method) {
    XCloseIM(keys->input_method);
  }
}

static Window focus_owner(const FbmKeys* keys)
{
  Window owner = None;
  int revert = 0;
  XGetInputFocus(keys->display, &owner, &revert);
  return owner;
}

void fbm_keys_take(FbmKeys* keys)
{
  const Window owner = focus_owner(keys);
  keys->previous_focus = owner == None ? PointerRoot : owner;
  XSetInputFocus(keys->display, keys->window, RevertToParent, CurrentTime);
  XFlush(keys->display);
}

void fbm_keys_give_back(FbmKeys* keys)
{
  if (focus_owner(keys) == keys->window) {
    XSetInputFocus(keys->display, keys->previous_focus, RevertToParent, CurrentTime);
    XFlush(keys->display);
  }
  keys->previous_focus = None;
}

// Xlib calls this if an input method's server goes, and then frees both handles itself.
// NOLINTNEXTLINE(readability-non-const-parameter): the type is Xlib's
static void forget_input_method(XIM method, XPointer data, XPointer unused)
{
  (void)method, (void)unused;
  FbmKeys* keys = (FbmKeys*)(void*)data;
  keys->input_method = NULL;
  keys->input_context = NULL;
}

// Opening an input method reads a large table of compositions, so it waits for the first key.
static void open_input_method(FbmKeys* keys)
{
  keys->tried_input_method = true;
  keys->input_method = XOpenIM(keys->display, NULL, NULL, NULL);
  if (keys->input_method) {
    XIMCallback on_loss = {(XPointer)keys, forget_input_method};
    XSetIMValues(keys->input_method, XNDestroyCallback, &on_loss, NULL);
    keys->input_context =
        XCreateIC(keys->input_method, XNInputStyle, XIMPreeditNothing | XIMStatusNothing,
                  XNClientWindow, keys->window, XNFocusWindow, keys->window, NULL);
  }
  if (keys->input_context) {
    XSetICFocus(keys->input_context);
  }
}

bool fbm_keys_filter(FbmKeys* keys, XEvent* x)
{
  if (x->type == KeyPress && !keys->tried_input_method) {
    open_input_method(keys);
  }
  return keys->input_context && XFilterEvent(x, None);
}

// Fills in `text`, and returns the key's symbol.
static KeySym look_up(FbmKeys* keys, XKeyEvent* key)
{
  const int room = (int)sizeof(keys->text) - 1;
  KeySym symbol = NoSymbol;
  Status status = XLookupBoth;
  const int length = keys->input_context ? Xutf8LookupString(keys->input_context, key, keys->text,
                                                             room, &symbol, &status)
                                         : XLookupString(key, keys->text, room, &symbol, NULL);
  keys->text[status == XLookupBoth || status == XLookupChars ? length : 0] = '\0';
  return symbol;
}

static FbmKeyCode code_of(KeySym symbol, const char* text)
{
  // clang-format off
  static const struct {
    KeySym symbols[3];
    FbmKeyCode code;
  } codes[] = {
      {{XK_BackSpace, XK_Delete, XK_KP_Delete}, FBM_KEY_ERASE},
      {{XK_Return, XK_KP_Enter}, FBM_KEY_ENTER},
      {{XK_Escape}, FBM_KEY_ESCAPE},
      {{XK_Tab, XK_ISO_Left_Tab}, FBM_KEY_TAB},
      {{XK_Left, XK_KP_Left}, FBM_KEY_LEFT},
      {{XK_Right, XK_KP_Right}, FBM_KEY_RIGHT},
      {{XK_Up, XK_KP_Up}, FBM_KEY_UP},
      {{XK_Down, XK_KP_Down}, FBM_KEY_DOWN},
      {{XK_Page_Up, XK_KP_Page_Up}, FBM_KEY_PAGE_UP},
      {{XK_Page_Down, XK_KP_Page_Down}, FBM_KEY_PAGE_DOWN},
      {{XK_Home, XK_KP_Home}, FBM_KEY_HOME},
      {{XK_End, XK_KP_End}, FBM_KEY_END},
  };
  // clang-format on
  for (size_t i = 0; symbol != NoSymbol && i < sizeof(codes) / sizeof(codes[0]); ++i) {
    if (symbol == codes[i].symbols[0] || symbol == codes[i].symbols[1] ||
        symbol == codes[i].symbols[2]) {
      return codes[i].code;
    }
  }
  return (unsigned char)text[0] >= ' ' ? FBM_KEY_TEXT : FBM_KEY_OTHER;
}

static FbmKeyCode shortcut_of(KeySym symbol, unsigned state)
{
  if ((state & (ControlMask | Mod1Mask | Mod4Mask)) != ControlMask) {
    return FBM_KEY_OTHER;
  }
  if (symbol == XK_z || symbol == XK_Z) {
    return state & ShiftMask ? FBM_KEY_REDO : FBM_KEY_UNDO;
  }
  return symbol == XK_y || symbol == XK_Y ? FBM_KEY_REDO : FBM_KEY_OTHER;
}

static void send_to_host(const FbmKeys* keys, XKeyEvent key)
{
  const bool host_had_focus =
      keys->previous_focus > PointerRoot && keys->previous_focus != keys->window;
  key.window = host_had_focus ? keys->previous_focus : keys->parent;
  key.subwindow = None;
  XSendEvent(keys->display, key.window, True, key.type == KeyPress ? KeyPressMask : KeyReleaseMask,
             &(XEvent){.xkey = key});
  XFlush(keys->display);
}

bool fbm_keys_read(FbmKeys* keys, XEvent* x, FbmEvent* event)
{
  if (x->type == FocusOut) {
    // The event may be older than this window's taking the keyboard again, so the server is asked.
    const bool lost = fbm_keys_are_held(keys) && focus_owner(keys) != keys->window;
    keys->previous_focus = lost ? None : keys->previous_focus;
    *event = (FbmEvent){.type = FBM_EVENT_FOCUS_LOST};
    return lost;
  }
  XKeyEvent* key = &x->xkey;
  if (x->type == KeyRelease) {
    if (keys->passed_on[(uint8_t)key->keycode]) {
      keys->passed_on[(uint8_t)key->keycode] = false;
      send_to_host(keys, *key);
    }
    return false;
  }
  keys->last_press = *key;
  const KeySym symbol = look_up(keys, key);
  const bool is_shortcut = key->state & (ControlMask | Mod1Mask | Mod4Mask);
  *event =
      (FbmEvent){.type = FBM_EVENT_KEY,
                 .key = is_shortcut ? shortcut_of(symbol, key->state) : code_of(symbol, keys->text),
                 .shift = key->state & ShiftMask,
                 .text = keys->text};
  return true;
}

// A key that the host itself sent on would come back for ever.
void fbm_keys_pass_on(FbmKeys* keys)
{
  if (keys->parent != None && !keys->last_press.send_event && keys->last_press.keycode != 0) {
    keys->passed_on[(uint8_t)keys->last_press.keycode] = true;
    send_to_host(keys, keys->last_press);
  }
}
