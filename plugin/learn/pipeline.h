// The stages from a recording to a model, in order.
#ifndef FBM_LEARN_PIPELINE_H
#define FBM_LEARN_PIPELINE_H

#include "dsp/ambience/model_format.h"
#include "learn/recording.h"
#include "learn/task.h"

typedef struct {
  FbmRecording* recording; // it is used up
  bool room_tone;
  uint8_t bytes[FBM_MODEL_FORMAT_MAX_BYTES];
  size_t size;
} FbmPipeline;

/// For fbm_task_run(), with an FbmPipeline.
void fbm_pipeline_run(FbmTask* task, void* data);

#endif
