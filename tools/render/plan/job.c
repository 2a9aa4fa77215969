#include "render/plan/job.h"

#include <math.h>
#include <stdlib.h>

FbmJob* fbm_job_new(const FbmBatchSpec* spec)
{
  FbmJob* first = NULL;
  for (FbmJob** link = &first; spec; link = &(*link)->next_layer, spec = spec->next_layer) {
    *link = fbm_allocate(sizeof(FbmJob));
    if (!*link || (*link == first && !(first->settings = fbm_allocate(FBM_MAX_SETTINGS_BYTES)))) {
      fbm_job_free(first);
      return NULL;
    }
  }
  return first;
}

void fbm_job_free(FbmJob* job)
{
  while (job) {
    FbmJob* next = job->next_layer;
    free(job->settings);
    free(job);
    job = next;
  }
}

double fbm_job_note_hz(const FbmJob* job, uint32_t index)
{
  return fbm_automation_max(&job->controls, "tuning") *
         exp2(
             (job->notes[index] + fbm_automation_max(&job->controls, "transpose") - FBM_CONCERT_A) /
             12.0);
}

uint64_t fbm_job_wrap_frame(const FbmJob* job, int64_t frame)
{
  const int64_t start = (int64_t)job->start.frames;
  const int64_t length = (int64_t)job->duration.frames;
  return (uint64_t)(job->options->is_loop ? start + ((frame - start) % length + length) % length
                                          : frame);
}

const char* fbm_job_level_symbol(const FbmJob* job)
{
  return job->spec->plugin->has_model ? "gain" : "level";
}
