#include "render/stages/clipping.h"

#include "render/base/decibels.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define CEILING "--ceiling=-1dBTP"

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

static FbmWord advise(const FbmJob* job, double peak_db)
{
  const double margin_db = 0.01; // for dither and rounding
  const FbmAutomation* controls = &job->controls;
  const char* symbol = fbm_job_level_symbol(job);
  FbmWord advice = {CEILING};
  if (fbm_batch_spec_makes_lanes(job->spec)) {
    advice = (FbmWord){"a .wav with --bits float"};
  } else if (job->next_layer) {
    advice = (FbmWord){"--normalize=-1dBTP"};
  } else if (fbm_automation_sweeps(controls, symbol)) {
    snprintf(advice.text, sizeof(advice.text), "a --%s %.1f dB lower", symbol,
             ceil(10.0 * (peak_db + margin_db)) / 10.0);
  } else if (!job->options->input) {
    snprintf(advice.text, sizeof(advice.text), "--%s %.1f", symbol,
             floor(10.0 * (fbm_automation_max(controls, symbol) - peak_db - margin_db)) / 10.0);
  }
  return advice;
}

static bool keeps_all(const FbmFormat* format)
{
  return fbm_encoding_is_float(format->encoding) || format->container == FBM_OGG ||
         format->container == FBM_CSV;
}

FbmStatus fbm_clipping_protect_input(const FbmClipping* clipping, const FbmJob* job)
{
  if (!job->replaces_input || !clipping->count || keeps_all(&job->format)) {
    return FBM_DONE;
  }
  return FBM_REFUSE("--output: the result would clip (peak %+.1f dBFS), so '%s' is not replaced; "
                    "add --ceiling=-1dBTP, or name another output",
                    fbm_amplitude_db((double)clipping->peak), job->path);
}

void fbm_clipping_report(const FbmClipping* clipping, const FbmJob* job)
{
  const FbmFormat* format = &job->format;
  const bool is_data =
      fbm_exact_is_unscaled(job->options->exact) || fbm_batch_spec_makes_lanes(job->spec);
  if (!clipping->count || format->container == FBM_CSV || (is_data && keeps_all(format))) {
    return;
  }
  const double peak_db = fbm_amplitude_db((double)clipping->peak);
  const FbmWord advice = advise(job, peak_db);
  const bool offers_ceiling = !is_data && !job->options->exact && !job->options->cycles &&
                              strcmp(advice.text, CEILING) != 0;
  fbm_report("warning: '%s': %" PRIu64 " sample%s %s (peak %+.1f dBFS); %s would avoid it%s",
             job->path, clipping->count, clipping->count == 1 ? "" : "s",
             keeps_all(format) ? "will clip when played" : "clipped", peak_db, advice.text,
             offers_ceiling ? ", and so would " CEILING ", which keeps the loudness" : "");
}
