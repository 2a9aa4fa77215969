// The keyboard: taking it from the host, reading keys, and passing on those that are the host's.
#ifndef FBM_UI_X11_KEYS_H
#define FBM_UI_X11_KEYS_H

#include "ui/system.h"

#include <X11/Xlib.h>

/// Starts with its first three members set, and the rest zero.
typedef struct {
  Display* display;
  Window window;
  Window parent;         // None if the window stands alone
  Window previous_focus; // None unless this window has taken the keyboard
  bool tried_input_method;
  XIM input_method; // for accents and other scripts; null if there is none
  XIC input_context;
  XKeyEvent last_press;
  bool passed_on[256]; // by key code, so that the host gets the release too
  char text[64];       // of the last press
} FbmKeys;

void fbm_keys_close(FbmKeys* keys);

static inline bool fbm_keys_are_held(const FbmKeys* keys)
{
  return keys->previous_focus != None;
}

/// Hosts treat every key as a shortcut of their own, unless the window has the focus itself.
void fbm_keys_take(FbmKeys* keys);

void fbm_keys_give_back(FbmKeys* keys);

/// Returns true if the input method has used the event, as it does a dead key.
bool fbm_keys_filter(FbmKeys* keys, XEvent* x);

/// Translates a KeyPress, a KeyRelease or a FocusOut. Returns false if it means nothing.
bool fbm_keys_read(FbmKeys* keys, XEvent* x, FbmEvent* event);

/// Sends the last press to the host.
void fbm_keys_pass_on(FbmKeys* keys);

#endif
