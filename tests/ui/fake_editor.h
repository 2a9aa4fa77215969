// An editor with no window system: its pixels, a hand to work it, and a note of what it sends.
#ifndef FBM_TESTS_UI_FAKE_EDITOR_H
#define FBM_TESTS_UI_FAKE_EDITOR_H

#include "support/test_host.h"
#include "ui/input.h"

typedef struct {
  FbmEditor* editor;
  FbmRaster pixels;
  double seconds;
  char log[4096]; // such as "[hurst hurst=0.5 hurst] ": a touch, a value and a release
  int touches[FBM_MAX_PORTS];
} FakeEditor;

/// Returns an editor that has been painted at its natural size times `scale`.
FakeEditor* fake_editor_open(const char* id, double scale);

void fake_editor_close(FakeEditor* fake);

/// Paints at a new size.
void fake_editor_resize(FakeEditor* fake, int width, int height);

/// Paints what is dirty, and returns a hash of all the pixels.
uint64_t fake_editor_paint(FakeEditor* fake);

/// Gives the editor every control of a running plugin, as a host does.
void fake_editor_follow(FakeEditor* fake, const FbmInstance* instance);

void fake_editor_receive(FakeEditor* fake, const char* symbol, float value);

/// The picture's symbol is "".
const FbmWidget* fake_editor_widget(const FakeEditor* fake, const char* symbol);

/// Points are in points, here and below. Events come a tenth of a second apart.
void fake_editor_event(FakeEditor* fake, FbmEventType type, FbmPoint point, bool shift);

void fake_editor_click(FakeEditor* fake, FbmPoint point);

void fake_editor_drag(FakeEditor* fake, const char* symbol, FbmPoint move, bool shift);

void fake_editor_scroll(FakeEditor* fake, const char* symbol, int steps);

/// Clicks a control's value, and presses these keys.
void fake_editor_type(FakeEditor* fake, const char* symbol, const char* keys);

/// Fails unless the log is this, and empties it. Also lets a double click's time pass.
#define assert_sent(fake, expected)                                                                \
  do {                                                                                             \
    assert_string_equal((fake)->log, expected);                                                    \
    (fake)->log[0] = '\0';                                                                         \
    (fake)->seconds += 1.0;                                                                        \
  } while (0)

#endif
