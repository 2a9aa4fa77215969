#include "render/stages/clipping.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

FBM_WIDE_LOOP static uint32_t count_beyond(const float* samples, size_t count)
{
  uint32_t beyond = 0;
  for (size_t i = 0; i < count; ++i) {
    beyond += fabsf(samples[i]) > 1.0F;
  }
  return beyond;
}

void fbm_clipping_measure(FbmClipping* clipping, const FbmBlock* block)
{
  const size_t count = (size_t)block->frames * block->channels;
  const uint32_t beyond = count_beyond(block->samples, count);
  clipping->count += beyond;
  for (size_t i = 0; beyond && i < count; ++i) { // this loop is the slow one, and is seldom needed
    const float size = fabsf(block->samples[i]);
    clipping->peak = size > clipping->peak ? size : clipping->peak;
  }
}

void fbm_clipping_report(const FbmClipping* clipping, const FbmJob* job)
{
  if (!clipping->count) {
    return;
  }
  const double peak_db = 20.0 * log10((double)clipping->peak);
  const double margin_db = 0.01; // for dither and rounding
  const int32_t level = fbm_plugin_find_port(job->plugin, "level");
  char advice[64] = "";
  if (level != FBM_NO_PORT) {
    const double safe_db =
        floor(10.0 * ((double)job->controls[level] - peak_db - margin_db)) / 10.0;
    snprintf(advice, sizeof(advice), "; --level %.1f would avoid it", safe_db);
  }
  fbm_report("warning: %" PRIu64 " sample%s %s (peak %+.1f dBFS)%s", clipping->count,
             clipping->count == 1 ? "" : "s",
             job->format.encoding == FBM_FLOAT ? "will clip when played" : "clipped", peak_db,
             advice);
}
