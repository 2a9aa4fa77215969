// The filter is a product. Three taps give it the layers' exact behaviour near 0 Hz, where a rising
// spectrum is 60 dB down and any fitting error would drown it. What remains is smooth, and a
// symmetric filter is fitted to it by least squares, whose solution is a fixed matrix.
#include "dsp/noise/tail.h"

#include "dsp/fractal/lattice.h"
#include "dsp/noise/ultrasonic.h"

// Above this the target is held level, which keeps a rising spectrum's inaudible part small.
#define HOLD_HZ 21000.0

// The equations of the fit: the normal matrix, then a right-hand side for each point.
typedef double Equations[FBM_TAIL_COSINES][FBM_TAIL_COSINES + FBM_TAIL_POINTS];

// Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
static void solve(Equations equations)
{
  for (uint32_t i = 0; i < FBM_TAIL_COSINES; ++i) {
    for (uint32_t row = 0; row < FBM_TAIL_COSINES; ++row) {
      const double pivot = equations[i][i];
      const double factor = row == i ? 1.0 - 1.0 / pivot : equations[row][i] / pivot;
      for (uint32_t column = 0; column < FBM_TAIL_COSINES + FBM_TAIL_POINTS; ++column) {
        equations[row][column] -= factor * equations[i][column];
      }
    }
  }
}

static void add_point(Equations equations, uint32_t point, double frequency)
{
  // The target falls with frequency, so an error there counts for more.
  const double weight = (frequency + 0.03) * (frequency + 0.03);
  double response[FBM_TAIL_COSINES];
  for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
    response[m] = m == 0 ? 1.0 : 2.0 * cos(2.0 * FBM_PI * frequency * m);
  }
  for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
    for (uint32_t n = 0; n < FBM_TAIL_COSINES; ++n) {
      equations[m][n] += weight * response[m] * response[n];
    }
    equations[m][FBM_TAIL_COSINES + point] = weight * response[m];
  }
}

void fbm_tail_fit_init(FbmTailFit* fit, double rate_hz)
{
  // At higher rates the bend would be too sharp to fit, and the ultrasonic filter does its job.
  const double highest = fbm_ultrasonic_is_needed(rate_hz) ? 0.5 : HOLD_HZ / rate_hz;
  Equations equations = {{0}};
  *fit = (FbmTailFit){0};
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    const double frequency = (p + 0.5) / (2 * FBM_TAIL_POINTS);
    const double held = fmin(frequency, highest);
    fit->frequency[p] = (float)held;
    fit->zero[p] = (float)pow(2.0 * FBM_PI * held, 2.0);
    fit->difference[p] = (float)pow(2.0 * sin(FBM_PI * frequency), 2.0);
    add_point(equations, p, frequency);
  }
  solve(equations);
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
      float* centre = &fit->solver[p][FBM_TAIL_COSINES - 1];
      *(centre - m) = *(centre + m) = (float)equations[m][FBM_TAIL_COSINES + p];
    }
  }
}

void fbm_tail_measure(const FbmTailFit* fit, const FbmSpectrum* spectrum, double width,
                      FbmTailDensity* density)
{
  const double frames_per_cell = 1.0 / width;
  *density = (FbmTailDensity){0};
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    const double u = (double)fit->frequency[p] * frames_per_cell;
    float zero = 1.0F;
    for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
      density->at_points[k][p] = fbm_spectrum_density(spectrum, k, u) * zero;
      zero *= fit->zero[p];
    }
  }
  for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
    density->at_zero[k] = fbm_spectrum_density(spectrum, k, 0.0);
  }
}

// The three taps whose power gain is q[0] + q[1] d + q[2] d^2, where d is a first difference's.
// They follow from the gains at 0 Hz and at half the sample rate, and from first * last = q[2].
static void factor_zeros(const double* q, float* taps)
{
  const double at_zero = sqrt(q[0]);
  const double at_top = sqrt(q[0] + 4.0 * q[1] + 16.0 * q[2]);
  const double ends = (at_zero + at_top) / 2.0;
  const double gap = sqrt(fbm_clamp(ends * ends - 4.0 * q[2], 0.0, INFINITY));
  taps[0] = (float)((ends + gap) / 2.0);
  taps[1] = (float)((at_zero - at_top) / 2.0);
  taps[2] = (float)((ends - gap) / 2.0);
}

static void fit_remainder(const FbmTailFit* fit, const FbmNoiseKernels* kernels,
                          const FbmTailMix* mix, float* symmetric)
{
  const float q[FBM_ORDERS] = {(float)mix->at_zero[0], (float)mix->at_zero[1],
                               (float)mix->at_zero[2]};
  FBM_ALIGNED float wanted[FBM_FIR_TAPS];
  kernels->combine(wanted, mix->at_points, mix->scales, mix->count);
  float amplitudes[FBM_TAIL_POINTS];
  const float* solver[FBM_TAIL_POINTS];
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    const float d = fit->difference[p];
    // The small term keeps a tail that is too faint for a float from dividing by zero.
    amplitudes[p] = sqrtf(wanted[p] / (q[0] + d * (q[1] + d * q[2]) + 1e-30F));
    solver[p] = fit->solver[p];
  }
  kernels->combine(symmetric, solver, amplitudes, FBM_TAIL_POINTS);
}

void fbm_tail_design(const FbmTailFit* fit, FbmIsa isa, const FbmTailMix* mix, float* taps)
{
  const FbmNoiseKernels* kernels = fbm_noise_kernels(isa);
  float zeros[3];
  factor_zeros(mix->at_zero, zeros);
  FBM_ALIGNED float padded[16 + FBM_FIR_TAPS];
  float* symmetric = padded + 16;
  symmetric[-1] = symmetric[-2] = 0.0F;
  fit_remainder(fit, kernels, mix, symmetric);
  kernels->combine(taps, (const float*[]){symmetric, symmetric - 1, symmetric - 2}, zeros, 3);
}

void fbm_tail_noise(FbmTailNoise* noise, FbmIsa isa, FbmKey key, int64_t frame)
{
  fbm_lattice_fill(noise->white, fbm_noise_kernels(isa)->white, key, (uint64_t)frame,
                   FBM_TICK_FRAMES + FBM_FIR_TAPS);
}
