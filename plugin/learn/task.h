// What all stages of learning share: memory, progress, cancellation and error handling.
//
// A stage that cannot go on calls fbm_task_fail(), which jumps back to fbm_task_run(). The task
// owns all memory, so nothing leaks, and the stages read as plain maths with no checks between the
// lines.
#ifndef FBM_LEARN_TASK_H
#define FBM_LEARN_TASK_H

#include "dsp/fourier/fft.h"

#include <setjmp.h>
#include <stdbool.h>

typedef struct FbmTaskBlock FbmTaskBlock;

typedef struct {
  // Called every few milliseconds. It may wait before it answers.
  bool (*should_continue)(void* owner);
  void* owner;
  FbmIsa isa;
  const char* error;
  const char* warning;
  double progress;      // from 0 to 1
  FbmTaskBlock* blocks; // the newest first
  jmp_buf error_jump;
} FbmTask;

/// Calls `work`, and then frees the task's memory. Afterwards `error` says whether it failed.
void fbm_task_run(FbmTask* task, void (*work)(FbmTask* task, void* data), void* data);

/// `reason` is a constant phrase.
_Noreturn void fbm_task_fail(FbmTask* task, const char* reason);

/// Returns zeros that start on a cache line.
void* fbm_task_allocate(FbmTask* task, size_t count, size_t size);

#define FBM_TASK_NEW(task, Type, count) ((Type*)fbm_task_allocate(task, count, sizeof(Type)))

/// Hands the task something that it must release, by calling `release`.
void fbm_task_adopt(FbmTask* task, void* resource, void (*release)(void* resource));

FbmFft fbm_task_new_fft(FbmTask* task, uint32_t size);

/// Frees all that was allocated or adopted since `task->blocks` was `mark`.
void fbm_task_release(FbmTask* task, const FbmTaskBlock* mark);

/// Lets the owner pause or cancel the work. Every loop over a whole recording calls this.
void fbm_task_check(FbmTask* task);

enum {
  FBM_TASK_CHECK_INTERVAL = 1024
};

/// For a loop of short iterations: checks only when `iteration` is a multiple of the interval.
static inline void fbm_task_check_at(FbmTask* task, size_t iteration)
{
  if (iteration % FBM_TASK_CHECK_INTERVAL == 0) {
    fbm_task_check(task);
  }
}

#endif
