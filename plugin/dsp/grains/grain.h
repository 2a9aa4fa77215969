// The law of the grains: how many fall, and how each one's size sets its height, pitch and life.
//
// Sizes run from 1 up with a density that falls as their square. A grain's height goes with its
// size. Its life, and the inverse of its pitch, go with the root of that, which is its stretch.
#ifndef FBM_DSP_GRAINS_GRAIN_H
#define FBM_DSP_GRAINS_GRAIN_H

#include "dsp/grains/kernels.h"
#include "dsp/motion/motion.h"

#define FBM_GRAIN_MAX_SIZE 16.0
#define FBM_GRAIN_MIDDLING_SIZE (32.0 / 17.0) // the median, whose stretch is 1
#define FBM_GRAIN_SCATTER_OCTAVES 0.75        // of the pitch at any one size, at most
#define FBM_GRAIN_LIFE_DECAYS 8.0 // (1 - x)^8 starts as an exponential of this many time constants
#define FBM_GRAIN_SHAPE_ENERGY (1.0 / 34.0) // the mean square of a sine under it

/// No peak of a cloud passes this many times `level`: just under 18 dB.
#define FBM_GRAIN_CEILING 7.9

typedef struct {
  double rate_hz;    // of the samples
  double births;     // a frame, at rest
  double max_births; // what the cap on overlap allows
  double frequency;  // of a middling grain, in cycles a frame
  double life;       // of a middling grain, in frames
  double longest_life;
  double spread;        // radians to either side of the centre, where 45 degrees is one channel
  double share;         // of the power
  double loudness_gain; // that would bring a cloud of unit power to 0 LUFS
} FbmGrainLaw;

FBM_REALTIME void fbm_grain_law_init(FbmGrainLaw* law, const FbmGrainSettings* settings,
                                     double width, double rate_hz);

/// Returns the births a frame in a gust of this gain.
static inline double fbm_grain_births(const FbmGrainLaw* law, double gust_gain)
{
  return fbm_clamp(law->births * gust_gain, 0.0, law->max_births);
}

/// Returns the height of a grain in a cloud whose RMS is `gain` times the root of its share, unless
/// its peaks would then be too high.
FBM_REALTIME double fbm_grain_height(const FbmGrainLaw* law, double size, double gust_gain,
                                     double gain);

/// Returns the frames for which the grain that `key` names would ring.
FBM_REALTIME double fbm_grain_life(const FbmGrainLaw* law, FbmKey key);

/// Makes the grain that `key` names. `gain` is as for fbm_grain_height().
FBM_REALTIME FbmGrain fbm_grain_make(const FbmGrainLaw* law, FbmKey key, double onset,
                                     const FbmMotionSway* sway, double gain);

#endif
