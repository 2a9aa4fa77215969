// Steep band limits with a make-up gain, and a notch, for two channels. They may be copied.
//
//   high-pass -> make-up -> low-pass -> notch
//
// A high-pass's states hold the bass that it rejects, and a low-pass's what it passes. With the
// make-up between them, no moving edge can let out a stored sound at the wrong gain.
#ifndef FBM_DSP_FILTERS_BAND_H
#define FBM_DSP_FILTERS_BAND_H

#include "dsp/filters/chebyshev.h"

/// Each frequency is off at 0.
typedef struct {
  float low_hz;
  float high_hz;
  float notch_hz;
  float notch_octaves; // the middle half of this width is 43 dB down
} FbmBandSettings;

typedef struct {
  double rate_hz;
  FbmBandSettings now;  // gliding to the settings; what would do nothing at this rate is off
  bool empty;           // the limits leave nothing, so the output is silent
  bool fresh;           // the limits have just been reset, and have no design yet
  bool limits_moved;    // in this tick
  bool applied;         // the current tick has been filtered, so the states are up to date
  float old_makeup;     // at the tick's start
  float makeup;         // at its end
  uint32_t fade_length; // frames over which the input fades in after a reset
  uint32_t fade_done;
  FbmCascadeFilter highpass;
  FbmCascadeFilter lowpass;
  FbmCascadeFilter notch;
} FbmBandFilter;

/// Whether these limits cross, or leave nothing below 20 kHz and half the rate.
static inline bool fbm_band_is_empty(double low_hz, double high_hz, double rate_hz)
{
  return low_hz >= fmin(FBM_AUDIBLE_HZ, 0.49 * rate_hz) || (high_hz > 0.0 && low_hz >= high_hz);
}

static inline bool fbm_band_has_limits(const FbmBandSettings* settings)
{
  return settings->low_hz > 0.0F || settings->high_hz > 0.0F;
}

static inline bool fbm_band_is_on(const FbmBandSettings* settings)
{
  return fbm_band_has_limits(settings) || settings->notch_hz > 0.0F;
}

/// Takes these settings at once, with no history.
FBM_REALTIME void fbm_band_init(FbmBandFilter* band, const FbmBandSettings* settings,
                                double rate_hz);

/// Whether a filter would come on, go off or move too far to glide. It then starts afresh, so the
/// caller must crossfade.
FBM_REALTIME bool fbm_band_would_step(const FbmBandFilter* band, const FbmBandSettings* settings);

/// Goes to the next tick, in which the filters glide toward these settings.
FBM_REALTIME void fbm_band_advance(FbmBandFilter* band, const FbmBandSettings* settings);

/// Gives the limits the gain that suits `now`. Call it after either function above that moves them.
FBM_REALTIME void fbm_band_set_makeup(FbmBandFilter* band, double gain);

/// Filters the current tick in place.
FBM_REALTIME void fbm_band_apply(FbmBandFilter* band, FbmIsa isa, float* left, float* right);

/// Returns the power gain of the limits alone, without the make-up.
FBM_REALTIME double fbm_band_limits_power_gain(const FbmBandFilter* band, double hz);

/// Returns the power gain of all of it.
double fbm_band_power_gain(const FbmBandFilter* band, double hz);

#endif
