// The law of the grains: how many fall, and how each one's size sets its height, pitch and life.
#ifndef FBM_DSP_TEXTURE_GRAIN_H
#define FBM_DSP_TEXTURE_GRAIN_H

#include "dsp/kernels/grains.h"
#include "dsp/texture/motion.h"

/// No peak of a cloud passes this many times `level`: 17.6 dB, which leaves the ultrasonic filter
/// a little room.
#define FBM_GRAIN_CEILING 7.6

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

/// Makes the grain that `key` names, for a cloud whose RMS is `gain` times the root of its share,
/// unless its peaks would then be too high.
FBM_REALTIME FbmGrain fbm_grain_make(const FbmGrainLaw* law, FbmKey key, double onset,
                                     const FbmSway* sway, double gain);

/// Returns about the power in each hertz of the cloud that fbm_grain_make() gives at rest.
double fbm_grain_density(const FbmGrainLaw* law, double gain, double hz);

#endif
