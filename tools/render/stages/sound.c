#include "render/stages/sound.h"

#include "render/plan/pre_roll.h"
#include "render/sources/exact.h"
#include "render/sources/plugin_source.h"
#include "render/sources/wavetable.h"
#include "render/stages/fade.h"
#include "render/stages/loop.h"

static int64_t first_frame(const FbmJob* job)
{
  return (int64_t)job->start.frames - (job->options->is_loop ? fbm_loop_overlap(job) : 0);
}

FbmStatus fbm_sound_push(FbmStream** top, const FbmJob* job, FbmProgress* progress)
{
  if (job->options->exact) {
    return fbm_exact_push(top, job);
  }
  if (job->options->cycles) {
    return fbm_wavetable_push(top, job, progress);
  }
  const FbmStatus status = fbm_plugin_source_push(top, job, first_frame(job), progress);
  if (status) {
    return status;
  }
  return job->options->is_loop ? fbm_loop_push(top, job) : fbm_fade_push(top, job);
}

double fbm_sound_work(const FbmJob* job)
{
  const uint64_t end = job->start.frames + job->duration.frames;
  return (double)end - (double)fbm_pre_roll_start(job, first_frame(job));
}
