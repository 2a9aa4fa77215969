// A plugin's X11 window, found through its Turtle and loaded as a host would.
#ifndef FBM_HOST_WINDOW_H
#define FBM_HOST_WINDOW_H

#include "host/instance.h"

#include <lv2/ui/ui.h>

typedef struct {
  FbmInstance* instance;
  void* library;
  const LV2UI_Descriptor* descriptor;
  const LV2UI_Idle_Interface* idler;
  LV2UI_Handle handle;
  LV2UI_Widget widget; // the X11 window
  LV2UI_Touch touch;
  uint32_t touches; // grabs and releases so far
} FbmHostWindow;

/// Opens the window within `parent`, or on its own if that is 0. What it writes goes to the
/// instance's ports. Returns null if there is none, or it refuses.
FbmHostWindow* fbm_host_window_open(FbmInstance* instance, uintptr_t parent, float scale);

void fbm_host_window_close(FbmHostWindow* window);

/// Runs the instance, and gives the window the messages that it sent.
void fbm_host_window_run(FbmHostWindow* window, uint32_t frames);

/// Tells the window every control's value and lets it work. Returns false once it has closed.
bool fbm_host_window_update(FbmHostWindow* window);

/// Takes what a window writes: a control's value, or a message for the instance's next run.
void fbm_instance_take_from_window(FbmInstance* instance, uint32_t port, uint32_t format,
                                   const void* value);

/// Passes each event of the instance's last run to a window's port_event(), or the like.
void fbm_instance_tell_window(const FbmInstance* instance,
                              void (*tell)(LV2UI_Handle, uint32_t, uint32_t, uint32_t, const void*),
                              LV2UI_Handle handle);

#endif
