// The statistics of a cloud's grains: how often they start, and how their sizes are distributed.
//
// Sizes run from 1 up with a density that falls as their square. A grain's height is proportional
// to its size. Its "stretch" is the root of its size over the median size: it lasts that many times
// longer than the median grain, and its frequency is that many times lower.
#ifndef FBM_DSP_GRAINS_GRAIN_STATS_H
#define FBM_DSP_GRAINS_GRAIN_STATS_H

#include "dsp/common.h"

#define FBM_GRAIN_MAX_SIZE 16.0
#define FBM_GRAIN_MEDIAN_SIZE (32.0 / 17.0)
#define FBM_GRAIN_SCATTER_OCTAVES 0.75 // of the pitch at any one size, at most
#define FBM_GRAIN_TOP_FREQUENCY 0.45   // cycles a frame

/// The envelope (1 - x)^8 starts like an exponential decay that lasts this many time constants.
#define FBM_GRAIN_LIFE_DECAYS 8.0

/// The mean square of a unit sine under that envelope.
#define FBM_GRAIN_SHAPE_ENERGY (1.0 / 34.0)

/// No peak of a cloud passes this many times `level`: just under 18 dB.
#define FBM_GRAIN_CEILING 7.9

typedef struct {
  float share; // of the texture's power
  float rate_hz;
  float frequency_hz; // of the median grain, like its decay
  float decay_ms;
} FbmGrainSettings;

typedef struct {
  double rate_hz;    // the sample rate
  double births;     // grains that start in a frame, with no gust
  double max_births; // what the limit on overlapping grains allows
  double frequency;  // of the median grain, in cycles a frame
  double life;       // of the median grain, in frames
  double longest_life;
  double spread; // radians to either side of the centre, where 45 degrees is one channel
  double share;  // of the power
} FbmGrainStats;

FBM_REALTIME void fbm_grain_stats_init(FbmGrainStats* stats, const FbmGrainSettings* settings,
                                       double width, double rate_hz);

/// Returns the births a frame in a gust of this gain.
static inline double fbm_grain_births(const FbmGrainStats* stats, double gust_gain)
{
  return fbm_clamp(stats->births * gust_gain, 0.0, stats->max_births);
}

/// Returns the height of a grain in a cloud whose RMS is `gain` times the root of its share, unless
/// its peaks would then be too high.
FBM_REALTIME double fbm_grain_height(const FbmGrainStats* stats, double size, double gust_gain,
                                     double gain);

/// Returns the radians that a grain's sine turns through in one time constant of its decay.
static inline double fbm_grain_sharpness(double frequency, double life)
{
  return 2.0 * FBM_PI * frequency * life / 9.25;
}

#endif
