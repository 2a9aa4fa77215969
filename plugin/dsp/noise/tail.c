// The filter is a product. Three taps give it the layers' exact behaviour near 0 Hz, where a rising
// spectrum is 60 dB down and any fitting error would drown it. What remains is smooth, and a
// symmetric filter is fitted to it by least squares, whose solution is a fixed matrix.
#include "dsp/noise/tail.h"

#include "dsp/fractal/lattice.h"
#include "dsp/noise/ultrasonic.h"

// Above this the target is held level, which keeps a rising spectrum's inaudible part small.
#define HOLD_HZ 21000.0

#define SPACED_RATE_HZ 48000.0  // the least rate that spaced taps may amount to
#define UNHEARD_IMPORTANCE 0.01 // in their fit, of what the ultrasonic filter removes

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

static void add_point(Equations equations, uint32_t point, double frequency, double importance,
                      uint32_t spacing)
{
  // The target falls with frequency, so an error there counts for more.
  const double weight = importance * (frequency + 0.03) * (frequency + 0.03);
  double response[FBM_TAIL_COSINES];
  for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
    const double cosine = m == 0 ? 1.0 : 2.0 * cos(2.0 * FBM_PI * frequency * m);
    response[m] = m % spacing == 0 ? cosine : 0.0;
  }
  for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
    for (uint32_t n = 0; n < FBM_TAIL_COSINES; ++n) {
      equations[m][n] += weight * response[m] * response[n];
    }
    equations[m][FBM_TAIL_COSINES + point] = weight * response[m];
  }
}

// Spacing the taps saves work, and repeats the response in mirror images. At a high rate those lie
// where the ultrasonic filter removes them.
static uint32_t find_spacing(double rate_hz)
{
  return rate_hz >= 4 * SPACED_RATE_HZ ? 4 : (rate_hz >= 2 * SPACED_RATE_HZ ? 2 : 1);
}

void fbm_tail_fit_init(FbmTailFit* fit, double rate_hz)
{
  // At higher rates the bend would be too sharp to fit, and the ultrasonic filter does its job.
  const double highest = fbm_ultrasonic_is_needed(rate_hz) ? 0.5 : HOLD_HZ / rate_hz;
  Equations equations = {{0}};
  *fit = (FbmTailFit){.spacing = find_spacing(rate_hz)};
  for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
    equations[m][m] = m % fit->spacing != 0; // which holds a tap in a gap at 0
  }
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    const double frequency = (p + 0.5) / (2 * FBM_TAIL_POINTS * fit->spacing);
    const double held = fmin(frequency, highest);
    fit->frequency[p] = (float)held;
    fit->zero[0][p] = 1.0F;
    fit->zero[1][p] = (float)pow(2.0 * FBM_PI * held, 2.0);
    fit->zero[2][p] = fit->zero[1][p] * fit->zero[1][p];
    fit->difference[p] = (float)pow(2.0 * sin(FBM_PI * frequency), 2.0);
    const bool is_heard = fit->spacing == 1 || frequency * rate_hz < HOLD_HZ;
    add_point(equations, p, frequency, is_heard ? 1.0 : UNHEARD_IMPORTANCE, fit->spacing);
  }
  solve(equations);
  for (uint32_t p = 0; p < FBM_TAIL_POINTS; ++p) {
    for (uint32_t m = 0; m < FBM_TAIL_COSINES; ++m) {
      float* centre = &fit->solver[p][FBM_TAIL_COSINES - 1];
      *(centre - m) = *(centre + m) = (float)equations[m][FBM_TAIL_COSINES + p];
    }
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

void fbm_tail_design(const FbmTailFit* fit, FbmIsa isa, const FbmTailMix* mix, FbmFir* fir)
{
  fir->spacing = fit->spacing;
  factor_zeros(mix->at_zero, fir->zeros);
  fbm_tail_kernels(isa)->design(fit, mix, fir);
}

void fbm_tail_noise_fill(FbmTailNoise* noise, FbmIsa isa, int64_t frame, float* white)
{
  const FbmRandomKernel kernel = fbm_noise_kernels(isa)->white;
  if (frame != noise->next_frame) {
    fbm_lattice_fill(noise->next, kernel, noise->key, (uint64_t)frame, FBM_FIR_TAPS);
  }
  memcpy(white, noise->next, sizeof(noise->next));
  fbm_lattice_fill(white + FBM_FIR_TAPS, kernel, noise->key, (uint64_t)frame + FBM_FIR_TAPS,
                   FBM_TICK_FRAMES);
  memcpy(noise->next, white + FBM_TICK_FRAMES, sizeof(noise->next));
  noise->next_frame = frame + FBM_TICK_FRAMES;
}
