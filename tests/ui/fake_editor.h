// An editor with no window system: its pixels, events to work it, and a log of what it sends. It
// may be joined to a real plugin, through the same link as in a host.
#ifndef FBM_TESTS_UI_FAKE_EDITOR_H
#define FBM_TESTS_UI_FAKE_EDITOR_H

#include "support/test_host.h"
#include "ui/input.h"
#include "ui/lv2/link.h"

typedef struct {
  FbmEditor* editor;
  FbmRaster pixels;
  double seconds;
  char log[4096]; // such as "[hurst hurst=0.5 hurst] ": a touch, a value and a release
  int touches[FBM_MAX_PORTS];

  FbmInstance* instance; // or null
  FbmUiLink link;
  LV2UI_Touch touch;
  LV2UI_Request_Value request;
  LV2_URID requested; // the property that the host's dialog was last opened for
} FakeEditor;

/// Returns an editor with no plugin, painted at its natural size times `scale`. It finds the built
/// presets, and those in $HOME/.lv2. Unless a test sets HOME, there are none there.
FakeEditor* fake_editor_open(const char* id, double scale);

/// Likewise for a plugin, which it has run. Closing the editor leaves the instance open.
FakeEditor* fake_editor_join(FbmInstance* instance, double scale);

void fake_editor_close(FakeEditor* fake);

/// Does what a host does for one frame of the window: runs the plugin and a slice of its worker,
/// and passes on its messages and values.
void fake_editor_run_frame(FakeEditor* fake, uint32_t frames);

/// Runs until each side has heard all that the other had to say.
void fake_editor_settle(FakeEditor* fake);

/// Paints at a new size.
void fake_editor_resize(FakeEditor* fake, int width, int height);

/// Paints what has changed, and returns a hash of all the pixels.
uint64_t fake_editor_paint(FakeEditor* fake);

/// Paints, and returns a hash of one widget's pixels.
uint64_t fake_editor_paint_part(FakeEditor* fake, const char* name);

/// Gives the editor every control of a running plugin, as a host does.
void fake_editor_follow(FakeEditor* fake, const FbmInstance* instance);

void fake_editor_receive(FakeEditor* fake, const char* symbol, float value);

/// Returns a widget's port's symbol, its name if it has no port, or one of "picture", "browser",
/// "help" and a graph's group.
const char* fake_editor_name(const FakeEditor* fake, const FbmWidget* widget);

const FbmWidget* fake_editor_widget(const FakeEditor* fake, const char* name);

/// Points are in points, here and below. Events come a tenth of a second apart.
void fake_editor_event(FakeEditor* fake, FbmEventType type, FbmPoint point, bool shift);

void fake_editor_click(FakeEditor* fake, FbmPoint point);

/// Clicks the middle of a widget, long enough after the last click not to be a double one.
void fake_editor_press(FakeEditor* fake, const char* name);

void fake_editor_drag(FakeEditor* fake, const char* name, FbmPoint move, bool shift);

void fake_editor_scroll(FakeEditor* fake, const char* name, int steps);

/// Returns false if the key is left to the host.
bool fake_editor_key(FakeEditor* fake, FbmKeyCode key, bool shift);

/// Types UTF-8, in which \r, \b and \x1B are Enter, Backspace and Escape.
void fake_editor_keys(FakeEditor* fake, const char* keys);

/// Clicks a control's value, and types.
void fake_editor_type(FakeEditor* fake, const char* symbol, const char* keys);

/// Fails unless the log is this, and empties it. Also lets a double click's time pass.
#define assert_sent(fake, expected)                                                                \
  do {                                                                                             \
    assert_string_equal((fake)->log, expected);                                                    \
    (fake)->log[0] = '\0';                                                                         \
    (fake)->seconds += 1.0;                                                                        \
  } while (0)

#endif
