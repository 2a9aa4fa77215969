// A job's plugin, run along the timeline as a host's export would run it.
#ifndef FBM_RENDER_PLUGIN_RUNNER_H
#define FBM_RENDER_PLUGIN_RUNNER_H

#include "render/base/progress.h"
#include "render/sources/sequencer.h"
#include "render/sources/sweeps.h"
#include "render/sources/transport.h"

/// Starts as all zeros.
typedef struct {
  const FbmJob* job;
  FbmProgress* progress;
  FbmInstance* instance;
  float* controls[FBM_MAX_PORTS]; // the instance's, by our port index
  int64_t frame;                  // of the next run
  bool by_ticks;                  // no run may pass a tick of the plugin's control clock
  FbmSweeps sweeps;
  FbmJobTransport transport;
  FbmSequencer sequencer;
  FbmInputReader input;
} FbmPluginRunner;

/// The runner must not be moved. Call fbm_runner_close() afterwards, whatever the result.
FbmStatus fbm_runner_open(FbmPluginRunner* runner, const FbmJob* job, double rate_hz,
                          FbmProgress* progress);

/// Resets the plugin, and sets the transport rolling from `frame`.
void fbm_runner_begin(FbmPluginRunner* runner, int64_t frame);

/// Runs at least one frame and at most `*frames`, and sets that to how many it ran. A deferred
/// signal makes it fail, with no message.
FbmStatus fbm_runner_run(FbmPluginRunner* runner, uint32_t* frames);

/// Runs up to `frame`, and keeps nothing.
FbmStatus fbm_runner_skip_to(FbmPluginRunner* runner, int64_t frame);

void fbm_runner_close(FbmPluginRunner* runner);

#endif
