// Takes the place of loudness.c in a build without libebur128.
#include "render/stages/loudness.h"

#include <math.h>

const bool fbm_loudness_is_built = false;

FbmStatus fbm_loudness_push(FbmStream** top, const FbmFormat* format)
{
  (void)top, (void)format;
  return FBM_FAILED;
}

double fbm_loudness_lufs(const FbmStream* stream)
{
  (void)stream;
  return -HUGE_VAL;
}

double fbm_loudness_max_momentary_lufs(const FbmStream* stream)
{
  return fbm_loudness_lufs(stream);
}
