// A job's plugin, run along the timeline as a host's export would run it.
#ifndef FBM_RENDER_PLAYER_H
#define FBM_RENDER_PLAYER_H

#include "render/base/progress.h"
#include "render/sources/score.h"

/// Starts as all zeros.
typedef struct {
  const FbmJob* job;
  FbmProgress* progress;
  FbmInstance* instance;
  float* controls[FBM_MAX_PORTS]; // the instance's, by our port index
  int64_t first_frame;
  int64_t frame; // of the next run
  bool by_ticks; // no run may pass a tick of the plugin's control clock
  FbmScore score;
  FbmInputReader input;
} FbmPlayer;

/// The player must not be moved. Call fbm_player_close() afterwards, whatever the result.
FbmStatus fbm_player_open(FbmPlayer* player, const FbmJob* job, double rate_hz,
                          FbmProgress* progress);

/// Makes the plugin forget all, and sets the transport rolling from `frame`.
void fbm_player_begin(FbmPlayer* player, int64_t frame);

/// Runs at least one frame and at most `*frames`, and sets that to how many it ran. A deferred
/// signal makes it fail, with no message.
FbmStatus fbm_player_run(FbmPlayer* player, uint32_t* frames);

/// Runs up to `frame`, and keeps nothing.
FbmStatus fbm_player_skip_to(FbmPlayer* player, int64_t frame);

void fbm_player_close(FbmPlayer* player);

#endif
