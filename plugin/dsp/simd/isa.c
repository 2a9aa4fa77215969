#include "dsp/simd/isa.h"

#include <stdlib.h>
#include <string.h>

#define NAME(isa, unused) #isa
static const char* const names[] = {FBM_EACH_ISA(NAME, 0)};

uint32_t fbm_isa_count(void)
{
  const uint32_t compiled = sizeof(names) / sizeof(names[0]);
#if defined(__x86_64__)
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
    return compiled - 2;
  }
  // VBMI2 is not used, but the processors that lack it slow their clocks for wide vectors.
  if (!__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512vbmi2")) {
    return compiled - 1;
  }
#endif
  return compiled;
}

const char* fbm_isa_name(FbmIsa isa)
{
  return names[isa];
}

FbmIsa fbm_isa_choose(void)
{
  const char* wanted = getenv("FBM_SIMD");
  const uint32_t count = fbm_isa_count();
  for (FbmIsa isa = 0; wanted && isa < count; ++isa) {
    if (strcmp(names[isa], wanted) == 0) {
      return isa;
    }
  }
  return count - 1;
}
