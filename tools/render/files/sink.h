// Writes a job's blocks to its sound file.
#ifndef FBM_RENDER_SINK_H
#define FBM_RENDER_SINK_H

#include "render/files/output.h"
#include "render/files/pcm.h"
#include "render/files/tape.h"
#include "render/plan/job.h"

/// Too large for a stack.
typedef struct {
  const FbmJob* job;
  FbmOutput output;
  FbmTape tape;
  SNDFILE* file;
  uint64_t frames_written;
  FbmPcm pcm;
} FbmSink;

/// After success, call fbm_sink_close(). The job must outlive the sink.
FbmStatus fbm_sink_open(FbmSink* sink, const FbmJob* job);

/// Returns false when there is no use in going on; fbm_sink_close() reports why.
bool fbm_sink_write(FbmSink* sink, const FbmBlock* block);

/// Keeps the file if all the job's frames were written. A reader that left early is no failure.
FbmStatus fbm_sink_close(FbmSink* sink);

#endif
