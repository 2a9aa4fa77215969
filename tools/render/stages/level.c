#include "render/stages/level.h"

#include "render/stages/loudness.h"
#include "render/stages/sound.h"

#include "dsp/common.h"

#include <stdlib.h>

#define SILENT_PEAK 1e-9F
#define CLOSE_LU 0.06 // the meter's steps are 0.1 LU
#define MAX_REDUCTION_DB 40.0
#define TRUE_PEAK_MARGIN_DB 0.1 // for the limiter's own movement, and meters with other grids

enum {
  MAX_TRIES = 16
};

typedef struct {
  const FbmJob* job;
  FbmProgress* progress;
  FbmLimit* limit;
  double lufs; // of the last pass
  float samples[FBM_BLOCK_SAMPLES];
} Search;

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

// A loop that is shorter than the margins goes round in them several times.
static void keep_ends(const Search* search, uint64_t position, uint32_t frames)
{
  const FbmFormat* format = &search->job->format;
  const uint64_t length = format->frames * format->channels;
  const uint64_t margin = (uint64_t)fbm_limiter_margin(format->rate_hz) * format->channels;
  for (uint32_t i = 0; i < frames * format->channels; ++i) {
    const uint64_t place = position * format->channels + i;
    for (uint64_t since_end = place; since_end < margin; since_end += length) {
      search->limit->after[since_end] = search->samples[i];
    }
    for (uint64_t to_start = length - place; to_start <= margin; to_start += length) {
      search->limit->before[margin - to_start] = search->samples[i];
    }
  }
}

typedef enum {
  FIND_ENDS,
  FIND_PEAK,
  FIND_LOUDNESS
} Aim;

static FbmStatus run_pass(Search* search, Aim aim)
{
  const FbmFormat* format = &search->job->format;
  FbmStream* top = NULL;
  FbmStatus status = fbm_sound_push(&top, search->job, search->progress);
  status = status || aim == FIND_ENDS ? status : fbm_limiter_push(&top, search->limit, format);
  status = status || aim != FIND_LOUDNESS ? status : fbm_loudness_push(&top, format->rate_hz);
  for (uint64_t done = 0; done < format->frames && !status; done += FBM_BLOCK_FRAMES) {
    const uint32_t frames = fbm_block_frames(format->frames - done);
    status = fbm_stream_read(top, search->samples, frames);
    if (aim == FIND_ENDS) {
      keep_ends(search, done, frames);
    }
  }
  search->lufs = !status && aim == FIND_LOUDNESS ? fbm_loudness_lufs(top) : 0.0;
  fbm_stream_close(top);
  if (!status && aim != FIND_ENDS && search->limit->peak < SILENT_PEAK) {
    return FBM_REFUSE("--normalize: '%s' would be silent, so no gain can bring it to a level",
                      fbm_job_name(search->job));
  }
  return status;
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

static FbmStatus reach_peak(Search* search)
{
  FbmLimit* limit = search->limit;
  limit->ceiling = INFINITY;
  limit->is_true_peak = search->job->target.scale == FBM_DBTP;
  const FbmStatus status = run_pass(search, FIND_PEAK);
  limit->gain = status ? 1.0F : peak_allowed(search->job, search->job->target.db) / limit->peak;
  set_ceiling(limit, search->job);
  return status;
}

static double reduction_db(const FbmLimit* limit)
{
  return to_db(limit->peak * limit->gain / limit->ceiling);
}

static FbmStatus refuse_clipping(const Search* search)
{
  const FbmLimit* limit = search->limit;
  const double over_db = to_db(limit->peak * limit->gain / peak_allowed(search->job, 0.0));
  if (!isinf(limit->ceiling) || over_db <= 0.0) {
    return FBM_DONE;
  }
  return FBM_REFUSE("--normalize: '%s' would clip at %gLUFS; the highest that would not is "
                    "%.1fLUFS, or add --ceiling=-1dBTP to limit the peaks",
                    fbm_job_name(search->job), search->job->target.db,
                    floor(10.0 * (search->lufs - over_db - 2.0 * CLOSE_LU)) / 10.0);
}

// Loudness does not follow gain exactly: the meter leaves out what is under -70 LUFS, and the
// limiter takes back more the harder it is driven. So each guess is tried, by the secant method.
static FbmStatus reach_loudness(Search* search)
{
  FbmLimit* limit = search->limit;
  const double target = search->job->target.db;
  double step_db = 0.0;
  double last_lufs = -HUGE_VAL;
  for (int tries = 0; tries < MAX_TRIES; ++tries) {
    limit->gain *= (float)fbm_db_to_gain(step_db);
    const FbmStatus status = run_pass(search, FIND_LOUDNESS);
    const double miss = target - search->lufs;
    if (status || fabs(miss) <= CLOSE_LU) {
      return status ? status : refuse_clipping(search);
    }
    const double room_db = MAX_REDUCTION_DB - reduction_db(limit);
    if (miss > 0.0 && room_db < 1.0) {
      break;
    }
    const bool has_slope = isfinite(last_lufs) && reduction_db(limit) > 0.0;
    const double slope =
        has_slope ? fbm_clamp((search->lufs - last_lufs) / step_db, 0.05, 1.0) : 1.0;
    step_db = fmin(isinf(miss) ? -to_db(limit->peak * limit->gain) : miss / slope, room_db);
    last_lufs = search->lufs;
  }
  return FBM_REFUSE("--normalize: '%s' gets no nearer to %gLUFS than %.1fLUFS; use a lower target, "
                    "or a higher --ceiling",
                    fbm_job_name(search->job), target, fmax(search->lufs, -70.0));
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
  Search* search = fbm_allocate(sizeof(Search));
  if (!search) {
    return FBM_FAILED;
  }
  search->job = job;
  search->progress = progress;
  search->limit = limit;
  limit->gain = 1.0F;
  set_ceiling(limit, job);
  FbmStatus status = needs_ends(job) ? run_pass(search, FIND_ENDS) : FBM_DONE;
  if (!status && job->target.scale) {
    status = job->target.scale == FBM_LUFS ? reach_loudness(search) : reach_peak(search);
  }
  free(search);
  return status;
}

void fbm_level_report(const FbmLimit* limit, const FbmJob* job)
{
  if (reduction_db(limit) > 0.0 && !job->request->is_quiet) {
    fbm_report("'%s': --ceiling reduced the peaks by up to %.1f dB", fbm_job_name(job),
               reduction_db(limit));
  }
}
