#include "core/beats.h"

#define DEFAULT_BPM 120.0

// Beyond these a value is nonsense, and ignored.
#define MAX_BEAT 1e11
#define MAX_BEAT_UNIT 256.0

// Quarter notes a minute.
#define MIN_TEMPO 1.0
#define MAX_TEMPO 1000.0

// Hosts round to ticks of 1/960 or 1/1920 of a beat.
#define JITTER_BEATS (1.0 / 400.0)

static double reported_per_frame(const FbmBeats* beats, bool tempo_in_quarters)
{
  const double tempo =
      beats->beats_per_minute * (tempo_in_quarters ? 1.0 : beats->quarters_per_beat);
  return fbm_clamp(tempo, MIN_TEMPO, MAX_TEMPO) / (60.0 * beats->rate_hz);
}

static void anchor_at(FbmBeats* beats, double beat)
{
  beats->anchor = beat;
  beats->elapsed = 0;
  beats->per_frame = reported_per_frame(beats, beats->tempo_in_quarters);
}

void fbm_beats_init(FbmBeats* beats, double rate_hz)
{
  *beats = (FbmBeats){.rate_hz = rate_hz,
                      .beats_per_minute = DEFAULT_BPM,
                      .quarters_per_beat = 1.0,
                      .reported = NAN};
  anchor_at(beats, 0.0);
}

void fbm_beats_report(FbmBeats* beats, const FbmTransport* transport)
{
  if (transport->beats_per_minute > 0.0 && isfinite(transport->beats_per_minute)) {
    beats->beats_per_minute = transport->beats_per_minute;
  }
  if (transport->beat_unit >= 1.0 && transport->beat_unit <= MAX_BEAT_UNIT) {
    beats->quarters_per_beat = 4.0 / transport->beat_unit;
  }
  const double beat =
      (transport->bar * transport->beats_per_bar + transport->bar_beat) * beats->quarters_per_beat;
  beats->reported = fabs(beat) <= MAX_BEAT ? beat : (double)NAN;
  beats->has_report = true;
}

static bool contradicts(const FbmBeats* beats, double beat)
{
  return fabs(beat - beats->reported) > JITTER_BEATS;
}

void fbm_beats_jump(FbmBeats* beats, int64_t frame)
{
  anchor_at(beats, 0.0);
  // Under one tempo the frame gives the beat unrounded, and so a seek gives the bits of playing.
  beats->elapsed = frame;
  if (beats->has_report && contradicts(beats, fbm_beats_now(beats))) {
    anchor_at(beats, beats->reported);
  } else if (fabs(fbm_beats_now(beats)) > MAX_BEAT) {
    beats->elapsed = 0;
  }
  beats->has_report = false;
}

// In 6/8, LV2's tempo counts eighths, but Ardour's counts quarters. The beats tell which it is.
static void learn_tempo_unit(FbmBeats* beats)
{
  const double other = reported_per_frame(beats, !beats->tempo_in_quarters);
  if (!contradicts(beats, beats->anchor + (double)beats->elapsed * other)) {
    beats->tempo_in_quarters = !beats->tempo_in_quarters;
  }
}

void fbm_beats_follow(FbmBeats* beats, bool locked)
{
  if (locked && contradicts(beats, fbm_beats_now(beats))) {
    if (beats->quarters_per_beat != 1.0) {
      learn_tempo_unit(beats);
    }
    anchor_at(beats, beats->reported);
  } else if (reported_per_frame(beats, beats->tempo_in_quarters) != beats->per_frame) {
    anchor_at(beats, fbm_beats_now(beats));
  }
  beats->has_report = false;
}
