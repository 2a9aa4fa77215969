// The stages from a recording to a model, in order.
#ifndef FBM_LEARN_PIPELINE_H
#define FBM_LEARN_PIPELINE_H

#include "dsp/ambience/model_format.h"
#include "learn/job.h"
#include "learn/recording.h"

typedef struct {
  FbmRecording* recording; // it is used up
  bool room_tone;
  uint8_t bytes[FBM_MODEL_MOST_BYTES];
  size_t size;
} FbmLearnTask;

/// For fbm_job_run(), with an FbmLearnTask.
void fbm_learn_model(FbmJob* job, void* data);

#endif
