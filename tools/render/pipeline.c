#include "render/pipeline.h"

#include "render/base/progress.h"
#include "render/base/signals.h"
#include "render/files/sink.h"
#include "render/sources/source.h"
#include "render/stages/clipping.h"

#include <stdlib.h>

typedef struct {
  FbmSource source;
  FbmBlock block;
  FbmClipping clipping;
  FbmSink sink;
} Pipeline;

static void pump(Pipeline* pipeline, const FbmJob* job)
{
  FbmBlock* block = &pipeline->block;
  FbmProgress progress = fbm_progress_start(job->shows_progress);
  while (!fbm_signals_pending() && fbm_source_read(&pipeline->source, block)) {
    fbm_clipping_measure(&pipeline->clipping, block);
    if (!fbm_sink_write(&pipeline->sink, block)) {
      break;
    }
    fbm_progress_update(&progress,
                        (double)(block->first_frame + block->frames) / (double)job->format.frames);
  }
  fbm_progress_end(&progress);
}

static FbmStatus write_file(Pipeline* pipeline, const FbmJob* job)
{
  FbmStatus status = fbm_sink_open(&pipeline->sink, job);
  if (status) {
    return status;
  }
  pump(pipeline, job);
  status = fbm_sink_close(&pipeline->sink);
  if (!status) {
    fbm_clipping_report(&pipeline->clipping, job);
  }
  return status;
}

FbmStatus fbm_pipeline_run(FbmWorld* world, const FbmJob* job)
{
  Pipeline* pipeline = calloc(1, sizeof(Pipeline));
  if (!pipeline) {
    return FBM_FAIL("out of memory");
  }
  FbmStatus status = fbm_source_open(&pipeline->source, world, job);
  if (!status) {
    status = write_file(pipeline, job);
    fbm_source_close(&pipeline->source);
  }
  free(pipeline);
  return status;
}
