// An X server of this process's own, which shows nothing.
#ifndef FBM_HOST_SCREEN_H
#define FBM_HOST_SCREEN_H

#include <sys/types.h>

/// Starts Xvfb on a free display and points DISPLAY at it. `option` and `value` are given to it, if
/// not null. Returns its process, or -1.
pid_t fbm_screen_start(const char* option, const char* value);

/// Ends the server, and unsets DISPLAY.
void fbm_screen_stop(pid_t server);

#endif
