#include "dsp/path.h"

#include <stdlib.h>
#include <string.h>

#define NAME(path, unused) #path
static const char* const names[] = {FBM_EACH_PATH(NAME, 0)};

uint32_t fbm_path_count(void)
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

const char* fbm_path_name(FbmPath path)
{
  return names[path];
}

FbmPath fbm_path_choose(void)
{
  const char* wanted = getenv("FBM_SIMD");
  const uint32_t count = fbm_path_count();
  for (FbmPath path = 0; wanted && path < count; ++path) {
    if (strcmp(names[path], wanted) == 0) {
      return path;
    }
  }
  return count - 1;
}
