#include "render/stages/trial.h"

#include "render/stages/loudness.h"
#include "render/stages/sound.h"

#define SILENT_PEAK 1e-9F

// A loop that is shorter than the margins goes round in them several times.
static void keep_ends(const FbmTrial* trial, uint64_t position, uint32_t frames)
{
  const FbmFormat* format = &trial->job->format;
  const uint64_t length = format->frames * format->channels;
  const uint64_t margin = (uint64_t)fbm_limiter_margin(format->rate_hz) * format->channels;
  for (uint32_t i = 0; i < frames * format->channels; ++i) {
    const uint64_t place = position * format->channels + i;
    for (uint64_t since_end = place; since_end < margin; since_end += length) {
      trial->limit->after[since_end] = trial->samples[i];
    }
    for (uint64_t to_start = length - place; to_start <= margin; to_start += length) {
      trial->limit->before[margin - to_start] = trial->samples[i];
    }
  }
}

FbmStatus fbm_trial_run(FbmTrial* trial, FbmAim aim)
{
  const FbmFormat* format = &trial->job->format;
  FbmStream* top = NULL;
  FbmStatus status = fbm_sound_push(&top, trial->job, trial->progress);
  status = status || aim == FBM_FIND_ENDS ? status : fbm_limiter_push(&top, trial->limit, format);
  status = status || aim != FBM_FIND_LOUDNESS ? status : fbm_loudness_push(&top, format->rate_hz);
  for (uint64_t done = 0; done < format->frames && !status; done += FBM_BLOCK_FRAMES) {
    const uint32_t frames = fbm_block_frames(format->frames - done);
    status = fbm_stream_read(top, trial->samples, frames);
    if (aim == FBM_FIND_ENDS) {
      keep_ends(trial, done, frames);
    }
  }
  trial->lufs = !status && aim == FBM_FIND_LOUDNESS ? fbm_loudness_lufs(top) : 0.0;
  fbm_stream_close(top);
  if (!status && aim != FBM_FIND_ENDS && trial->limit->peak < SILENT_PEAK) {
    return FBM_REFUSE("--normalize: '%s' would be silent, so no gain can bring it to a level",
                      fbm_job_name(trial->job));
  }
  return status;
}
