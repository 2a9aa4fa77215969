// Musical time, in quarter notes. Hosts round the beat that they report, differently in each block,
// so we count it ourselves from the tempo, and take the host's only when it is clearly elsewhere.
#ifndef FBM_CORE_BEATS_H
#define FBM_CORE_BEATS_H

#include "core/timeline.h"

typedef struct {
  double rate_hz;
  double per_frame;
  double anchor;   // the beat at which `per_frame` took effect
  int64_t elapsed; // frames since then

  // The host's last word.
  double beats_per_minute;
  double quarters_per_beat;
  double reported; // NaN if it gave no beat
  bool has_report; // which is yet to be acted on

  bool tempo_in_quarters; // the host's tempo counts quarter notes, whatever its meter counts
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
}

static inline double fbm_beats_now(const FbmBeats* beats)
{
  return beats->anchor + (double)beats->elapsed * beats->per_frame;
}

#endif
