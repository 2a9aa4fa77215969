#include "render/stages/level.h"

#include "render/stages/trial.h"

#include "dsp/common.h"

#include <stdlib.h>

#define CLOSE_LU 0.05
#define MAX_REDUCTION_DB 40.0
#define TRUE_PEAK_MARGIN_DB 0.1 // for the limiter's own movement, and meters with other grids

enum {
  MAX_TRIES = 16
};

static double to_db(double gain)
{
  return 20.0 * log10(gain);
}

// Leaves room for rounding and dither.
static float peak_allowed(const FbmJob* job, double db)
{
  const double step = job->format.encoding == FBM_PCM_16 ? 0x1p-15 : 0x1p-23;
  return (float)(fbm_db_to_gain(db) - 2.0 * step);
}

static bool needs_ends(const FbmJob* job)
{
  return job->request->is_loop && (job->request->ceiling.scale || job->target.scale == FBM_DBTP);
}

static void set_ceiling(FbmLimit* limit, const FbmJob* job)
{
  const FbmLevel ceiling = job->request->ceiling;
  limit->is_true_peak = ceiling.scale == FBM_DBTP;
  limit->ceiling =
      ceiling.scale
          ? peak_allowed(job, ceiling.db - (limit->is_true_peak ? TRUE_PEAK_MARGIN_DB : 0.0))
          : INFINITY;
}

static FbmStatus reach_peak(FbmTrial* trial)
{
  FbmLimit* limit = trial->limit;
  limit->ceiling = INFINITY;
  limit->is_true_peak = trial->job->target.scale == FBM_DBTP;
  const FbmStatus status = fbm_trial_run(trial, FBM_FIND_PEAK);
  limit->gain = status ? 1.0F : peak_allowed(trial->job, trial->job->target.db) / limit->peak;
  set_ceiling(limit, trial->job);
  return status;
}

static double reduction_db(const FbmLimit* limit)
{
  return to_db(limit->peak * limit->gain / limit->ceiling);
}

static FbmStatus refuse_clipping(const FbmTrial* trial)
{
  const FbmLimit* limit = trial->limit;
  const double over_db = to_db(limit->peak * limit->gain / peak_allowed(trial->job, 0.0));
  if (!isinf(limit->ceiling) || over_db <= 0.0) {
    return FBM_DONE;
  }
  return FBM_REFUSE("--normalize: '%s' would clip at %gLUFS; the highest that would not is "
                    "%.1fLUFS, or add --ceiling=-1dBTP to limit the peaks",
                    fbm_job_name(trial->job), trial->job->target.db,
                    floor(10.0 * (trial->lufs - over_db - 2.0 * CLOSE_LU)) / 10.0);
}

/// A gain that was tried, and the loudness that it gave.
typedef struct {
  float gain;
  double lufs;
} Guess;

// As the gain carries a block of the sound through one of the meter's gates, the loudness leaps.
static FbmStatus take_nearer(FbmTrial* trial, Guess under, Guess over)
{
  const double target = trial->job->target.db;
  const Guess nearer = target - under.lufs < over.lufs - target ? under : over;
  trial->limit->gain = nearer.gain;
  trial->lufs = nearer.lufs;
  const FbmStatus status = refuse_clipping(trial);
  if (!status && fabs(nearer.lufs - target) > 2.0 * CLOSE_LU) {
    fbm_report("warning: '%s' is at %.1fLUFS, since the meter's gate makes it leap past %gLUFS",
               fbm_job_name(trial->job), nearer.lufs, target);
  }
  return status;
}

// Loudness does not follow gain exactly: the meter leaves out what is under -70 LUFS, and the
// limiter takes back more the harder it is driven. So each guess is tried, by the secant method.
static FbmStatus reach_loudness(FbmTrial* trial)
{
  FbmLimit* limit = trial->limit;
  const double target = trial->job->target.db;
  double step_db = 0.0;
  double last_lufs = -HUGE_VAL;
  Guess under = {0.0F, -HUGE_VAL}; // the nearest on each side
  Guess over = {0.0F, HUGE_VAL};
  for (int tries = 0; tries < MAX_TRIES; ++tries) {
    limit->gain *= (float)fbm_db_to_gain(step_db);
    const FbmStatus status = fbm_trial_run(trial, FBM_FIND_LOUDNESS);
    const double miss = target - trial->lufs;
    if (status || fabs(miss) <= CLOSE_LU) {
      return status ? status : refuse_clipping(trial);
    }
    Guess* side = miss > 0.0 ? &under : &over;
    if (fabs(miss) < fabs(target - side->lufs)) {
      *side = (Guess){limit->gain, trial->lufs};
    }
    const double room_db = MAX_REDUCTION_DB - reduction_db(limit);
    if (miss > 0.0 && room_db < 1.0) {
      break;
    }
    const bool has_slope = isfinite(last_lufs) && reduction_db(limit) > 0.0;
    const double slope =
        has_slope ? fbm_clamp((trial->lufs - last_lufs) / step_db, 0.05, 1.0) : 1.0;
    step_db = fmin(isinf(miss) ? -to_db(limit->peak * limit->gain) : miss / slope, room_db);
    last_lufs = trial->lufs;
  }
  if (isfinite(over.lufs)) {
    return take_nearer(trial, under, over);
  }
  return FBM_REFUSE("--normalize: '%s' gets no nearer to %gLUFS than %.1fLUFS; use a lower target, "
                    "or a higher --ceiling",
                    fbm_job_name(trial->job), target, fmax(under.lufs, -70.0));
}

bool fbm_level_is_set(const FbmJob* job)
{
  return job->target.scale || job->request->ceiling.scale;
}

uint32_t fbm_level_passes(const FbmJob* job)
{
  const uint32_t for_loudness = job->request->ceiling.scale ? 3 : 2;
  return needs_ends(job) + (job->target.scale == FBM_LUFS ? for_loudness : job->target.scale != 0);
}

FbmStatus fbm_level_find(FbmLimit* limit, const FbmJob* job, FbmProgress* progress)
{
  FbmTrial* trial = fbm_allocate(sizeof(FbmTrial));
  if (!trial) {
    return FBM_FAILED;
  }
  trial->job = job;
  trial->progress = progress;
  trial->limit = limit;
  limit->gain = 1.0F;
  set_ceiling(limit, job);
  FbmStatus status = needs_ends(job) ? fbm_trial_run(trial, FBM_FIND_ENDS) : FBM_DONE;
  if (!status && job->target.scale) {
    status = job->target.scale == FBM_LUFS ? reach_loudness(trial) : reach_peak(trial);
  }
  free(trial);
  return status;
}

void fbm_level_report(const FbmLimit* limit, const FbmJob* job)
{
  if (reduction_db(limit) > 0.0 && !job->request->is_quiet) {
    fbm_report("'%s': --ceiling reduced the peaks by up to %.1f dB", fbm_job_name(job),
               reduction_db(limit));
  }
}
