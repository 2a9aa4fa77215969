#include "dsp/filters/band.h"

#include "dsp/simd/mix.h"

#include <string.h>

#define MIN_HZ 1.0F
#define GLIDE_SECONDS 0.012 // a time constant
#define ARRIVED_OCTAVES 1e-3

// A steep filter rings for several cycles, so it glides at a speed that is limited by its
// frequency. A move of more than an octave is a crossfade instead.
#define MAX_OCTAVES_PER_CYCLE 0.25
#define MAX_GLIDE_RATIO 2.0F

// The make-up rises by a factor of e at most in this time, or in a cycle of the low edge, since the
// high-pass still rings with the sound for which the old gain was right.
#define MIN_RISE_SECONDS 0.016

// Starting a high-pass on loud bass is a step, which the make-up would turn into a bang. So its
// input fades in, over this many cycles of the edge for each factor of 10 in the make-up past 6 dB.
#define FADE_CYCLES 2.5

// The middle half of the notch runs from its centre over this ratio to its centre times it.
static double notch_ratio(const FbmBandSettings* settings)
{
  return exp2((double)settings->notch_octaves / 4.0);
}

static float legal_hz(float hz, double top_hz)
{
  return hz > 0.0F && (double)hz < top_hz ? fmaxf(hz, MIN_HZ) : 0.0F;
}

static FbmBandSettings at_rate(const FbmBandSettings* settings, double rate_hz)
{
  const double top_hz = 0.499 * rate_hz;
  return (FbmBandSettings){
      .low_hz = legal_hz(settings->low_hz, HUGE_VAL),
      .high_hz = legal_hz(settings->high_hz, top_hz),
      .notch_hz = settings->notch_hz > 0.0F
                      ? legal_hz(settings->notch_hz, top_hz * notch_ratio(settings))
                      : 0.0F,
      .notch_octaves = settings->notch_octaves,
  };
}

static bool is_too_far(float from_hz, float to_hz)
{
  return from_hz > MAX_GLIDE_RATIO * to_hz || to_hz > MAX_GLIDE_RATIO * from_hz;
}

static bool limits_would_step(const FbmBandFilter* band, const FbmBandSettings* to)
{
  return is_too_far(band->now.low_hz, to->low_hz) || is_too_far(band->now.high_hz, to->high_hz) ||
         band->empty != fbm_band_is_empty(to->low_hz, to->high_hz, band->rate_hz);
}

bool fbm_band_would_step(const FbmBandFilter* band, const FbmBandSettings* settings)
{
  const FbmBandSettings to = at_rate(settings, band->rate_hz);
  return limits_would_step(band, &to) || is_too_far(band->now.notch_hz, to.notch_hz);
}

// Returns whether it moved.
static bool glide(float* hz, float target_hz, double rate_hz)
{
  if (*hz == target_hz) {
    return false;
  }
  const double seconds = FBM_TICK_FRAMES / rate_hz;
  const double octaves = log2((double)(*hz / target_hz));
  const double most = MAX_OCTAVES_PER_CYCLE * (double)*hz * seconds;
  const double left = octaves - fbm_clamp(octaves * -expm1(-seconds / GLIDE_SECONDS), -most, most);
  *hz = fabs(left) < ARRIVED_OCTAVES ? target_hz : target_hz * (float)exp2(left);
  return true;
}

// Returns the design to fill in, which the cascade moves to through the tick unless it is `fresh`.
static FbmCascadeDesign* redesign(FbmCascadeFilter* cascade, bool fresh)
{
  cascade->old_design = cascade->design;
  cascade->moving = !fresh;
  if (fresh) {
    cascade->state = (FbmCascadeState){0};
  }
  return &cascade->design;
}

static void design_notch(FbmBandFilter* band, bool fresh)
{
  const double hz = band->now.notch_hz;
  const double ratio = notch_ratio(&band->now);
  if (hz > 0.0) {
    fbm_chebyshev_bandstop(redesign(&band->notch, fresh), fbm_prewarp(hz / ratio, band->rate_hz),
                           fbm_prewarp(hz * ratio, band->rate_hz));
  }
}

static void reset_limits(FbmBandFilter* band, const FbmBandSettings* to)
{
  band->now.low_hz = to->low_hz;
  band->now.high_hz = to->high_hz;
  band->empty = fbm_band_is_empty(to->low_hz, to->high_hz, band->rate_hz);
  band->fresh = true;
}

void fbm_band_init(FbmBandFilter* band, const FbmBandSettings* settings, double rate_hz)
{
  *band = (FbmBandFilter){.rate_hz = rate_hz, .now = at_rate(settings, rate_hz), .makeup = 1.0F};
  reset_limits(band, &band->now);
  design_notch(band, true);
}

static void advance_notch(FbmBandFilter* band, const FbmBandSettings* to)
{
  const bool new_width = band->now.notch_octaves != to->notch_octaves;
  band->now.notch_octaves = to->notch_octaves;
  if (!band->applied || is_too_far(band->now.notch_hz, to->notch_hz)) {
    band->now.notch_hz = to->notch_hz;
    design_notch(band, true);
  } else if (glide(&band->now.notch_hz, to->notch_hz, band->rate_hz) || new_width) {
    design_notch(band, false);
  }
}

