// Takes the place of loudness.c in a build without libebur128.
#include "render/stages/loudness.h"

#include <math.h>

const bool fbm_loudness_is_built = false;

FbmStatus fbm_loudness_push(FbmStream** top, uint32_t rate_hz)
{
  (void)top, (void)rate_hz;
  return FBM_FAILED;
}

double fbm_loudness_lufs(const FbmStream* stream)
{
  (void)stream;
  return -HUGE_VAL;
}
