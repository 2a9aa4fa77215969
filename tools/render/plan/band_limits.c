#include "render/plan/band_limits.h"

#include "dsp/filters/band.h"

// Returns 0, which means off, for a control that the plugin lacks.
static double control_at(const FbmJob* job, const char* symbol, double frame)
{
  const int32_t index = fbm_plugin_find_port(job->controls.plugin, symbol);
  return index == FBM_NO_PORT ? 0.0
                              : (double)fbm_automation_at(&job->controls, (uint32_t)index, frame);
}

static FbmStatus check_at(const FbmJob* job, double frame)
{
  const double low_hz = control_at(job, "band_low", frame);
  const double high_hz = control_at(job, "band_high", frame);
  if (high_hz > 0.0 && low_hz >= high_hz) {
    return FBM_REFUSE("--band-low, at %g Hz, must stay under --band-high, at %g Hz", low_hz,
                      high_hz);
  }
  const uint32_t rate_hz = job->format.rate_hz;
  if (job->options->exact ? low_hz >= rate_hz / 2.0 : fbm_band_is_empty(low_hz, high_hz, rate_hz)) {
    return FBM_REFUSE("--band-low: %g Hz leaves nothing to hear at a --rate of %u", low_hz,
                      rate_hz);
  }
  const double notch_hz = control_at(job, "notch", frame);
  // Only the middle half of the notch is deep: a quarter of its width in octaves to each side.
  const double notch_ratio = exp2(control_at(job, "notch_width", frame) / 4.0);
  if (high_hz > 0.0 && notch_hz / notch_ratio <= low_hz && high_hz <= notch_hz * notch_ratio) {
    return FBM_REFUSE("--notch, at %g Hz, leaves nothing of the band from %g to %g Hz", notch_hz,
                      low_hz, high_hz);
  }
  return FBM_DONE;
}

// Between the points of sweeps the limits move steadily, so they are nearest at one of those.
FbmStatus fbm_band_limits_check(const FbmJob* job)
{
  FbmStatus status = check_at(job, 0.0);
  for (uint32_t i = 0; i < job->controls.point_count && !status; ++i) {
    status = check_at(job, job->controls.points[i].frame);
  }
  return status;
}
