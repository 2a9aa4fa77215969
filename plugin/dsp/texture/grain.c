// Sizes run from 1 to MAX_SIZE with a density that falls as their square. A grain's height goes
// with its size; its life, and the inverse of its pitch, go with the root of that.
#include "dsp/texture/grain.h"

#define MAX_SIZE 16.0
#define MIDDLING_SIZE (2.0 * MAX_SIZE / (MAX_SIZE + 1.0)) // the median
#define MEAN_STRETCH 1.166                                // the mean life over a middling one
#define MEAN_ENERGY 32.66                                 // the mean of size^2 times that ratio
#define SCATTER_OCTAVES 0.75                              // of the pitch at any one size, at most
#define LIFE_DECAYS 8.0           // (1 - x)^8 starts as an exponential of this many time constants
#define SHAPE_ENERGY (1.0 / 34.0) // the mean square of a sine under it
#define MAX_OVERLAP 40.0          // grains that sound at once, on average
#define TOP_FREQUENCY 0.45        // cycles a frame

// A cloud too sparse for its RMS is turned down until sizes up to this one fit under the ceiling.
// The few that are larger hold their height.
#define HELD_SIZE 5.0

enum {
  SIZE_POINTS = 6,  // at which the spectrum is averaged over sizes
  PITCH_POINTS = 12 // and over one grain's resonance
};

typedef enum {
  DRAW_SIZE,
  DRAW_SCATTER,
  DRAW_MORE_SCATTER,
  DRAW_PAN,
  DRAW_SIGN
} Draw;

// Returns the stretch of the sizes that hold the `point`th equal part of a cloud's energy.
static double stretch_by_energy(uint32_t point)
{
  const double part = (point + 0.5) / SIZE_POINTS;
  return cbrt(1.0 + part * (MAX_SIZE * sqrt(MAX_SIZE) - 1.0)) / sqrt(MIDDLING_SIZE);
}

static double half_width_hz(const FbmGrainLaw* law)
{
  return LIFE_DECAYS / law->life * law->rate_hz / (2.0 * FBM_PI);
}

// A damped sine's spectrum is the product of two Lorentzians, at plus and minus its pitch. The
// points are the quantiles of one, and `share` corrects for the other.
static double weighted_power(const FbmGrainLaw* law)
{
  const double pitch_hz = law->frequency * law->rate_hz;
  const double width_hz = half_width_hz(law);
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
  return power / total;
}

// Grains spread evenly over +-a have the correlation sin(2 a) / (2 a), which is solved for a.
static double find_spread(double correlation)
{
  double low = 0.0;
  double high = 1.0;
  for (uint32_t i = 0; i < 12; ++i) {
    const double middle = (low + high) / 2.0;
    *(fbm_sinc(middle) > correlation ? &low : &high) = middle;
  }
  return low * FBM_PI / 2.0;
}

void fbm_grain_law_init(FbmGrainLaw* law, const FbmGrainSettings* settings, double width,
                        double rate_hz)
{
  const double life = LIFE_DECAYS * (double)settings->decay_ms / 1000.0 * rate_hz;
  *law = (FbmGrainLaw){
      .rate_hz = rate_hz,
      .births = (double)settings->rate_hz / rate_hz,
      .max_births = MAX_OVERLAP / (life * MEAN_STRETCH + FBM_TICK_FRAMES),
      .frequency = fmin((double)settings->frequency_hz / rate_hz, TOP_FREQUENCY),
      .life = life,
      .longest_life = life * sqrt(MAX_SIZE / MIDDLING_SIZE),
      .spread = find_spread(1.0 - width),
      .share = settings->share,
  };
  law->loudness_gain = fbm_loudness_gain(weighted_power(law));
}

// The radians that a sine turns through while it fades, for the formulas of a damped sine.
static double sharpness(double frequency, double life)
{
  return 2.0 * FBM_PI * frequency * life / 9.25;
}

