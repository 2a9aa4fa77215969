// A pass through a job's sound that measures it, and writes nothing.
#ifndef FBM_RENDER_MEASURE_PASS_H
#define FBM_RENDER_MEASURE_PASS_H

#include "render/base/progress.h"
#include "render/plan/job.h"
#include "render/stages/limiter.h"

typedef struct {
  const FbmJob* job;
  FbmProgress* progress;
  FbmLimiterSettings* limit;
  double level_db; // of the last pass, on the scale of the job's target
  float samples[FBM_BLOCK_SAMPLES];
} FbmMeasurePass;

typedef enum {
  FBM_FIND_ENDS,     // of a loop, as the limit's margins
  FBM_FIND_PEAK,     // the limit's `peak`
  FBM_FIND_LOUDNESS, // that too, and `level_db` after the limiter
} FbmMeasurement;

/// Refuses to find the level of silence.
FbmStatus fbm_measure_pass_run(FbmMeasurePass* pass, FbmMeasurement wanted);

/// Reads the whole of a finished sound through meters, and closes its stack.
FbmStatus fbm_measure_loudness(FbmLoudness* loudness, FbmStream* sound, const FbmFormat* format);

#endif
