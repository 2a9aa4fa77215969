#include "render/base/progress.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#define FIRST_DELAY_S 0.5
#define INTERVAL_S 0.2

enum {
  LINE_WIDTH = 40
};

static double now_s(void)
{
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// Spaces cover the last line, so that any terminal will do.
static void show(const char* line)
{
  fprintf(stderr, "\r%-*s\r", LINE_WIDTH, line);
  fflush(stderr);
}

FbmProgress fbm_progress_start(bool is_wanted)
{
  const double start_s = now_s();
  return (FbmProgress){
      .is_wanted = is_wanted, .start_s = start_s, .due_s = start_s + FIRST_DELAY_S};
}

void fbm_progress_update(FbmProgress* progress, double fraction)
{
  const double time_s = now_s();
  if (!progress->is_wanted || time_s < progress->due_s) {
    return;
  }
  const long left_s = lround((time_s - progress->start_s) * (1.0 - fraction) / fraction);
  char line[2 * LINE_WIDTH];
  snprintf(line, sizeof(line), "rendering: %3d%%, %ld:%02ld left", (int)(100.0 * fraction),
           left_s / 60, left_s % 60);
  show(line);
  progress->is_shown = true;
  progress->due_s = time_s + INTERVAL_S;
}

void fbm_progress_end(const FbmProgress* progress)
{
  if (progress->is_shown) {
    show("");
  }
}
