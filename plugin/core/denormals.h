// Flushing denormal numbers to zero, so that a decaying tail costs no more than a loud one.
// The mode belongs to the thread, which is the host's, so each run sets it and puts it back.
#ifndef FBM_CORE_DENORMALS_H
#define FBM_CORE_DENORMALS_H

#include <stdint.h>

#if defined(__SSE__)
#include <xmmintrin.h>
#endif

typedef uint64_t FbmFloatMode;

static inline void fbm_float_mode_set(FbmFloatMode mode)
{
#if defined(__SSE__)
  _mm_setcsr((unsigned)mode);
#elif defined(__aarch64__)
  __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
#else
  (void)mode;
#endif
}

/// Returns the mode to put back.
static inline FbmFloatMode fbm_flush_denormals(void)
{
  FbmFloatMode mode = 0;
#if defined(__SSE__)
  mode = _mm_getcsr();
  fbm_float_mode_set(mode | 0x8040U); // flush-to-zero and denormals-are-zero
#elif defined(__aarch64__)
  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
  fbm_float_mode_set(mode | (1U << 24U));
#endif
  return mode;
}

#endif
