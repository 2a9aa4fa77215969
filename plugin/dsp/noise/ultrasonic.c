// An 8th-order Chebyshev filter. A Butterworth that spares 20 kHz lets through too much of the
// steepest spectra, which rise by up to 12 dB an octave at high lacunarity.
#include "dsp/noise/ultrasonic.h"

#include <complex.h>
#include <stddef.h>

#define EDGE_HZ 20500.0
#define RIPPLE_DB 0.02

enum {
  ORDER = FBM_BLOCK_FILTER_SIZE,
};

// The analogue poles through the bilinear transform. The second half are the first's conjugates.
static void find_poles(double rate_hz, double complex* poles)
{
  const double spread = asinh(1.0 / sqrt(pow(10.0, RIPPLE_DB / 10.0) - 1.0)) / ORDER;
  const double edge = tan(FBM_PI * EDGE_HZ / rate_hz);
  for (uint32_t i = 0; i < ORDER; ++i) {
    const double angle = FBM_PI * (2 * i + 1) / (2.0 * ORDER);
    const double complex s =
        edge * (-sinh(spread) * sin(angle) + cosh(spread) * cos(angle) * (double complex)I);
    poles[i] = (1.0 + s) / (1.0 - s);
  }
}

// The residue at a pole of the product of (1 + 1/z) / (1 - pole/z) over all poles.
static double complex find_residue(const double complex* poles, uint32_t index)
{
  double complex residue = 1.0;
  for (uint32_t i = 0; i < ORDER; ++i) {
    residue *= (1.0 + 1.0 / poles[index]) / (i == index ? 1.0 : 1.0 - poles[i] / poles[index]);
  }
  return residue;
}

// A pole and its conjugate add Re(weight pole^n) to the impulse response, from frame 1 on.
static void add_mode(FbmBlockFilter* design, size_t mode, double complex pole,
                     double complex weight, double* response)
{
  double complex power = 1.0;
  for (uint32_t n = 0; n < ORDER; ++n) {
    response[n] += n > 0 ? creal(weight * power) : 0.0;
    design->state_to_output[2 * mode][n] = (float)creal(power);
    design->state_to_output[2 * mode + 1][n] = (float)-cimag(power);
    power *= pole;
    design->input_to_state[ORDER - 1 - n][2 * mode] = (float)creal(weight * power);
    design->input_to_state[ORDER - 1 - n][2 * mode + 1] = (float)cimag(weight * power);
  }
  design->decay[2 * mode] = design->decay[2 * mode + 1] = (float)creal(power);
  design->cross_decay[2 * mode] = (float)-cimag(power);
  design->cross_decay[2 * mode + 1] = (float)cimag(power);
}

void fbm_ultrasonic_design(FbmBlockFilter* design, double rate_hz)
{
  double complex poles[ORDER];
  find_poles(rate_hz, poles);
  double complex gain = 1.0; // that makes the gain at 0 Hz 1
  for (uint32_t i = 0; i < ORDER; ++i) {
    gain *= (1.0 - poles[i]) / 2.0;
  }
  double response[ORDER] = {creal(gain)};
  for (uint32_t mode = 0; mode < ORDER / 2; ++mode) {
    add_mode(design, mode, poles[mode], 2.0 * gain * find_residue(poles, mode), response);
  }
  for (uint32_t in = 0; in < ORDER; ++in) {
    for (uint32_t out = 0; out < ORDER; ++out) {
      design->input_to_output[in][out] = out >= in ? (float)response[out - in] : 0.0F;
    }
  }
}
