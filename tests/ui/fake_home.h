// A temporary $HOME with a .lv2 folder, for the user's presets.
#ifndef FBM_TESTS_UI_FAKE_HOME_H
#define FBM_TESTS_UI_FAKE_HOME_H

typedef struct {
  char path[64];
  char lv2[80];
} FakeHome;

/// Its name has a space and a letter that a URI must escape.
FakeHome fake_home_enter(void);

/// Removes it with all that it holds.
void fake_home_leave(const FakeHome* home);

/// Writes .lv2/BUNDLE/NAME: the usual prefixes, and then the text.
__attribute__((format(printf, 4, 5))) void fake_home_write(const FakeHome* home, const char* bundle,
                                                           const char* name, const char* format,
                                                           ...);

#endif
