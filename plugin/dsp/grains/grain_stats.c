#include "dsp/grains/grain_stats.h"

#include "dsp/grains/kernels.h"

#define MEAN_STRETCH 1.166 // the mean life over the median grain's
#define MEAN_ENERGY 32.66  // the mean of size^2 times stretch
#define MAX_OVERLAP 40.0   // grains that sound at once, on average

// A cloud too sparse for its RMS is turned down until sizes up to this one fit under the ceiling.
// The few that are larger are limited to the ceiling.
#define HELD_SIZE 5.0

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

void fbm_grain_stats_init(FbmGrainStats* stats, const FbmGrainSettings* settings, double width,
                          double rate_hz)
{
  const double life = FBM_GRAIN_LIFE_DECAYS * (double)settings->decay_ms / 1000.0 * rate_hz;
  *stats = (FbmGrainStats){
      .rate_hz = rate_hz,
      .births = (double)settings->rate_hz / rate_hz,
      .max_births = MAX_OVERLAP / (life * MEAN_STRETCH + FBM_TICK_FRAMES),
      .frequency = fmin((double)settings->frequency_hz / rate_hz, FBM_GRAIN_TOP_FREQUENCY),
      .life = life,
      .longest_life = life * sqrt(FBM_GRAIN_MAX_SIZE / FBM_GRAIN_MEDIAN_SIZE),
      .share = settings->share,
  };
  if (settings->share > 0.0F) { // with no grains, only their clock runs
    stats->spread = find_spread(1.0 - width);
  }
}

// The greatest height that keeps a grain under the ceiling in either channel. One that fades
// within a cycle never reaches its height; the ratio is a bound on how near it gets.
static double max_height(const FbmGrainStats* stats)
{
  const double q = fbm_grain_sharpness(stats->frequency, stats->life);
  const double side_gain =
      stats->spread < FBM_PI / 4.0 ? cos(stats->spread) + sin(stats->spread) : M_SQRT2;
  return FBM_GRAIN_CEILING * (double)FBM_CLOUD_KNEE / side_gain * (q + 3.2) / (q + 1.35);
}

double fbm_grain_height(const FbmGrainStats* stats, double size, double gust_gain, double gain)
{
  // The power that the cloud would have if each height equalled the size.
  const double power =
      fbm_grain_births(stats, gust_gain) * stats->life * (MEAN_ENERGY * FBM_GRAIN_SHAPE_ENERGY);
  const double most = max_height(stats);
  return fmin(size * fmin(gain * sqrt(stats->share / power), most / HELD_SIZE), most);
}
