#include "render/stages/level.h"

#include "render/base/decibels.h"
#include "render/cli/values.h"
#include "render/stages/measure_pass.h"

#include "dsp/common.h"

#include <stdlib.h>

#define CLOSE_LU 0.05
#define CLOSE_RMS_DB 0.001
#define MAX_REDUCTION_DB 40.0
#define TRUE_PEAK_MARGIN_DB 0.1 // for the limiter's own movement, and meters with other grids

enum {
  MAX_TRIES = 16
};

// Leaves room for rounding and dither.
static float peak_allowed(const FbmJob* job, double db)
{
  const FbmEncoding encoding = job->format.encoding;
  const double step = encoding == FBM_PCM_8 ? 0x1p-7 : encoding == FBM_PCM_16 ? 0x1p-15 : 0x1p-23;
  return (float)fmax(fbm_db_to_gain(db) - 2.0 * step, fbm_db_to_gain(db) / 2.0);
}

static bool needs_ends(const FbmJob* job)
{
  return job->options->is_loop && (job->options->ceiling.scale || job->target.scale == FBM_DBTP);
}

static void set_ceiling(FbmLimiterSettings* limit, const FbmJob* job)
{
  const FbmLevel ceiling = job->options->ceiling;
  limit->is_true_peak = ceiling.scale == FBM_DBTP;
  limit->ceiling =
      ceiling.scale
          ? peak_allowed(job, ceiling.db - (limit->is_true_peak ? TRUE_PEAK_MARGIN_DB : 0.0))
          : INFINITY;
}

static FbmStatus normalize_peak(FbmMeasurePass* pass)
{
  FbmLimiterSettings* limit = pass->limit;
  limit->ceiling = INFINITY;
  limit->is_true_peak = pass->job->target.scale == FBM_DBTP;
  const FbmStatus status = fbm_measure_pass_run(pass, FBM_FIND_PEAK);
  limit->gain = status ? 1.0F : peak_allowed(pass->job, pass->job->target.db) / limit->peak;
  set_ceiling(limit, pass->job);
  return status;
}

static double reduction_db(const FbmLimiterSettings* limit)
{
  return fbm_amplitude_db(limit->peak * limit->gain / limit->ceiling);
}

static FbmStatus refuse_clipping(const FbmMeasurePass* pass)
{
  const FbmLimiterSettings* limit = pass->limit;
  const double over_db = fbm_amplitude_db(limit->peak * limit->gain / peak_allowed(pass->job, 0.0));
  if (!isinf(limit->ceiling) || over_db <= 0.0) {
    return FBM_DONE;
  }
  const char* unit = fbm_scale_name(pass->job->target.scale);
  return FBM_REFUSE(
      "--normalize: '%s' would clip at %g%s; the highest that would not is %.1f%s, or add %s",
      fbm_job_name(pass->job), pass->job->target.db, unit,
      floor(10.0 * (pass->level_db - over_db - 2.0 * CLOSE_LU)) / 10.0, unit,
      pass->job->options->exact ? "a low --crest" : "--ceiling=-1dBTP to limit the peaks");
}

/// A gain that was tried, and the loudness that it gave.
typedef struct {
  float gain;
  double level_db;
} Guess;

// The loudness jumps where the gain lifts a block over one of the meter's gates, so no gain may hit
// the target. Then the nearer side of the jump is taken.
static FbmStatus take_nearer(FbmMeasurePass* pass, Guess under, Guess over)
{
  const double target_db = pass->job->target.db;
  const Guess nearer = target_db - under.level_db < over.level_db - target_db ? under : over;
  pass->limit->gain = nearer.gain;
  pass->level_db = nearer.level_db;
  const FbmStatus status = refuse_clipping(pass);
  if (!status && fabs(nearer.level_db - target_db) > 2.0 * CLOSE_LU) {
    fbm_report("warning: '%s' is at %.1fLUFS, since the meter's gate makes it leap past %gLUFS",
               fbm_job_name(pass->job), nearer.level_db, target_db);
  }
  return status;
}

