#include "render/sources/exact.h"

#include "render/base/fourier.h"
#include "render/sources/held_sound.h"
#include "render/sources/periodic.h"

#include "dsp/common.h"
#include "dsp/random.h"

#include <stdlib.h>

enum {
  MAX_FRAMES = 1 << 22
};

FbmStatus fbm_exact_check(const FbmJob* job)
{
  const FbmFormat* format = &job->format;
  if (format->frames > MAX_FRAMES) {
    return FBM_REFUSE("--duration is too long for --exact; use at most %df", MAX_FRAMES);
  }
  if (job->options->exact == FBM_EXACT_PERIODIC) {
    return fbm_periodic_check(job);
  }
  const float hurst = job->controls.values[0];
  if (fbm_automation_moves(&job->controls) || hurst <= 0.0F || hurst >= 1.0F) {
    return FBM_REFUSE("--hurst: --exact needs one steady value, above 0 and below 1");
  }
  const bool is_lossless = format->container != FBM_FLAC && format->container != FBM_OGG &&
                           fbm_encoding_is_float(format->encoding);
  if (format->container != FBM_CSV && !is_lossless) {
    return FBM_REFUSE("--exact is unscaled, and needs a .csv file, or a .wav with --bits float");
  }
  return FBM_DONE;
}

// Half of |k+1|^2H - 2|k|^2H + |k-1|^2H, in a form that keeps its digits at long lags.
static double autocovariance(double hurst, size_t lag)
{
  const double k = (double)lag;
  const double power = 2.0 * hurst;
  return lag == 0 ? 1.0
                  : 0.5 * pow(k, power) *
                        (expm1(power * log1p(1.0 / k)) + expm1(power * log1p(-1.0 / k)));
}

// Circulant embedding: the transform of the mirrored covariances is the noise's power spectrum.
// Complex Gaussians of that power transform back into two independent series, real and imaginary.
static void make_increments(FbmComplex* x, size_t size, double hurst, uint32_t seed)
{
  for (size_t lag = 0; lag <= size / 2; ++lag) {
    x[lag] = x[(size - lag) % size] = (FbmComplex){autocovariance(hurst, lag), 0.0};
  }
  fbm_fourier(x, size);
  const FbmKey key = fbm_random_key(seed, 0, 0);
  for (size_t k = 0; k < size; ++k) {                       // by Box and Muller's method
    const double power = fmax(0.0, x[k].re) / (double)size; // only rounding makes one negative
    const double radius = sqrt(-2.0 * power * log1p(-fbm_random_uniform(key, 2 * k)));
    const double angle = 2.0 * FBM_PI * fbm_random_uniform(key, 2 * k + 1);
    x[k] = (FbmComplex){radius * cos(angle), radius * sin(angle)};
  }
  fbm_fourier(x, size);
}

static void take_samples(double* samples, const FbmComplex* increments, const FbmJob* job)
{
  const size_t channels = job->format.channels;
  for (size_t channel = 0; channel < channels; ++channel) {
    double sum = 0.0;
    for (size_t i = 0; i < job->format.frames; ++i) {
      const double increment = channel ? increments[i].im : increments[i].re;
      samples[i * channels + channel] = job->options->exact == FBM_EXACT_FBM ? sum : increment;
      sum += increment;
    }
  }
}

FbmStatus fbm_exact_push(FbmStream** top, const FbmJob* job)
{
  size_t size = 2;
  while (size < 2 * job->format.frames) {
    size *= 2;
  }
  double* samples = fbm_held_sound_push(top, &job->format);
  FbmComplex* increments = samples ? fbm_allocate(size * sizeof(FbmComplex)) : NULL;
  if (!increments) {
    return FBM_FAILED;
  }
  make_increments(increments, size, job->controls.values[0], job->format.seed);
  take_samples(samples, increments, job);
  free(increments);
  return FBM_DONE;
}
