// Turns a host's bar and beat into quarter notes from the start. Hosts send the present metre only,
// and Qtractor's beat in the bar is wrong, so each report is read in the light of the one before.
#ifndef FBM_CORE_HOST_BEAT_H
#define FBM_CORE_HOST_BEAT_H

#include "core/timeline.h"

/// Hosts round to ticks of 1/960 or 1/1920 of a beat, so a difference below this is ignored.
#define FBM_BEAT_JITTER (1.0 / 400.0)

/// A beat further from the start than this is nonsense, and ignored.
#define FBM_MAX_BEAT 1e11

typedef struct {
  double bar;
  double bar_beat;     // in quarter notes; NaN if the host gave no beat
  double bar_quarters; // the length of a bar
} FbmBarPosition;

typedef struct {
  FbmBarPosition newest;
  FbmBarPosition before;
  double beats_per_minute;
  double quarters_per_beat; // of the metre
  double metre_offset;      // in quarter notes: corrects for earlier bars in other metres
  bool distrusted;          // the host's beat in the bar has made no sense
} FbmHostBeat;

/// Starts in 4/4 at 120 bpm.
void fbm_host_beat_init(FbmHostBeat* host);

FBM_REALTIME void fbm_host_beat_report(FbmHostBeat* host, const FbmTransport* transport);

/// Returns the beat of the newest report, after a jump; NaN if there is none to trust. `counted`
/// is the beat that the frame and the present tempo give.
/// It counts all earlier bars in the present metre, so that it does not depend on what was played.
FBM_REALTIME double fbm_host_beat_after_jump(FbmHostBeat* host, double counted);

/// The same while playing on. `counted` is the beat by our own count, which has `advanced` so far
/// since the report before.
FBM_REALTIME double fbm_host_beat_in_play(FbmHostBeat* host, double counted, double advanced);

#endif
