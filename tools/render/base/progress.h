// One line on a terminal that says how far a long render has come.
#ifndef FBM_RENDER_PROGRESS_H
#define FBM_RENDER_PROGRESS_H

#include <stdbool.h>

typedef struct {
  bool is_wanted;
  bool is_shown;
  double start_s;
  double due_s;
} FbmProgress;

FbmProgress fbm_progress_start(bool is_wanted);

/// `fraction` is above 0 and at most 1. Most calls print nothing.
void fbm_progress_update(FbmProgress* progress, double fraction);

/// Erases the line.
void fbm_progress_end(const FbmProgress* progress);

#endif
