#include "render/stages/measure_pass.h"

#include "render/base/decibels.h"
#include "render/stages/loudness.h"
#include "render/stages/rms.h"
#include "render/stages/sound.h"

#include <math.h>
#include <stdlib.h>

#define SILENT_PEAK 1e-9F

// The limiter must see a loop's end before its start, and its start after its end. A loop that is
// shorter than the limiter's margins is repeated to fill them.
static void keep_ends(const FbmMeasurePass* pass, uint64_t position, uint32_t frames)
{
  const FbmFormat* format = &pass->job->format;
  const uint64_t length = format->frames * format->channels;
  const uint64_t margin = (uint64_t)fbm_limiter_margin(format->rate_hz) * format->channels;
  for (uint32_t i = 0; i < frames * format->channels; ++i) {
    const uint64_t place = position * format->channels + i;
    for (uint64_t since_end = place; since_end < margin; since_end += length) {
      pass->limit->after[since_end] = pass->samples[i];
    }
    for (uint64_t to_start = length - place; to_start <= margin; to_start += length) {
      pass->limit->before[margin - to_start] = pass->samples[i];
    }
  }
}

FbmStatus fbm_measure_pass_run(FbmMeasurePass* pass, FbmMeasurement wanted)
{
  const FbmFormat* format = &pass->job->format;
  const bool is_rms = pass->job->target.scale == FBM_DBRMS;
  FbmStream* top = NULL;
  FbmStatus status = fbm_sound_push(&top, pass->job, 0, pass->progress);
  status = status || wanted == FBM_FIND_ENDS ? status : fbm_limiter_push(&top, pass->limit, format);
  status = status || wanted != FBM_FIND_LOUDNESS
               ? status
               : (is_rms ? fbm_rms_push : fbm_loudness_push)(&top, format);
  for (uint64_t done = 0; done < format->frames && !status; done += FBM_BLOCK_FRAMES) {
    const uint32_t frames = fbm_block_frames(format->frames - done);
    status = fbm_stream_read(top, pass->samples, frames);
    if (wanted == FBM_FIND_ENDS) {
      keep_ends(pass, done, frames);
    }
  }
  if (!status && wanted == FBM_FIND_LOUDNESS) {
    pass->level_db = is_rms ? fbm_rms_db(top) : fbm_loudness_lufs(top);
  }
  fbm_stream_close(top);
  if (!status && wanted != FBM_FIND_ENDS && pass->limit->peak < SILENT_PEAK) {
    return FBM_REFUSE("--normalize: '%s' would be silent, so no gain can bring it to a level",
                      fbm_job_name(pass->job));
  }
  return status;
}

// A limiter with no ceiling serves as the meter of true peaks.
FbmStatus fbm_measure_loudness(FbmLoudness* loudness, FbmStream* sound, const FbmFormat* format)
{
  struct {
    FbmLimiterSettings peaks;
    float samples[FBM_BLOCK_SAMPLES];
  }* work = fbm_allocate(sizeof(*work));
  if (!work) {
    fbm_stream_close(sound);
    return FBM_FAILED;
  }
  work->peaks.gain = 1.0F;
  work->peaks.ceiling = INFINITY;
  work->peaks.is_true_peak = true;
  FbmStatus status = fbm_limiter_push(&sound, &work->peaks, format);
  status = status || !fbm_loudness_is_built ? status : fbm_loudness_push(&sound, format);
  for (uint64_t done = 0; done < format->frames && !status; done += FBM_BLOCK_FRAMES) {
    status = fbm_stream_read(sound, work->samples, fbm_block_frames(format->frames - done));
  }
  if (!status) {
    *loudness = (FbmLoudness){fbm_loudness_lufs(sound), fbm_loudness_max_momentary_lufs(sound),
                              fbm_amplitude_db((double)work->peaks.peak)};
  }
  fbm_stream_close(sound);
  free(work);
  return status;
}
