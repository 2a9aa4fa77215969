#include "render/sources/periodic.h"

#include "render/sources/exact_ports.h"
#include "render/sources/held_sound.h"
#include "render/sources/multisine.h"

#include "dsp/common.h"
#include "dsp/random.h"

#define BIN_SLACK 1e-6 // so that a limit which falls on a bin includes it

static FbmMultisine describe(const FbmJob* job)
{
  const float* controls = job->controls.values;
  const size_t size = (size_t)job->format.frames;
  const double bins_per_hz = (double)size / job->format.rate_hz;
  const size_t top = size / 2;
  const double high = controls[FBM_PERIODIC_BAND_HIGH] > 0.0F
                          ? (double)controls[FBM_PERIODIC_BAND_HIGH] * bins_per_hz
                          : HUGE_VAL;
  return (FbmMultisine){
      .size = size,
      .first_bin = (size_t)fmax(
          ceil((double)controls[FBM_PERIODIC_BAND_LOW] * bins_per_hz - BIN_SLACK), 1.0),
      .last_bin = (size_t)fmin(floor(high + BIN_SLACK), (double)top)};
}

FbmStatus fbm_periodic_check(const FbmJob* job)
{
  if (fbm_automation_moves(&job->controls)) {
    return FBM_REFUSE("--exact periodic has one steady spectrum, so it takes no sweep");
  }
  const FbmMultisine noise = describe(job);
  if (noise.first_bin > noise.last_bin) {
    return FBM_REFUSE("--exact periodic: the bins are %g Hz apart, and none is in the band; use a "
                      "longer --duration, or a wider band",
                      (double)job->format.rate_hz / (double)noise.size);
  }
  return FBM_DONE;
}

// Power falls as the frequency to the power of -(2H + 1), as Texture's does. The RMS is 1.
static void set_magnitudes(FbmMultisine* noise, double hurst)
{
  double power = 0.0;
  for (size_t k = noise->first_bin; k <= noise->last_bin; ++k) {
    noise->magnitudes[k] = pow((double)k, -(hurst + 0.5));
    power += (2 * k == noise->size ? 1.0 : 2.0) * noise->magnitudes[k] * noise->magnitudes[k];
  }
  for (size_t k = noise->first_bin; k <= noise->last_bin; ++k) {
    noise->magnitudes[k] /= sqrt(power);
  }
}

static FbmStatus make_channel(FbmMultisine* noise, double* samples, const FbmJob* job,
                              uint32_t channel)
{
  const FbmKey key = fbm_random_key(job->format.seed, 0, 1 + channel); // --exact fbm has layer 0
  for (size_t k = noise->first_bin; k <= noise->last_bin; ++k) {
    const double angle = 2.0 * FBM_PI * fbm_random_uniform(key, k);
    noise->bins[k] = (FbmComplex){cos(angle), sin(angle)};
  }
  fbm_multisine_synthesise(noise);
  const double crest_db = job->options->crest_db;
  const FbmStatus status = crest_db > 0.0 ? fbm_multisine_set_crest(noise, crest_db) : FBM_DONE;
  const double gain = fbm_db_to_gain(job->controls.values[FBM_PERIODIC_LEVEL]);
  for (size_t i = 0; i < noise->size; ++i) {
    samples[i * job->format.channels + channel] = gain * noise->wave[i].re;
  }
  return status;
}

static FbmStatus make_noise(double* samples, const FbmJob* job)
{
  FbmMultisine noise = describe(job);
  FbmStatus status = fbm_multisine_allocate(&noise) ? FBM_DONE : FBM_FAIL("out of memory");
  if (!status) {
    set_magnitudes(&noise, job->controls.values[FBM_PERIODIC_HURST]);
  }
  for (uint32_t channel = 0; channel < job->format.channels && !status; ++channel) {
    status = make_channel(&noise, samples, job, channel);
  }
  fbm_multisine_free(&noise);
  return status;
}

FbmStatus fbm_periodic_push(FbmStream** top, const FbmJob* job)
{
  double* samples = fbm_held_sound_push(top, &job->format);
  return samples ? make_noise(samples, job) : FBM_FAILED;
}
