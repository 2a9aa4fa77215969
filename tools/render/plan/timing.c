#include "render/plan/timing.h"

#include "render/base/random_share.h"
#include "render/cli/controls.h"
#include "render/cli/flags.h"

#include <math.h>

#define MAX_RELEASE_SHARE 0.75
#define LOUDNESS_BLOCK_S 0.4

enum {
  MAX_SONG_HOURS = 24 // one wrong byte can make a song last for months
};

double fbm_timing_tail_s(const FbmJob* job)
{
  return fbm_automation_max(&job->controls, "release");
}

static FbmStatus count_frames(FbmLength* length, FbmTime time, const char* name, double min_frames,
                              const FbmJob* job)
{
  const double frames = fbm_time_frames(time, job->format.rate_hz);
  if (frames < min_frames || frames > FBM_MAX_HOURS * 3600.0 * job->format.rate_hz) {
    return FBM_REFUSE("--%s is too %s; use from %s to %dh", name,
                      frames < min_frames ? "short" : "long",
                      min_frames > 0.0 ? "one frame (1f)" : "0", FBM_MAX_HOURS);
  }
  *length = (FbmLength){time, (uint64_t)frames};
  return FBM_DONE;
}

// The seed chooses within a range A~B.
static FbmStatus choose_length(FbmLength* length, FbmTimeRange range, const char* name,
                               double min_frames, const FbmJob* job)
{
  const double share = fbm_random_share(job->format.seed, name, 0);
  return count_frames(length, fbm_time_within(range, share, job->format.rate_hz), name, min_frames,
                      job);
}

// A song that repeats keeps its bars, and its last release sounds over its start.
static double song_length_s(const FbmJob* job)
{
  const FbmSong* song = &job->spec->song;
  return job->options->is_loop ? song->end_s : song->last_release_s + fbm_timing_tail_s(job);
}

// Without --duration, the file runs to the end of --total, the wavetable, the input or the song.
static FbmStatus plan_duration(FbmJob* job)
{
  const FbmOptions* options = job->options;
  const uint32_t rate_hz = job->format.rate_hz;
  double end = (double)job->total.frames;
  if (fbm_options_has(options, "duration")) {
    end = 0.0;
  } else if (options->cycles) {
    end = options->cycles * FBM_CYCLE_FRAMES;
  } else if (end == 0.0 && options->input) {
    end = (double)job->spec->input.frames;
  } else if (end == 0.0 && options->midi) {
    end = fmax(1.0, round(song_length_s(job) * rate_hz));
    if (end > MAX_SONG_HOURS * 3600.0 * rate_hz) {
      return FBM_REFUSE("--midi: '%s' lasts over %d hours; if it should, give a --duration",
                        options->midi, MAX_SONG_HOURS);
    }
  }
  if (end == 0.0) {
    return choose_length(&job->duration, options->duration, "duration", 1.0, job);
  }
  const double frames = end - (double)job->start.frames;
  if (frames < 1.0) {
    return FBM_REFUSE("--start is at or past the end, which is at %gs", end / rate_hz);
  }
  return count_frames(&job->duration, (FbmTime){frames / rate_hz, FBM_IN_SECONDS}, "duration", 1.0,
                      job);
}

static FbmStatus plan_lengths(FbmJob* job)
{
  const FbmOptions* options = job->options;
  const double min_total_frames = fbm_options_has(options, "total");
  FbmStatus status = choose_length(&job->start, options->start, "start", 0.0, job);
  status =
      status ? status : choose_length(&job->total, options->total, "total", min_total_frames, job);
  status = status ? status : choose_length(&job->fade_in, options->fade_in, "fade-in", 0.0, job);
  status = status ? status : choose_length(&job->fade_out, options->fade_out, "fade-out", 0.0, job);
  status = status ? status : choose_length(&job->every, options->every, "every", 1.0, job);
  status = status ? status : choose_length(&job->timecode, options->timecode, "timecode", 0.0, job);
  status = status ? status : plan_duration(job);
  if (!job->total.frames) {
    job->total.frames = job->start.frames + job->duration.frames;
  }
  job->format.frames = job->duration.frames;
  job->format.start_frame = job->start.frames;
  job->format.every_frames = fmax(fbm_time_exact_frames(job->every.time, job->format.rate_hz), 1.0);
  return status;
}

static FbmStatus check_lengths(const FbmJob* job)
{
  const uint64_t frames = job->duration.frames;
  const double seconds = (double)frames / job->format.rate_hz;
  if (job->fade_in.frames > frames || job->fade_out.frames > frames) {
    return FBM_REFUSE("--fade-%s is longer than the file, which lasts %gs",
                      job->fade_in.frames > frames ? "in" : "out", seconds);
  }
  if (job->timecode.frames >= 24ULL * 3600 * job->format.rate_hz) {
    return FBM_REFUSE("--timecode is a time of day; use from 0:00:00 up to 24:00:00");
  }
  if (job->target.scale == FBM_LUFS && seconds < LOUDNESS_BLOCK_S) {
    return FBM_REFUSE("--normalize: loudness is not defined for %gs, or any sound under %gs; use a "
                      "peak such as -1dBTP",
                      seconds, LOUDNESS_BLOCK_S);
  }
  return FBM_DONE;
}

static FbmStatus check_loop_ends(const FbmJob* job)
{
  const FbmPlugin* plugin = job->controls.plugin;
  const double first = (double)job->start.frames;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const double from = fbm_automation_at(&job->controls, i, first);
    const double to = fbm_automation_at(&job->controls, i, first + (double)job->duration.frames);
    if (from != to) {
      return FBM_REFUSE("--loop: %s is %g at the file's start and %g at its end; bring it back by "
                        "then, like %g..%g..%g",
                        fbm_flag_phrase(plugin->ports[i].symbol).text, from, to, from, to, from);
    }
  }
  return FBM_DONE;
}

FbmStatus fbm_timing_lay_out_sweeps(FbmJob* job)
{
  // A wavetable's sweeps end on its last cycle.
  const uint64_t span = job->total.frames - (job->options->cycles ? FBM_CYCLE_FRAMES : 0);
  const FbmStatus status =
      fbm_automation_lay_out(&job->controls, (double)span, job->format.rate_hz);
  return status || !job->options->is_loop ? status : check_loop_ends(job);
}

FbmStatus fbm_timing_plan(FbmJob* job)
{
  FbmStatus status = plan_lengths(job);
  status = status ? status : check_lengths(job);
  return status ? status : fbm_timing_lay_out_sweeps(job);
}

void fbm_timing_fit_release(FbmJob* job)
{
  const double max_s = MAX_RELEASE_SHARE * (double)job->total.frames / job->format.rate_hz;
  if (job->note_count && !job->options->is_loop && fbm_timing_tail_s(job) > max_s) {
    fbm_automation_fix(&job->controls, "release", (float)max_s);
  }
}
