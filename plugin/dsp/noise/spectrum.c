#include "dsp/noise/spectrum.h"

static double to_order(double x, uint32_t order)
{
  const double squared = x * x;
  return order == 0 ? 1.0 : (order == 1 ? squared : squared * squared);
}

// The integral of (2 pi u)^(2 order) from -u to u.
static double zero_integral(double u, uint32_t order)
{
  static const double scales[FBM_ORDERS] = {2.0, 2.0 / 3.0, 2.0 / 5.0};
  return scales[order] * u * to_order(2.0 * FBM_PI * u, order);
}

void fbm_spectrum_init(FbmSpectrum* spectrum, double (*density)(double u), uint32_t order)
{
  double power[FBM_ORDERS] = {0};
  for (uint32_t i = 0; i < FBM_SPECTRUM_SIZE + 2; ++i) {
    const double u = (double)i / FBM_SPECTRUM_STEPS;
    const double plain = density(u);
    const double difference = fbm_sinc(u);
    for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
      float* table = spectrum->density[k];
      table[i] = k < order ? 0.0F : (float)(plain * to_order(difference, k - order));
      if (i > 0) {
        const double slice = zero_integral(u, k) - zero_integral(u - 1.0 / FBM_SPECTRUM_STEPS, k);
        power[k] += slice * (double)(table[i - 1] + table[i]) / 2.0;
      }
      spectrum->mean_density[k][i] = i > 0 ? (float)(power[k] / zero_integral(u, k)) : table[0];
    }
  }
  spectrum->skirt = 0.0;
  for (uint32_t i = FBM_SPECTRUM_SIZE - FBM_SPECTRUM_STEPS; i < FBM_SPECTRUM_SIZE; ++i) {
    const double u = (double)i / FBM_SPECTRUM_STEPS;
    spectrum->skirt += (double)spectrum->density[0][i] * to_order(u, 2) / FBM_SPECTRUM_STEPS;
  }
}

double fbm_spectrum_power(const FbmSpectrum* spectrum, uint32_t order, double u)
{
  const double limit = u < FBM_SPECTRUM_MAX_U ? u : FBM_SPECTRUM_MAX_U;
  return zero_integral(limit, order) *
         (double)fbm_spectrum_look_up(spectrum->mean_density[order], limit);
}

double fbm_spectrum_fine_power(const FbmSpectrum* spectrum, uint32_t order, double u)
{
  const double top = FBM_SPECTRUM_MAX_U;
  if (u >= top) {
    const double past = 2.0 / 3.0 * spectrum->skirt * (1.0 / (top * top * top) - 1.0 / (u * u * u));
    return zero_integral(top, order) * (double)spectrum->mean_density[order][FBM_SPECTRUM_SIZE] +
           (order == 0 ? past : 0.0);
  }
  const int32_t i = (int32_t)(u * FBM_SPECTRUM_STEPS);
  const double to_entry = zero_integral((double)i / FBM_SPECTRUM_STEPS, order);
  const float* density = spectrum->density[order];
  const double mean = (double)(density[i] + fbm_spectrum_look_up(density, u)) / 2.0;
  return to_entry * (double)spectrum->mean_density[order][i] +
         (zero_integral(u, order) - to_entry) * mean;
}
