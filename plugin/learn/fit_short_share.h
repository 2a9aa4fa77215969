// Keeps the power around a sharp peak or edge of the spectrum out of FFT frames that would blur
// it. Little is lost in time: a sound that changed quickly could not have had so sharp a spectrum.
#ifndef FBM_LEARN_FIT_SHORT_SHARE_H
#define FBM_LEARN_FIT_SHORT_SHARE_H

#include "dsp/ambience/model.h"
#include "learn/spectrum.h"

/// Sets the model's `short_share`. `moving` is the part of `total` that is above the floor, and
/// both are in power a hertz.
void fbm_short_share_fit(const FbmPoints total, const FbmPoints moving, FbmModel* model);

#endif
