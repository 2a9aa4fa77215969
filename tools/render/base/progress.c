#include "render/base/progress.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#define FIRST_DELAY_S 0.5
#define INTERVAL_S 0.2
#define COUNTS_PER_FILE 1e9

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
static void print_line(const char* line)
{
  fprintf(stderr, "\r%-*s\r", LINE_WIDTH, line);
  fflush(stderr);
}

FbmProgress fbm_progress_start(FbmProgressCounter* counter, const char* activity,
                               uint32_t file_count, bool is_wanted)
{
  const double start_s = now_s();
  return (FbmProgress){.counter = counter,
                       .activity = activity,
                       .file_count = file_count,
                       .is_wanted = is_wanted,
                       .start_s = start_s,
                       .due_s = start_s + FIRST_DELAY_S};
}

void fbm_progress_begin_file(FbmProgress* progress, double frames)
{
  progress->share_per_frame = 1.0 / frames;
  progress->file_share = 0.0;
  progress->counted = 0;
}

static void reach(FbmProgress* progress, double file_share)
{
  progress->file_share = fmin(file_share, 1.0);
  const uint64_t due = (uint64_t)(progress->file_share * COUNTS_PER_FILE);
  atomic_fetch_add(progress->counter, due - progress->counted);
  progress->counted = due;
}

void fbm_progress_reach(FbmProgress* progress, double file_share)
{
  reach(progress, file_share);
  fbm_progress_show(progress);
}

void fbm_progress_add(FbmProgress* progress, uint32_t frames)
{
  fbm_progress_reach(progress, progress->file_share + frames * progress->share_per_frame);
}

void fbm_progress_end_file(FbmProgress* progress)
{
  reach(progress, 1.0);
}

void fbm_progress_show(FbmProgress* progress)
{
  const double time_s = progress->is_wanted ? now_s() : 0.0;
  const double share =
      (double)atomic_load(progress->counter) / COUNTS_PER_FILE / progress->file_count;
  if (time_s < progress->due_s || share == 0.0) {
    return;
  }
  const long left_s = lround((time_s - progress->start_s) * (1.0 - share) / share);
  char line[2 * LINE_WIDTH];
  snprintf(line, sizeof(line), "%s: %3d%%, %ld:%02ld left", progress->activity,
           (int)(100.0 * share), left_s / 60, left_s % 60);
  print_line(line);
  progress->is_shown = true;
  progress->due_s = time_s + INTERVAL_S;
}

void fbm_progress_erase(FbmProgress* progress)
{
  if (progress->is_shown) {
    print_line("");
    progress->is_shown = false;
  }
}