// The greatest height that keeps a grain under the ceiling in either channel. One that fades
// within a cycle never reaches its height; the ratio is a bound on how near it gets.
static double max_height(const FbmGrainLaw* law)
{
  const double q = sharpness(law->frequency, law->life);
  const double side_gain =
      law->spread < FBM_PI / 4.0 ? cos(law->spread) + sin(law->spread) : M_SQRT2;
  return FBM_GRAIN_CEILING * (double)FBM_CLOUD_KNEE / side_gain * (q + 3.2) / (q + 1.35);
}

// The power of a cloud whose heights are its sizes.
static double size_power(const FbmGrainLaw* law, double gust_gain)
{
  return fbm_grain_births(law, gust_gain) * law->life * (MEAN_ENERGY * SHAPE_ENERGY);
}

// The height of a grain of size 1.
static double least_height(const FbmGrainLaw* law, double gust_gain, double gain)
{
  return fmin(gain * sqrt(law->share / size_power(law, gust_gain)), max_height(law) / HELD_SIZE);
}

FbmGrain fbm_grain_make(const FbmGrainLaw* law, FbmKey key, double onset, const FbmSway* sway,
                        double gain)
{
  const double size = 1.0 / (1.0 - fbm_random_uniform(key, DRAW_SIZE) * (1.0 - 1.0 / MAX_SIZE));
  const double stretch = sqrt(size / MIDDLING_SIZE);
  const double scatter =
      fbm_random_uniform(key, DRAW_SCATTER) - fbm_random_uniform(key, DRAW_MORE_SCATTER);
  const double wanted =
      law->frequency * fbm_warp_speed(sway->warp) * exp2(SCATTER_OCTAVES * scatter) / stretch;
  // Pitches that are too high are mirrored down, so that they do not gather at the top.
  const double top = fmin(FBM_AUDIBLE_HZ / law->rate_hz, TOP_FREQUENCY);
  const double frequency = wanted > top ? top * top / wanted : wanted;
  const double life = law->life * stretch;

  // The last factor gives a grain that fades within a cycle the energy of one that rings.
  const double q = sharpness(frequency, life);
  const double height = fmin(size * least_height(law, sway->gain, gain), max_height(law)) *
                        (fbm_random_bits(key, DRAW_SIGN) & 1U ? 1.0 : -1.0) *
                        sqrt(1.0 + 1.0 / (q * q));
  const double angle = law->spread * (2.0 * fbm_random_uniform(key, DRAW_PAN) - 1.0);
  const uint32_t step = (uint32_t)(frequency * 0x1p32);
  return (FbmGrain){
      .onset = (float)onset,
      .fading = (float)(1.0 / life),
      .phase = 0U - (uint32_t)(uint64_t)(onset * step),
      .step = step,
      .gains = {(float)(height * (cos(angle) - sin(angle))),
                (float)(height * (cos(angle) + sin(angle)))},
  };
}

double fbm_grain_density(const FbmGrainLaw* law, double gain, double hz)
{
  const double least = least_height(law, 1.0, gain);
  const double pitch_hz = law->frequency * law->rate_hz;
  const double width_hz = half_width_hz(law);
  const double blur_hz = width_hz + 0.2 * pitch_hz; // stands for the scatter
  double density = 0.0;
  for (uint32_t s = 0; s < SIZE_POINTS; ++s) {
    const double stretch = stretch_by_energy(s);
    const double height = fmin(least, max_height(law) / (MIDDLING_SIZE * stretch * stretch));
    const double below = hz * stretch - pitch_hz;
    const double above = hz * stretch + pitch_hz;
    const double near = below * below + blur_hz * blur_hz;
    // Beyond the scatter, the skirts fall to those of one grain.
    const double width =
        width_hz + (blur_hz - width_hz) * 1.4 * exp(-below * below / (12.0 * blur_hz * blur_hz));
    density += height * height * stretch * 4.0 / FBM_PI * width *
               (pitch_hz * pitch_hz + blur_hz * blur_hz) /
               (near * (above * above + blur_hz * blur_hz));
  }
  return density * size_power(law, 1.0) / SIZE_POINTS;
}
