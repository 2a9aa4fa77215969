// The MIDI that a job sends to its plugin: a song, or a held chord.
#ifndef FBM_RENDER_SEQUENCER_H
#define FBM_RENDER_SEQUENCER_H

#include "render/plan/job.h"

#include "host/instance.h"

typedef struct {
  const FbmMessage* messages;
  size_t count;
  size_t next;
  double rate_hz;
  int64_t origin;      // the frame of time 0
  int64_t loop_frames; // after which the song starts again; or 0
  FbmMessage chord[2 * FBM_MAX_NOTES];
} FbmSequencer;

/// Begins at `frame`. The sequencer must not be moved.
void fbm_sequencer_begin(FbmSequencer* sequencer, const FbmJob* job, int64_t frame);

/// Queues the messages for a run of `frames` from `frame`. Returns how long that run may be, which
/// is shorter if they do not all fit.
uint32_t fbm_sequencer_send(FbmSequencer* sequencer, FbmInstance* instance, int64_t frame,
                            uint32_t frames);

#endif
