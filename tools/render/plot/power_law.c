#include "render/plot/power_law.h"

#include "render/base/decibels.h"

#include "views/lanes/sketch.h"

#define TOP_HZ 16000.0
#define TOP_HARMONIC 512.0
#define LOWEST_BIN 3.0 // those below are smeared by the window

enum {
  MIN_OCTAVES = 3
};

static double control(const FbmJob* job, const char* symbol)
{
  return fbm_automation_max(&job->controls, symbol);
}

// Returns the frequency of the slowest layer, or 0 if there is no single one.
static double base_hz(const FbmJob* job)
{
  if (fbm_batch_spec_makes_lanes(job->spec)) {
    const FbmLaneSketch sketch = {.plugin = job->controls.plugin,
                                  .controls = job->controls.values,
                                  .beats_per_minute = job->options->tempo_bpm};
    return 0.5 / fbm_lane_sketch_cell_seconds(&sketch);
  }
  if (job->options->cycles) {
    return (double)job->format.rate_hz / FBM_CYCLE_FRAMES;
  }
  double hz = fbm_batch_spec_is_for(job->spec, "texture") ? control(job, "frequency") : 0.0;
  for (uint32_t i = 0; i < job->note_count; ++i) {
    hz = fmax(hz, fbm_job_note_hz(job, i));
  }
  return hz;
}

FbmPowerLaw fbm_power_law_of(const FbmJob* job)
{
  const double rate_hz = job->format.rate_hz;
  const double hurst =
      fbm_automation_sweeps(&job->controls, "hurst") ? (double)NAN : control(job, "hurst");
  const double exponent = 2.0 * hurst + (job->options->exact == FBM_EXACT_FGN ? -1.0 : 1.0);
  if (job->options->exact == FBM_EXACT_PERIODIC) {
    const double high_hz = control(job, "band_high") > 0.0 ? control(job, "band_high") : rate_hz;
    return (FbmPowerLaw){control(job, "band_low"), fmin(high_hz, rate_hz / 2.0), hurst, exponent};
  }
  if (job->next_layer) { // a scene has no single law
    return (FbmPowerLaw){0.0, 0.0, NAN, exponent};
  }
  if (job->options->exact) {
    return (FbmPowerLaw){rate_hz / FBM_MAX_SEGMENT, rate_hz / 8.0, hurst, exponent};
  }
  const double base = base_hz(job);
  // The law ends an octave under the top layer, which rolls off.
  const double span = pow(control(job, "lacunarity"), control(job, "octaves") - 1.0) / 2.0;
  // A periodic sound has harmonics, so an octave must hold several, and begin between two.
  const bool is_periodic = fbm_batch_spec_is_for(job->spec, "synth");
  const double low_hz = base * (is_periodic ? 2.5 : 1.0);
  const double high_hz = base * (is_periodic ? fmin(span, TOP_HARMONIC) : span);
  return (FbmPowerLaw){low_hz, fmin(high_hz, fmin(TOP_HZ, 0.4 * rate_hz)), hurst, exponent};
}

FbmPowerLawFit fbm_power_law_fit(FbmPowerLaw law, const FbmDensity* spectrum)
{
  const double low_hz = fmax(law.low_hz, LOWEST_BIN * spectrum->bin_hz);
  const double octaves = law.high_hz > low_hz ? floor(log2(law.high_hz / low_hz) + 1e-9) : 0.0;
  if (octaves < MIN_OCTAVES || spectrum->bins == 0) {
    return (FbmPowerLawFit){0};
  }
  double mean_db = 0.0;
  double covariance = 0.0;
  double variance = 0.0;
  for (int i = 0; i < (int)octaves; ++i) {
    const double db =
        fbm_power_db(fbm_density_within(spectrum, ldexp(low_hz, i), ldexp(low_hz, i + 1)));
    const double offset = i - (octaves - 1.0) / 2.0;
    mean_db += db / octaves;
    covariance += offset * db;
    variance += offset * offset;
  }
  const double exponent = -covariance / variance / fbm_power_db(2.0);
  return (FbmPowerLawFit){low_hz, ldexp(low_hz, (int)octaves), (exponent - 1.0) / 2.0, mean_db};
}

double fbm_hurst_by_second_differences(const double* samples, const FbmJob* job)
{
  const size_t channels = job->format.channels;
  const bool is_motion = job->options->exact == FBM_EXACT_FBM;
  double near = 0.0;
  double far = 0.0;
  for (size_t i = 0; i + 4 * channels < job->format.frames * channels; ++i) {
    double steps[4];
    for (size_t k = 0; k < 4; ++k) {
      const double* sample = &samples[i + k * channels];
      steps[k] = is_motion ? sample[channels] - *sample : *sample;
    }
    near += pow(steps[2] - steps[1], 2.0);
    far += pow(steps[3] + steps[2] - steps[1] - steps[0], 2.0);
  }
  return near > 0.0 ? 0.5 * log2(far / near) : (double)NAN;
}
