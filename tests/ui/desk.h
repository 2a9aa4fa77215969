// An editor with no window system: its pixels, a hand to work it, and a note of what it sends.
#ifndef FBM_TESTS_UI_DESK_H
#define FBM_TESTS_UI_DESK_H

#include "support/test_host.h"
#include "ui/input.h"

typedef struct {
  FbmEditor* editor;
  FbmRaster pixels;
  double seconds;
  char log[4096]; // such as "[hurst hurst=0.5 hurst] ": a touch, a value and a release
  int touches[FBM_MAX_PORTS];
} Desk;

/// Returns an editor that has been painted at its natural size times `scale`.
Desk* desk_open(const char* id, double scale);

void desk_close(Desk* desk);

/// Paints at a new size.
void desk_resize(Desk* desk, int width, int height);

/// Paints what is stale, and returns a hash of all the pixels.
uint64_t desk_paint(Desk* desk);

/// Gives the editor every control of a running plugin, as a host does.
void desk_follow(Desk* desk, const FbmInstance* instance);

void desk_receive(Desk* desk, const char* symbol, float value);

/// The picture's symbol is "".
const FbmWidget* desk_widget(const Desk* desk, const char* symbol);

/// Points are in points, here and below. Events come a tenth of a second apart.
void desk_event(Desk* desk, FbmEventType type, FbmPoint point, bool shift);

void desk_click(Desk* desk, FbmPoint point);

void desk_drag(Desk* desk, const char* symbol, FbmPoint move, bool shift);

void desk_scroll(Desk* desk, const char* symbol, int steps);

/// Clicks a control's value, and presses these keys.
void desk_type(Desk* desk, const char* symbol, const char* keys);

/// Fails unless the log is this, and empties it. Also lets a double click's time pass.
#define assert_sent(desk, expected)                                                                \
  do {                                                                                             \
    assert_string_equal((desk)->log, expected);                                                    \
    (desk)->log[0] = '\0';                                                                         \
    (desk)->seconds += 1.0;                                                                        \
  } while (0)

#endif
