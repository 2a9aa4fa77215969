#include "core/beats.h"

// Quarter notes a minute.
#define MIN_TEMPO 1.0
#define MAX_TEMPO 1000.0

// A tempo counts notes from a 128th to a whole one.
#define MIN_TEMPO_UNIT (1.0 / 32.0)
#define MAX_TEMPO_UNIT 4.0

// A tempo that changes by more than this at once is a new mark, and may count another note.
#define MAX_RAMP_STEP 0.1

static double frames_per_minute(const FbmBeats* beats)
{
  return 60.0 * beats->rate_hz;
}

static double reported_per_frame(const FbmBeats* beats)
{
  const double unit = beats->tempo_unit > 0.0 ? beats->tempo_unit : beats->host.quarters_per_beat;
  return fbm_clamp(beats->host.beats_per_minute * unit, MIN_TEMPO, MAX_TEMPO) /
         frames_per_minute(beats);
}

static void anchor_at(FbmBeats* beats, double beat)
{
  beats->anchor = beat;
  beats->elapsed = 0;
  beats->per_frame = reported_per_frame(beats);
}

static void measure_tempo_from(FbmBeats* beats, double beat)
{
  beats->origin = beat;
  beats->tempo_beats = 0.0;
}

static void finish_report(FbmBeats* beats)
{
  beats->beats_per_minute = beats->host.beats_per_minute;
  beats->frames_since_report = 0;
  beats->has_report = false;
}

void fbm_beats_init(FbmBeats* beats, double rate_hz)
{
  *beats = (FbmBeats){.rate_hz = rate_hz, .origin = NAN};
  fbm_host_beat_init(&beats->host);
  anchor_at(beats, 0.0);
  finish_report(beats);
}

void fbm_beats_report(FbmBeats* beats, const FbmTransport* transport)
{
  fbm_host_beat_report(&beats->host, transport);
  beats->has_report = true;
}

// False for NaN, which is no report.
static bool disagrees(const FbmBeats* beats, double reported)
{
  return fabs(fbm_beats_now(beats) - reported) > FBM_BEAT_JITTER;
}

void fbm_beats_jump(FbmBeats* beats, int64_t frame)
{
  anchor_at(beats, 0.0);
  // Under one tempo the frame gives the beat unrounded, so that a seek gives the same bits as
  // playing up to there.
  beats->elapsed = frame;
  const double reported = beats->has_report
                              ? fbm_host_beat_after_jump(&beats->host, fbm_beats_now(beats))
                              : (double)NAN;
  beats->jump_correction = 0.0;
  if (disagrees(beats, reported)) {
    beats->jump_correction = reported - fbm_beats_now(beats);
    anchor_at(beats, reported);
  } else if (fabs(fbm_beats_now(beats)) > FBM_MAX_BEAT) {
    beats->elapsed = 0;
  }
  measure_tempo_from(beats, reported);
  finish_report(beats);
}

// Takes the note value, a power of two, that explains how far the host's beat has moved, if any
// does.
static void learn_tempo_unit(FbmBeats* beats, double reported)
{
  const double moved = reported - beats->origin;
  const double unit = exp2(round(log2(moved / beats->tempo_beats)));
  if (unit >= MIN_TEMPO_UNIT && unit <= MAX_TEMPO_UNIT &&
      fabs(unit * beats->tempo_beats - moved) <= FBM_BEAT_JITTER / 2.0 + 0.01 * moved) {
    beats->tempo_unit = unit == beats->host.quarters_per_beat ? 0.0 : unit;
  }
}

static void keep_near(FbmBeats* beats, double reported)
{
  beats->tempo_beats +=
      (double)beats->frames_since_report * beats->beats_per_minute / frames_per_minute(beats);
  if (disagrees(beats, reported)) {
    learn_tempo_unit(beats, reported);
    // If the unit was all that was wrong, the anchor is right, and better than a rounded report.
    beats->per_frame = reported_per_frame(beats);
    if (disagrees(beats, reported)) {
      anchor_at(beats, reported);
    }
    measure_tempo_from(beats, reported);
  }
}

void fbm_beats_follow(FbmBeats* beats, bool locked)
{
  const double quarters_per_minute = beats->per_frame * frames_per_minute(beats);
  double reported = NAN;
  if (locked) {
    const double advanced = (double)beats->frames_since_report * beats->per_frame;
    reported = fbm_host_beat_in_play(&beats->host, fbm_beats_now(beats), advanced);
    if (beats->host.distrusted) {
      beats->anchor -= beats->jump_correction;
    }
    beats->jump_correction = 0.0;
    keep_near(beats, reported);
  }
  if (reported_per_frame(beats) != beats->per_frame) {
    anchor_at(beats, fbm_beats_now(beats));
  }
  const double tempo_step = beats->per_frame * frames_per_minute(beats) / quarters_per_minute - 1.0;
  if (isnan(beats->origin) || !locked || fabs(tempo_step) > MAX_RAMP_STEP) {
    measure_tempo_from(beats, reported);
  }
  finish_report(beats);
}
