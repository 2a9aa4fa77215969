// How a note's layers are stacked.
#ifndef FBM_DSP_WAVETABLE_STACK_H
#define FBM_DSP_WAVETABLE_STACK_H

#include "dsp/wavetable/settings.h"

static inline float fbm_stack_gain(uint32_t layer)
{
  return 1.0F - 0.2F * (float)layer;
}

/// Returns where a layer stands among `layers`, in pitch and from left to right: from -1 to 1,
/// with the loudest nearest the middle.
static inline float fbm_stack_place(uint32_t layers, uint32_t layer)
{
  static const float places[FBM_MAX_WAVES][FBM_MAX_WAVES] = {
      {0}, {-1, 1}, {0, -1, 1}, {-1.0F / 3.0F, 1.0F / 3.0F, 1, -1}};
  return places[layers - 1][layer];
}

/// Returns the phase at which a layer starts, in turns. Each is a quarter turn from the sum of
/// those before it, so that equal waves start out adding in power.
static inline double fbm_stack_phase(uint32_t layer)
{
  static const double phases[FBM_MAX_WAVES] = {0.0, 0.25, 0.8574, 0.7877};
  return phases[layer];
}

#endif
