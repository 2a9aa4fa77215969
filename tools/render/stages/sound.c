#include "render/stages/sound.h"

#include "render/ambience/fill.h"
#include "render/plan/pre_roll.h"
#include "render/sources/exact.h"
#include "render/sources/periodic.h"
#include "render/sources/plugin_source.h"
#include "render/sources/wavetable.h"
#include "render/stages/fade.h"
#include "render/stages/loop.h"
#include "render/stages/mix.h"

static int64_t first_frame(const FbmJob* job)
{
  return (int64_t)job->start.frames - (job->options->is_loop ? fbm_loop_overlap(job) : 0);
}

// Each layer is looped by itself, so that the stems of a loop still sum to its mix.
static FbmStatus push_layer(FbmStream** top, const FbmJob* job, FbmProgress* progress)
{
  const FbmOptions* options = job->options;
  if (options->exact) {
    return options->exact == FBM_EXACT_PERIODIC ? fbm_periodic_push(top, job)
                                                : fbm_exact_push(top, job);
  }
  if (options->cycles) {
    return fbm_wavetable_push(top, job, progress);
  }
  if (options->fills) {
    return fbm_fill_push(top, job, progress);
  }
  const FbmStatus status = fbm_plugin_source_push(top, job, first_frame(job), progress);
  return status || !options->is_loop ? status : fbm_loop_push(top, job);
}

FbmStatus fbm_sound_push(FbmStream** top, const FbmJob* job, uint32_t stem, FbmProgress* progress)
{
  const bool has_fades = job->fade_in.frames || job->fade_out.frames;
  FbmStatus status = FBM_DONE;
  uint32_t number = 1;
  for (const FbmJob* layer = job; layer && !status; layer = layer->next_layer, ++number) {
    if (!stem || stem == number) {
      FbmStream** stack = *top ? fbm_mix_push(top) : top;
      status = stack ? push_layer(stack, layer, progress) : FBM_FAILED;
    }
  }
  return status || !has_fades ? status : fbm_fade_push(top, job);
}

double fbm_sound_work(const FbmJob* job, uint32_t stem)
{
  const double end = (double)(job->start.frames + job->duration.frames);
  double work = 0.0;
  uint32_t number = 1;
  for (const FbmJob* layer = job; layer; layer = layer->next_layer, ++number) {
    work +=
        !stem || stem == number ? end - (double)fbm_pre_roll_start(layer, first_frame(layer)) : 0.0;
  }
  return work;
}
