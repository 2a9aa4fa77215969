#include "dsp/grains/grain_spectrum.h"

#include "dsp/noise/loudness.h"

enum {
  SIZE_POINTS = 6,   // at which the spectrum is averaged over sizes
  PITCH_POINTS = 12, // and over one grain's resonance
  SCATTER_SLICES = 6
};

#define LOWEST_HZ 7.0
#define POINTS_PER_OCTAVE 4.0

// Returns the stretch of the sizes that hold the `point`th equal part of a cloud's energy.
static double stretch_by_energy(uint32_t point)
{
  const double part = (point + 0.5) / SIZE_POINTS;
  return cbrt(1.0 + part * (FBM_GRAIN_MAX_SIZE * sqrt(FBM_GRAIN_MAX_SIZE) - 1.0)) /
         sqrt(FBM_GRAIN_MEDIAN_SIZE);
}

static double half_width_hz(const FbmGrainStats* stats)
{
  return FBM_GRAIN_LIFE_DECAYS / stats->life * stats->rate_hz / (2.0 * FBM_PI);
}

// A damped sine's spectrum is the product of two Lorentzians, at plus and minus its pitch. The
// points are the quantiles of one, and `share` corrects for the other.
double fbm_grain_loudness_gain(const FbmGrainStats* stats)
{
  const double pitch_hz = stats->frequency * stats->rate_hz;
  const double width_hz = half_width_hz(stats);
  double stretches[SIZE_POINTS];
  for (uint32_t s = 0; s < SIZE_POINTS; ++s) {
    stretches[s] = stretch_by_energy(s);
  }
  double power = 0.0;
  double total = 0.0;
  for (uint32_t p = 0; p < PITCH_POINTS; ++p) {
    const double hz = pitch_hz + width_hz * tan(FBM_PI * ((p + 0.5) / PITCH_POINTS - 0.5));
    const double share = 1.0 / (hz * hz + pitch_hz * pitch_hz + width_hz * width_hz);
    for (uint32_t s = 0; s < SIZE_POINTS; ++s) {
      power += share * fbm_loudness_weight(hz / stretches[s]);
      total += share;
    }
  }
  return fbm_loudness_gain(power / total);
}

// The density of damped sines of unit power, whose pitches lie evenly from `low_hz` to `high_hz`.
static double slice_density(double hz, double low_hz, double high_hz, double width_hz)
{
  const double pitch_hz = (low_hz + high_hz) / 2.0;
  const double near = (atan((hz - low_hz) / width_hz) - atan((hz - high_hz) / width_hz)) /
                      (FBM_PI * (high_hz - low_hz));
  return near * 4.0 * (pitch_hz * pitch_hz + width_hz * width_hz) /
         ((hz + pitch_hz) * (hz + pitch_hz) + width_hz * width_hz);
}

// The same for grains of one size, whose scatter is a triangle.
static double size_density(const FbmGrainStats* stats, double stretch, double hz)
{
  const double half = SCATTER_SLICES / 2.0;
  const double ratio = exp2(FBM_GRAIN_SCATTER_OCTAVES / half);
  double low_hz = stats->frequency * stats->rate_hz / stretch * exp2(-FBM_GRAIN_SCATTER_OCTAVES);
  double density = 0.0;
  for (uint32_t i = 0; i < SCATTER_SLICES; ++i) {
    const double share = (half - fabs(i + 0.5 - half)) / (half * half);
    density += share * slice_density(hz, low_hz, low_hz * ratio, half_width_hz(stats) / stretch);
    low_hz *= ratio;
  }
  return density;
}

// Sizes are taken in equal ratios, since the small ones, faint as they are, make all of the top.
double fbm_grain_density(const FbmGrainStats* stats, double gain, double hz)
{
  if (stats->share == 0.0) {
    return 0.0;
  }
  const double ratio = pow(FBM_GRAIN_MAX_SIZE, 1.0 / SIZE_POINTS);
  double least = 1.0;
  double density = 0.0;
  for (uint32_t s = 0; s < SIZE_POINTS; ++s) {
    const double share = (1.0 - 1.0 / ratio) / least / (1.0 - 1.0 / FBM_GRAIN_MAX_SIZE);
    const double size = least * sqrt(ratio);
    const double stretch = sqrt(size / FBM_GRAIN_MEDIAN_SIZE);
    const double height = fbm_grain_height(stats, size, 1.0, gain);
    density += share * height * height * stretch * size_density(stats, stretch, hz);
    least *= ratio;
  }
  return density * fbm_grain_births(stats, 1.0) * stats->life * FBM_GRAIN_SHAPE_ENERGY;
}

void fbm_grain_spectrum_init(FbmGrainSpectrum* spectrum, const FbmGrainStats* stats)
{
  const double ratio = exp2(1.0 / POINTS_PER_OCTAVE);
  double low_hz = 0.0;
  double high_hz = LOWEST_HZ;
  double power = 0.0;
  for (uint32_t i = 0; i < FBM_GRAIN_SPECTRUM_POINTS; ++i) {
    const double width_hz = fmin(high_hz, stats->rate_hz / 2.0) - low_hz;
    // At so low a gain no grain meets the ceiling.
    power +=
        width_hz > 0.0 ? width_hz * fbm_grain_density(stats, 1e-3, low_hz + width_hz / 2.0) : 0.0;
    spectrum->below[i] = (float)power;
    low_hz = high_hz;
    high_hz *= ratio;
  }
  for (uint32_t i = 0; i < FBM_GRAIN_SPECTRUM_POINTS; ++i) {
    spectrum->below[i] /= (float)power;
  }
}

double fbm_grain_spectrum_power(const FbmGrainSpectrum* spectrum, double hz)
{
  if (hz <= LOWEST_HZ) {
    return (double)spectrum->below[0] * hz / LOWEST_HZ;
  }
  const double place = POINTS_PER_OCTAVE * log2(hz / LOWEST_HZ);
  const uint32_t i = (uint32_t)place;
  return i + 1 < FBM_GRAIN_SPECTRUM_POINTS
             ? (double)fbm_lerp(spectrum->below[i], spectrum->below[i + 1], (float)(place - i))
             : 1.0;
}