// Loudness does not follow gain exactly: the meter leaves out what is under -70 LUFS, and the
// limiter takes back more the harder it is driven. So each guess is tried, by the secant method.
static FbmStatus normalize_loudness(FbmMeasurePass* pass)
{
  FbmLimiterSettings* limit = pass->limit;
  const double target_db = pass->job->target.db;
  const bool is_linear = pass->job->target.scale == FBM_DBRMS && isinf(limit->ceiling);
  double step_db = 0.0;
  double last_db = -HUGE_VAL;
  Guess under = {0.0F, -HUGE_VAL}; // the nearest on each side
  Guess over = {0.0F, HUGE_VAL};
  for (int tries = 0; tries < MAX_TRIES; ++tries) {
    limit->gain *= (float)fbm_db_to_gain(step_db);
    const FbmStatus status = fbm_measure_pass_run(pass, FBM_FIND_LOUDNESS);
    const double error_db = target_db - pass->level_db;
    if (status || fabs(error_db) <= (is_linear ? CLOSE_RMS_DB : CLOSE_LU)) {
      return status ? status : refuse_clipping(pass);
    }
    Guess* side = error_db > 0.0 ? &under : &over;
    if (fabs(error_db) < fabs(target_db - side->level_db)) {
      *side = (Guess){limit->gain, pass->level_db};
    }
    const double room_db = MAX_REDUCTION_DB - reduction_db(limit);
    if (error_db > 0.0 && room_db < 1.0) {
      break;
    }
    const bool has_slope = isfinite(last_db) && reduction_db(limit) > 0.0;
    const double slope =
        has_slope ? fbm_clamp((pass->level_db - last_db) / step_db, 0.05, 1.0) : 1.0;
    step_db = fmin(
        isinf(error_db) ? -fbm_amplitude_db(limit->peak * limit->gain) : error_db / slope, room_db);
    last_db = pass->level_db;
  }
  if (isfinite(over.level_db)) {
    return take_nearer(pass, under, over);
  }
  const char* unit = fbm_scale_name(pass->job->target.scale);
  return FBM_REFUSE("--normalize: '%s' gets no nearer to %g%s than %.1f%s; use a lower target, "
                    "or a higher --ceiling",
                    fbm_job_name(pass->job), target_db, unit, fmax(under.level_db, -70.0), unit);
}

static bool is_average(FbmScale scale)
{
  return scale == FBM_LUFS || scale == FBM_DBRMS;
}

bool fbm_level_is_set(const FbmJob* job)
{
  return job->target.scale || job->options->ceiling.scale;
}

uint32_t fbm_level_passes(const FbmJob* job)
{
  const uint32_t for_loudness = job->options->ceiling.scale ? 3 : 2;
  return needs_ends(job) + (is_average(job->target.scale) ? for_loudness : job->target.scale != 0);
}

FbmStatus fbm_level_find(FbmLimiterSettings* limit, const FbmJob* job, FbmProgress* progress)
{
  FbmMeasurePass* pass = fbm_allocate(sizeof(FbmMeasurePass));
  if (!pass) {
    return FBM_FAILED;
  }
  pass->job = job;
  pass->progress = progress;
  pass->limit = limit;
  limit->gain = 1.0F;
  set_ceiling(limit, job);
  FbmStatus status = needs_ends(job) ? fbm_measure_pass_run(pass, FBM_FIND_ENDS) : FBM_DONE;
  if (!status && job->target.scale) {
    status = is_average(job->target.scale) ? normalize_loudness(pass) : normalize_peak(pass);
  }
  free(pass);
  return status;
}

void fbm_level_report(const FbmLimiterSettings* limit, const FbmJob* job)
{
  if (reduction_db(limit) > 0.0 && !job->options->is_quiet) {
    fbm_report("'%s': --ceiling reduced the peaks by up to %.1f dB", fbm_job_name(job),
               reduction_db(limit));
  }
}