void fbm_band_advance(FbmBandFilter* band, const FbmBandSettings* settings)
{
  const FbmBandSettings to = at_rate(settings, band->rate_hz);
  band->highpass.moving = band->lowpass.moving = band->notch.moving = false;
  if (!band->applied || limits_would_step(band, &to)) {
    reset_limits(band, &to);
  }
  const bool low_moved = glide(&band->now.low_hz, to.low_hz, band->rate_hz);
  band->limits_moved = glide(&band->now.high_hz, to.high_hz, band->rate_hz) || low_moved;
  advance_notch(band, &to);
  band->applied = false;
}

static float limit_rise(const FbmBandFilter* band, float gain)
{
  if (band->fresh || gain <= band->makeup || band->now.low_hz == 0.0F) {
    return gain;
  }
  const double seconds = fmax(MIN_RISE_SECONDS, 1.0 / (double)band->now.low_hz);
  return fminf(gain, band->makeup * (float)exp(FBM_TICK_FRAMES / (seconds * band->rate_hz)));
}

void fbm_band_set_makeup(FbmBandFilter* band, double gain)
{
  const double low_hz = band->now.low_hz;
  const float makeup = limit_rise(band, (float)gain);
  const bool new_edges = band->fresh || band->limits_moved;
  band->old_makeup = band->fresh ? makeup : band->makeup;
  band->makeup = makeup;
  if (low_hz > 0.0 && (new_edges || makeup != band->old_makeup)) {
    FbmCascadeDesign* design = redesign(&band->highpass, band->fresh);
    fbm_chebyshev_highpass(design, fbm_prewarp(low_hz, band->rate_hz));
    fbm_cascade_scale(design, makeup);
  }
  if (band->now.high_hz > 0.0F && new_edges) {
    fbm_chebyshev_lowpass(redesign(&band->lowpass, band->fresh),
                          fbm_prewarp(band->now.high_hz, band->rate_hz));
  }
  if (band->fresh) {
    const double cycles = FADE_CYCLES * log10(fmax(gain / 2.0, 1.0));
    band->fade_length = low_hz > 0.0 ? (uint32_t)(cycles * band->rate_hz / low_hz) : 0;
    band->fade_done = 0;
  }
  band->fresh = false;
}

static void fade_in(FbmBandFilter* band, float* left, float* right)
{
  for (uint32_t n = 0; n < FBM_TICK_FRAMES && band->fade_done < band->fade_length; ++n) {
    const float gain = (float)fbm_smoothstep((double)band->fade_done++ / band->fade_length);
    left[n] *= gain;
    right[n] *= gain;
  }
}

void fbm_band_apply(FbmBandFilter* band, FbmIsa isa, float* left, float* right)
{
  const FbmCascadeKernels* kernels = fbm_cascade_kernels(isa);
  band->applied = true;
  if (band->empty) {
    memset(left, 0, FBM_TICK_FRAMES * sizeof(float));
    memset(right, 0, FBM_TICK_FRAMES * sizeof(float));
    return;
  }
  fade_in(band, left, right);
  if (band->now.low_hz > 0.0F && band->now.high_hz > 0.0F) {
    kernels->two(&band->highpass, &band->lowpass, left, right);
  } else if (band->now.low_hz > 0.0F) {
    kernels->one(&band->highpass, left, right);
  } else if (band->now.high_hz > 0.0F) {
    const FbmStereoGains from = {.left = band->old_makeup, .right_own = band->old_makeup};
    const FbmStereoGains to = {.left = band->makeup, .right_own = band->makeup};
    fbm_mix_kernels(isa)->stereo(left, right, &from, &to);
    kernels->one(&band->lowpass, left, right);
  }
  if (band->now.notch_hz > 0.0F) {
    kernels->one(&band->notch, left, right);
  }
}

double fbm_band_limits_power_gain(const FbmBandFilter* band, double hz)
{
  const double frequency = fbm_prewarp(hz, band->rate_hz);
  const double low = fbm_prewarp(band->now.low_hz, band->rate_hz);
  const double high = fbm_prewarp(band->now.high_hz, band->rate_hz);
  return (low > 0.0 ? fbm_chebyshev_power_gain(low / frequency) : 1.0) *
         (high > 0.0 ? fbm_chebyshev_power_gain(frequency / high) : 1.0);
}

double fbm_band_power_gain(const FbmBandFilter* band, double hz)
{
  const FbmBandSettings* now = &band->now;
  const double rate_hz = band->rate_hz;
  const double frequency = fbm_prewarp(hz, rate_hz);
  double gain = band->empty
                    ? 0.0
                    : (double)(band->makeup * band->makeup) * fbm_band_limits_power_gain(band, hz);
  if (now->notch_hz > 0.0F) {
    const double ratio = notch_ratio(now);
    gain *= fbm_chebyshev_bandstop_power_gain(frequency,
                                              fbm_prewarp((double)now->notch_hz / ratio, rate_hz),
                                              fbm_prewarp((double)now->notch_hz * ratio, rate_hz));
  }
  return gain;
}
