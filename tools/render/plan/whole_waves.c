#include "render/plan/whole_waves.h"

#include "dsp/motion/waves.h"

#define HARMLESS_WAVES 0.03

enum {
  WIDENINGS = 10, // from 1/64 of a wave to 8, which is more than any wave strays
  BISECTIONS = 48,
};

typedef struct {
  FbmWaveKeys keys;
  double variation;
  double speed; // waves a frame, on average
  int64_t start;
  double frames;
} Swell;

static double control(const FbmJob* job, const char* symbol)
{
  return fbm_automation_max(&job->controls, symbol);
}

static bool loops_waves(const FbmJob* job)
{
  const double depth =
      control(job, "motion_level") + control(job, "motion_colour") + control(job, "motion_cutoff");
  return job->options->is_loop && !job->options->exact &&
         fbm_batch_spec_is_for(job->spec, "texture") && control(job, "swell") > 0.0 && depth > 0.0;
}

static bool times_are_swept(const FbmJob* job)
{
  return fbm_automation_sweeps(&job->controls, "motion_rate") ||
         fbm_automation_sweeps(&job->controls, "swell_variation");
}

static Swell find_swell(const FbmJob* job)
{
  return (Swell){.keys = fbm_wave_keys(job->format.seed),
                 .variation = control(job, "swell_variation"),
                 .speed = control(job, "motion_rate") / job->format.rate_hz,
                 .start = (int64_t)job->start.frames,
                 .frames = (double)job->duration.frames};
}

static FbmWavePlace place_at(const Swell* swell, int64_t frame)
{
  return fbm_wave_at(&swell->keys, swell->variation,
                     fbm_position_travel(fbm_stride(swell->speed), frame));
}

static double count_waves(const Swell* swell)
{
  const FbmWavePlace first = place_at(swell, swell->start);
  const FbmWavePlace last = place_at(swell, swell->start + (int64_t)swell->frames);
  return (double)(int64_t)(last.number - first.number) + last.phase - first.phase;
}

// Bisects `unknown`, the swell's speed or its frames, until it holds this many waves. The search
// widens only as far as it must, so that the result is near the old value.
static void solve(Swell* swell, double* unknown, double waves)
{
  const bool too_few = count_waves(swell) < waves;
  const double one_wave = *unknown / (swell->speed * swell->frames);
  double near = *unknown;
  for (int i = 0; i < WIDENINGS && too_few == (count_waves(swell) < waves); ++i) {
    *unknown = fmax(near + ldexp(too_few ? one_wave : -one_wave, i) / 64.0, 0.0);
  }
  double far = *unknown;
  for (uint32_t i = 0; i < BISECTIONS; ++i) {
    *unknown = (near + far) / 2.0;
    *(too_few == (count_waves(swell) < waves) ? &near : &far) = *unknown;
  }
}

void fbm_whole_waves_fit(FbmJob* job)
{
  if (!loops_waves(job) || times_are_swept(job) || job->spec->sound_version < 2) {
    return;
  }
  Swell swell = find_swell(job);
  const double waves = round(count_waves(&swell));
  if (waves < 1.0) {
    return;
  }
  solve(&swell, &swell.speed, waves);
  // At an end of the control's range, the whole number on the other side is within reach.
  const FbmPlugin* plugin = job->controls.plugin;
  const FbmPort* port = &plugin->ports[fbm_plugin_find_port(plugin, "motion_rate")];
  if (swell.speed * job->format.rate_hz > (double)port->max && waves > 1.0) {
    solve(&swell, &swell.speed, waves - 1.0);
  } else if (swell.speed * job->format.rate_hz < (double)port->min) {
    solve(&swell, &swell.speed, waves + 1.0);
  }
  fbm_automation_fix(&job->controls, "motion_rate", (float)(swell.speed * job->format.rate_hz));
}

void fbm_whole_waves_warn(const FbmJob* job)
{
  if (!loops_waves(job)) {
    return;
  }
  if (times_are_swept(job)) {
    fbm_report("warning: '%s' may cut its last wave short; for whole waves, keep --motion-rate and "
               "--swell-variation steady",
               fbm_job_name(job));
    return;
  }
  Swell swell = find_swell(job);
  const double waves = count_waves(&swell);
  if (fabs(waves - round(waves)) > HARMLESS_WAVES) {
    solve(&swell, &swell.frames, fmax(round(waves), 1.0));
    const double seconds = round(swell.frames / job->format.rate_hz * 1e4) / 1e4;
    fbm_report("warning: '%s' holds %.2f waves of the swell, so the last is cut short; try -d %s",
               fbm_job_name(job), waves, fbm_time_word((FbmTime){seconds, FBM_IN_SECONDS}).text);
  }
}
