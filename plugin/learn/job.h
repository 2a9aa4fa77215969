// What all stages of learning share: memory, progress, and a way out.
//
// A stage that cannot go on calls fbm_job_fail(), which jumps back to fbm_job_run(). The job owns
// all memory, so nothing leaks, and the stages read as plain maths with no checks between the
// lines.
#ifndef FBM_LEARN_JOB_H
#define FBM_LEARN_JOB_H

#include "dsp/fourier/fft.h"

#include <setjmp.h>
#include <stdbool.h>

typedef struct FbmJobBlock FbmJobBlock;

typedef struct {
  bool (*may_go_on)(void* owner); // asked every few milliseconds; it may wait before it answers
  void* owner;
  FbmIsa isa;
  const char* error;
  const char* warning;
  double progress;     // from 0 to 1
  FbmJobBlock* blocks; // the newest first
  jmp_buf way_out;
} FbmJob;

/// Calls `work`, and then frees the job's memory. Afterwards `error` says whether it failed.
void fbm_job_run(FbmJob* job, void (*work)(FbmJob* job, void* data), void* data);

/// `reason` is a constant phrase.
_Noreturn void fbm_job_fail(FbmJob* job, const char* reason);

/// Returns zeros that start on a cache line.
void* fbm_job_allocate(FbmJob* job, size_t count, size_t size);

#define FBM_JOB_NEW(job, Type, count) ((Type*)fbm_job_allocate(job, count, sizeof(Type)))

/// Hands the job something that it must release, by calling `release`.
void fbm_job_adopt(FbmJob* job, void* thing, void (*release)(void* thing));

FbmFft fbm_job_new_fft(FbmJob* job, uint32_t size);

/// Frees all that was allocated or adopted since `job->blocks` was `mark`.
void fbm_job_release(FbmJob* job, const FbmJobBlock* mark);

/// Lets the owner pause or cancel the work. Every loop over a whole recording calls this.
void fbm_job_check(FbmJob* job);

#endif
