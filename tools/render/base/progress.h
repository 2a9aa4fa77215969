// One line on a terminal that says how far a long render has come.
#ifndef FBM_RENDER_PROGRESS_H
#define FBM_RENDER_PROGRESS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// The work that is done, in a unit of this module's own. Several processes may share it.
typedef atomic_uint_least64_t FbmProgressCounter;

typedef struct {
  FbmProgressCounter* counter;
  const char* activity; // such as "rendering"
  uint32_t file_count;
  double share_per_frame; // of the current file
  uint64_t counted;       // for the current file
  double file_share;
  bool is_wanted;
  bool is_shown;
  double start_s;
  double due_s;
} FbmProgress;

FbmProgress fbm_progress_start(FbmProgressCounter* counter, const char* activity,
                               uint32_t file_count, bool is_wanted);

/// Begins a file that is expected to take this many frames of work.
void fbm_progress_begin_file(FbmProgress* progress, double frames);

/// Counts work on the current file, and shows the line if that is due.
void fbm_progress_add(FbmProgress* progress, uint32_t frames);

/// Sets the share of the current file that is done, and shows the line if that is due.
void fbm_progress_reach(FbmProgress* progress, double file_share);

void fbm_progress_end_file(FbmProgress* progress);

/// Most calls print nothing.
void fbm_progress_show(FbmProgress* progress);

void fbm_progress_erase(FbmProgress* progress);

#endif
