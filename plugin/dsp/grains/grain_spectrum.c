#include "dsp/grains/grain_spectrum.h"

#include "dsp/noise/loudness.h"

enum {
  SIZE_POINTS = 6,   // at which the spectrum is averaged over sizes
  PITCH_POINTS = 12, // and over one grain's resonance
  SCATTER_SLICES = 6,
  POINTS_PER_OCTAVE = 6,
  POINTS_A_SIZE = 2 * POINTS_PER_OCTAVE / SIZE_POINTS, // the sizes' pitches span two octaves
  SHIFTED_POINTS = FBM_GRAIN_SPECTRUM_POINTS + (SIZE_POINTS - 1) * POINTS_A_SIZE,
};

#define LOWEST_HZ 7.0
#define FAINT_GAIN 1e-3 // so low that no grain meets the ceiling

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

// The density of grains of one size and of unit power. Their pitches scatter as a triangle, which
// is taken in slices. Within a slice they lie evenly, and a Lorentzian's integral is an arctangent.
static double size_density(const FbmGrainStats* stats, double stretch, double hz)
{
  const double half = SCATTER_SLICES / 2.0;
  const double ratio = exp2(FBM_GRAIN_SCATTER_OCTAVES / half);
  const double width_hz = half_width_hz(stats) / stretch;
  double low_hz = stats->frequency * stats->rate_hz / stretch * exp2(-FBM_GRAIN_SCATTER_OCTAVES);
  double low_angle = atan((hz - low_hz) / width_hz);
  double density = 0.0;
  for (uint32_t i = 0; i < SCATTER_SLICES; ++i) {
    const double high_hz = low_hz * ratio;
    const double high_angle = atan((hz - high_hz) / width_hz);
    const double pitch_hz = (low_hz + high_hz) / 2.0;
    const double share = (half - fabs(i + 0.5 - half)) / (half * half);
    const double near = (low_angle - high_angle) / (FBM_PI * (high_hz - low_hz));
    density += share * near * 4.0 * (pitch_hz * pitch_hz + width_hz * width_hz) /
               ((hz + pitch_hz) * (hz + pitch_hz) + width_hz * width_hz);
    low_hz = high_hz;
    low_angle = high_angle;
  }
  return density;
}

// Sizes are taken in equal ratios, since the small ones, faint as they are, make all of the top.
static double size_at(uint32_t point)
{
  return pow(FBM_GRAIN_MAX_SIZE, (point + 0.5) / SIZE_POINTS);
}

static double stretch_of(double size)
{
  return sqrt(size / FBM_GRAIN_MEDIAN_SIZE);
}

// The power of the grains whose sizes `size` stands for.
static double size_power(const FbmGrainStats* stats, double size, double gain)
{
  const double half_step = pow(FBM_GRAIN_MAX_SIZE, 0.5 / SIZE_POINTS);
  const double share = (half_step - 1.0 / half_step) / size / (1.0 - 1.0 / FBM_GRAIN_MAX_SIZE);
  const double height = fbm_grain_height(stats, size, 1.0, gain);
  return share * height * height * stretch_of(size) * fbm_grain_births(stats, 1.0) * stats->life *
         FBM_GRAIN_SHAPE_ENERGY;
}

double fbm_grain_density(const FbmGrainStats* stats, double gain, double hz)
{
  double density = 0.0;
  for (uint32_t s = 0; stats->share > 0.0 && s < SIZE_POINTS; ++s) {
    const double size = size_at(s);
    density += size_power(stats, size, gain) * size_density(stats, stretch_of(size), hz);
  }
  return density;
}

// Each size has the spectrum of the smallest, POINTS_A_SIZE points lower than the size before. So
// only that one is worked out, which is quick enough to do in every tick of a sweep.
void fbm_grain_spectrum_init(FbmGrainSpectrum* spectrum, const FbmGrainStats* stats)
{
  const double ratio = exp2(1.0 / POINTS_PER_OCTAVE);
  const double stretch = stretch_of(size_at(0));
  double smallest[SHIFTED_POINTS];
  double low_hz = 0.0;
  double high_hz = LOWEST_HZ;
  double power = 0.0;
  for (uint32_t i = 0; i < SHIFTED_POINTS; ++i) {
    power += (high_hz - low_hz) * size_density(stats, stretch, (low_hz + high_hz) / 2.0);
    smallest[i] = power;
    low_hz = high_hz;
    high_hz *= ratio;
  }
  *spectrum = (FbmGrainSpectrum){0};
  for (uint32_t s = 0; s < SIZE_POINTS; ++s) {
    const double weight = size_power(stats, size_at(s), FAINT_GAIN);
    for (uint32_t i = 0; i < FBM_GRAIN_SPECTRUM_POINTS; ++i) {
      spectrum->below[i] += (float)(weight * smallest[i + s * POINTS_A_SIZE]);
    }
  }
  const float total = (float)fbm_grain_spectrum_power(spectrum, stats->rate_hz / 2.0);
  for (uint32_t i = 0; i < FBM_GRAIN_SPECTRUM_POINTS; ++i) {
    spectrum->below[i] /= total;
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
             : (double)spectrum->below[FBM_GRAIN_SPECTRUM_POINTS - 1];
}
