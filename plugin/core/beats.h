// Musical time, in quarter notes. Hosts round the beat that they report, differently in each block,
// so we count it ourselves from the tempo, and take the host's only when it is clearly elsewhere.
#ifndef FBM_CORE_BEATS_H
#define FBM_CORE_BEATS_H

#include "core/host_beat.h"

typedef struct {
  double rate_hz;
  double per_frame;
  double anchor;   // the beat at which `per_frame` took effect
  int64_t elapsed; // frames since then

  FbmHostBeat host;
  bool has_report; // from the host, which is yet to be acted on
  int64_t frames_since_report;
  double jump_correction; // what the report at a jump added; undone if the next shows it was wrong

  // The note value that the host's tempo counts, in quarter notes; 0 for that of its metre, as LV2
  // has it. Ardour's tempo counts whichever note its tempo mark names, so this has to be learned,
  // by comparing how far the host's beat has moved since `origin` with what its tempo promised.
  double tempo_unit;
  double origin;
  double tempo_beats;      // since `origin`, in the tempo's own unit
  double beats_per_minute; // in force
} FbmBeats;

/// Starts at beat 0 and 120 bpm.
void fbm_beats_init(FbmBeats* beats, double rate_hz);

/// Notes what the host says. `jump` or `follow` must act on it before the next frame.
FBM_REALTIME void fbm_beats_report(FbmBeats* beats, const FbmTransport* transport);

/// Goes to the beat of this timeline frame.
FBM_REALTIME void fbm_beats_jump(FbmBeats* beats, int64_t frame);

/// Takes the reported tempo, and if `locked`, keeps near the reported beat.
FBM_REALTIME void fbm_beats_follow(FbmBeats* beats, bool locked);

static inline void fbm_beats_advance(FbmBeats* beats, uint32_t frames)
{
  beats->elapsed += frames;
  beats->frames_since_report += frames;
}

static inline double fbm_beats_now(const FbmBeats* beats)
{
  return beats->anchor + (double)beats->elapsed * beats->per_frame;
}

#endif
