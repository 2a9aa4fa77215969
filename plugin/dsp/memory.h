// Memory for samples. A vector that straddles two cache lines is slow to store and to load again.
#ifndef FBM_DSP_MEMORY_H
#define FBM_DSP_MEMORY_H

#include <stdlib.h>
#include <string.h>

enum {
  FBM_CACHE_LINE = 64
};

/// Starts an array on a cache line. On the heap, its struct must come from the function below.
#define FBM_ALIGNED _Alignas(FBM_CACHE_LINE)

/// Returns zeros that start on a cache line, for free() to release; or null.
static inline void* fbm_allocate_aligned(size_t size)
{
  const size_t whole = (size + FBM_CACHE_LINE - 1) / FBM_CACHE_LINE * FBM_CACHE_LINE;
  void* memory = aligned_alloc(FBM_CACHE_LINE, whole);
  return memory ? memset(memory, 0, whole) : NULL;
}

#endif
