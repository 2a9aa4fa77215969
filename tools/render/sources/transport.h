// The position and tempo that a job reports to its plugin, as a host's transport would.
#ifndef FBM_RENDER_TRANSPORT_H
#define FBM_RENDER_TRANSPORT_H

#include "render/plan/job.h"

#include "host/events.h"

typedef struct {
  const FbmSong* song; // whose tempo changes; or null if the tempo is fixed
  size_t next;         // of its tempos
  double rate_hz;
  int64_t origin;           // the frame of the song's time 0
  int64_t loop_frames;      // after which the song starts again; or 0
  FbmHostPosition position; // as last reported
} FbmJobTransport;

/// Reports that the transport rolls from `frame`. The Synth takes its song's tempos, unless the job
/// has a tempo of its own.
void fbm_job_transport_begin(FbmJobTransport* transport, const FbmJob* job, FbmInstance* instance,
                             int64_t frame);

/// Reports a change of tempo that is due at `frame`. Returns how many of `frames` may run before
/// the next, or before the song starts again.
uint32_t fbm_job_transport_send(FbmJobTransport* transport, FbmInstance* instance, int64_t frame,
                                uint32_t frames);

#endif
