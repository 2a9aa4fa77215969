#include "learn/task.h"

#include "dsp/memory.h"

enum {
  CLEARED_AT_ONCE = 1 << 22 // bytes, which take a few milliseconds when their pages are new
};

struct FbmTaskBlock {
  FbmTaskBlock* next;
  void* resource;
  void (*release)(void* resource);
};

void fbm_task_run(FbmTask* task, void (*work)(FbmTask* task, void* data), void* data)
{
  if (setjmp(task->error_jump) == 0) {
    work(task, data);
  }
  fbm_task_release(task, NULL);
}

void fbm_task_fail(FbmTask* task, const char* reason)
{
  task->error = reason;
  longjmp(task->error_jump, 1);
}

void fbm_task_adopt(FbmTask* task, void* resource, void (*release)(void* resource))
{
  FbmTaskBlock* block = resource ? malloc(sizeof(FbmTaskBlock)) : NULL;
  if (!block) {
    release(resource);
    fbm_task_fail(task, "there is not enough memory");
  }
  *block = (FbmTaskBlock){task->blocks, resource, release};
  task->blocks = block;
}

void* fbm_task_allocate(FbmTask* task, size_t count, size_t size)
{
  const size_t bytes = (count * size / FBM_CACHE_LINE + 1) * FBM_CACHE_LINE;
  char* memory = aligned_alloc(FBM_CACHE_LINE, bytes);
  fbm_task_adopt(task, memory, free);
  for (size_t at = 0; at < bytes; at += CLEARED_AT_ONCE) {
    memset(memory + at, 0, bytes - at < CLEARED_AT_ONCE ? bytes - at : CLEARED_AT_ONCE);
    fbm_task_check(task);
  }
  return memory;
}

FbmFft fbm_task_new_fft(FbmTask* task, uint32_t size)
{
  FbmFft fft;
  fbm_fft_init(&fft, size, task->isa, FBM_TASK_NEW(task, float, fbm_fft_memory(size)));
  return fft;
}

void fbm_task_release(FbmTask* task, const FbmTaskBlock* mark)
{
  while (task->blocks != mark) {
    FbmTaskBlock* block = task->blocks;
    task->blocks = block->next;
    block->release(block->resource);
    free(block);
  }
}

void fbm_task_check(FbmTask* task)
{
  if (!task->should_continue(task->owner)) {
    fbm_task_fail(task, "learning was cancelled");
  }
}
