#include "learn/job.h"

#include "dsp/memory.h"

enum {
  CLEARED_AT_ONCE = 1 << 22 // bytes, which take a few milliseconds when their pages are new
};

struct FbmJobBlock {
  FbmJobBlock* next;
  void* thing;
  void (*release)(void* thing);
};

void fbm_job_run(FbmJob* job, void (*work)(FbmJob* job, void* data), void* data)
{
  if (setjmp(job->way_out) == 0) {
    work(job, data);
  }
  fbm_job_release(job, NULL);
}

void fbm_job_fail(FbmJob* job, const char* reason)
{
  job->error = reason;
  longjmp(job->way_out, 1);
}

void fbm_job_adopt(FbmJob* job, void* thing, void (*release)(void* thing))
{
  FbmJobBlock* block = thing ? malloc(sizeof(FbmJobBlock)) : NULL;
  if (!block) {
    release(thing);
    fbm_job_fail(job, "there is not enough memory");
  }
  *block = (FbmJobBlock){job->blocks, thing, release};
  job->blocks = block;
}

void* fbm_job_allocate(FbmJob* job, size_t count, size_t size)
{
  const size_t bytes = (count * size / FBM_CACHE_LINE + 1) * FBM_CACHE_LINE;
  char* memory = aligned_alloc(FBM_CACHE_LINE, bytes);
  fbm_job_adopt(job, memory, free);
  for (size_t at = 0; at < bytes; at += CLEARED_AT_ONCE) {
    memset(memory + at, 0, bytes - at < CLEARED_AT_ONCE ? bytes - at : CLEARED_AT_ONCE);
    fbm_job_check(job);
  }
  return memory;
}

FbmFft fbm_job_new_fft(FbmJob* job, uint32_t size)
{
  FbmFft fft;
  fbm_fft_init(&fft, size, job->isa, FBM_JOB_NEW(job, float, fbm_fft_memory(size)));
  return fft;
}

void fbm_job_release(FbmJob* job, const FbmJobBlock* mark)
{
  while (job->blocks != mark) {
    FbmJobBlock* block = job->blocks;
    job->blocks = block->next;
    block->release(block->thing);
    free(block);
  }
}

void fbm_job_check(FbmJob* job)
{
  if (!job->may_go_on(job->owner)) {
    fbm_job_fail(job, "learning was cancelled");
  }
}
