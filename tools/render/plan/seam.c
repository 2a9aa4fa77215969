#include "render/plan/seam.h"

#include "render/plan/whole_waves.h"

#include "dsp/curves/curve.h"
#include "dsp/fractal/octaves.h"
#include "dsp/noise/basis.h"

#include <inttypes.h>

#define PURE_FOCUS 0.999
#define FAINT_WEIGHT 0.03    // of the strongest tone's
#define HARMLESS_CYCLES 0.03 // costs a tone under 0.05 dB

typedef struct {
  double hz[FBM_MAX_LAYERS + FBM_MAX_NOTES];
  uint32_t count;
} Tones;

static double control(const FbmJob* job, const char* symbol)
{
  return fbm_automation_max(&job->controls, symbol);
}

static Tones find_partials(const FbmJob* job)
{
  const FbmFractal fractal = {control(job, "hurst"), control(job, "lacunarity"),
                              control(job, "octaves")};
  const double top_hz = fmin(FBM_AUDIBLE_HZ, job->format.rate_hz / 2.0);
  Tones tones = {0};
  for (uint32_t i = 0; i < fbm_layer_count(fractal); ++i) {
    const double ratio = pow(fractal.lacunarity, i);
    const double hz = control(job, "frequency") * ratio;
    if (hz < top_hz && pow(ratio, -fractal.hurst) > FAINT_WEIGHT) {
      tones.hz[tones.count++] = hz;
    }
  }
  return tones;
}

static Tones find_tones(const FbmJob* job)
{
  if (fbm_batch_spec_is_for(job->spec, "texture") && control(job, "basis") == FBM_BASIS_BAND &&
      control(job, "focus") >= PURE_FOCUS && control(job, "warp") == 0.0) {
    return find_partials(job);
  }
  Tones tones = {0};
  for (; tones.count < job->note_count && control(job, "noise") < 1.0; ++tones.count) {
    tones.hz[tones.count] = fbm_job_note_hz(job, tones.count);
  }
  return tones;
}

// Returns the first tone that the length cuts, or 0.
static double find_cut(const Tones* tones, double frames, double rate_hz)
{
  for (uint32_t i = 0; i < tones->count; ++i) {
    const double cycles = tones->hz[i] * frames / rate_hz;
    if (fabs(cycles - round(cycles)) > HARMLESS_CYCLES) {
      return tones->hz[i];
    }
  }
  return 0.0;
}

// Tries whole cycles of the first tone, ever further from the length. Returns 0 if none will do.
static double find_better_length(const Tones* tones, double frames, double rate_hz)
{
  enum {
    TRIES = 2000
  };
  const double period = rate_hz / tones->hz[0];
  for (int i = 1; i < TRIES; ++i) {
    const int step = i % 2 ? i / 2 : -i / 2;
    const double length = round((round(frames / period) + step) * period);
    if (length > frames / 2.0 && length < 2.0 * frames && find_cut(tones, length, rate_hz) == 0.0) {
      return length;
    }
  }
  return 0.0;
}

static void warn_of_cut_tone(const FbmJob* job)
{
  const Tones tones = find_tones(job);
  const double frames = (double)job->duration.frames;
  const double cut_hz = find_cut(&tones, frames, job->format.rate_hz);
  if (cut_hz > 0.0) {
    const double better = find_better_length(&tones, frames, job->format.rate_hz);
    fbm_report("warning: '%s' does not hold whole cycles of the tone at %g Hz, so the level may "
               "waver before the seam%s%s",
               fbm_job_name(job), cut_hz, better > 0.0 ? "; try -d " : "",
               better > 0.0 ? fbm_time_word((FbmTime){better, FBM_IN_FRAMES}).text : "");
  }
}

// The input restarts with the loop, so it jumps if it has not reached its own end by then.
static void warn_of_cut_input(const FbmJob* job)
{
  if (job->options->input && job->duration.frames % job->spec->input.frames != 0) {
    fbm_report("warning: '%s' cuts '%s' short, and may click at the seam; use an input that is a "
               "loop, and no --duration or a multiple of its %" PRIu64 "f",
               fbm_job_name(job), job->options->input, job->spec->input.frames);
  }
}

// A lane that repeats by itself is the same on both sides of the fade, and keeps its steps.
static void warn_of_blurred_steps(const FbmJob* job)
{
  const bool is_stepped = control(job, "steps") >= 2.0 || control(job, "basis") == FBM_CURVE_HELD;
  if (!fbm_batch_spec_makes_lanes(job->spec) || !is_stepped) {
    return;
  }
  const double beat_frames = 60.0 / job->options->tempo_bpm * job->format.rate_hz;
  const double frames = (double)job->duration.frames;
  const double period_frames = control(job, "loop_beats") * beat_frames;
  if (period_frames == 0.0 || fabs(remainder(frames, period_frames)) > 1.0) {
    fbm_report("warning: '%s' fades between two curves before the seam, and so leaves its steps; "
               "it lasts %g beats, so set --loop-beats to that or to a whole part of it",
               fbm_job_name(job), frames / beat_frames);
  }
}

void fbm_seam_warn(const FbmJob* job)
{
  for (; job && job->options->is_loop; job = job->next_layer) {
    warn_of_cut_tone(job);
    warn_of_cut_input(job);
    fbm_whole_waves_warn(job);
    warn_of_blurred_steps(job);
  }
}
