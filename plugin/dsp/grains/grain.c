#include "dsp/grains/grain.h"

#include "dsp/grains/grain_spectrum.h"

#define MEAN_STRETCH 1.166 // the mean life over a middling one
#define MEAN_ENERGY 32.66  // the mean of size^2 times that ratio
#define MAX_OVERLAP 40.0   // grains that sound at once, on average
#define TOP_FREQUENCY 0.45 // cycles a frame

// A cloud too sparse for its RMS is turned down until sizes up to this one fit under the ceiling.
// The few that are larger hold their height.
#define HELD_SIZE 5.0

typedef enum {
  DRAW_SIZE,
  DRAW_SCATTER,
  DRAW_MORE_SCATTER,
  DRAW_PAN,
  DRAW_SIGN
} Draw;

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
  const double life = FBM_GRAIN_LIFE_DECAYS * (double)settings->decay_ms / 1000.0 * rate_hz;
  *law = (FbmGrainLaw){
      .rate_hz = rate_hz,
      .births = (double)settings->rate_hz / rate_hz,
      .max_births = MAX_OVERLAP / (life * MEAN_STRETCH + FBM_TICK_FRAMES),
      .frequency = fmin((double)settings->frequency_hz / rate_hz, TOP_FREQUENCY),
      .life = life,
      .longest_life = life * sqrt(FBM_GRAIN_MAX_SIZE / FBM_GRAIN_MIDDLING_SIZE),
      .share = settings->share,
  };
  if (settings->share > 0.0F) { // with no grains, only their clock runs
    law->spread = find_spread(1.0 - width);
    law->loudness_gain = fbm_loudness_gain(fbm_grain_weighted_power(law));
  }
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

double fbm_grain_height(const FbmGrainLaw* law, double size, double gust_gain, double gain)
{
  // That of a cloud whose heights are its sizes.
  const double power =
      fbm_grain_births(law, gust_gain) * law->life * (MEAN_ENERGY * FBM_GRAIN_SHAPE_ENERGY);
  const double most = max_height(law);
  return fmin(size * fmin(gain * sqrt(law->share / power), most / HELD_SIZE), most);
}

static double draw_size(FbmKey key)
{
  return 1.0 / (1.0 - fbm_random_uniform(key, DRAW_SIZE) * (1.0 - 1.0 / FBM_GRAIN_MAX_SIZE));
}

double fbm_grain_life(const FbmGrainLaw* law, FbmKey key)
{
  return law->life * sqrt(draw_size(key) / FBM_GRAIN_MIDDLING_SIZE);
}

FbmGrain fbm_grain_make(const FbmGrainLaw* law, FbmKey key, double onset, const FbmMotionSway* sway,
                        double gain)
{
  const double size = draw_size(key);
  const double stretch = sqrt(size / FBM_GRAIN_MIDDLING_SIZE);
  const double scatter =
      fbm_random_uniform(key, DRAW_SCATTER) - fbm_random_uniform(key, DRAW_MORE_SCATTER);
  const double wanted = law->frequency * fbm_warp_speed(sway->warp) *
                        exp2(FBM_GRAIN_SCATTER_OCTAVES * scatter) / stretch;
  // Pitches that are too high are mirrored down, so that they do not gather at the top.
  const double top = fmin(FBM_AUDIBLE_HZ / law->rate_hz, TOP_FREQUENCY);
  const double frequency = wanted > top ? top * top / wanted : wanted;
  const double life = law->life * stretch;

  // The last factor gives a grain that fades within a cycle the energy of one that rings.
  const double q = sharpness(frequency, life);
  const double height = fbm_grain_height(law, size, sway->gain, gain) *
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
