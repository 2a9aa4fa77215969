// The level of an input's background near its gaps, which a fill should not stand out from.
#ifndef FBM_RENDER_NOISE_FLOOR_H
#define FBM_RENDER_NOISE_FLOOR_H

#include "render/ambience/gaps.h"

/// Sets `level_db` to the noise floor near the first `count` gaps, or to NaN if there is too little
/// sound there.
FbmStatus fbm_noise_floor_measure(double* level_db, const FbmGaps* gaps, size_t count,
                                  const FbmInput* input);

#endif
