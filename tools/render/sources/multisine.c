#include "render/sources/multisine.h"

#include "render/base/decibels.h"
#include "render/base/signals.h"

#include "dsp/common.h"

#include <stdlib.h>

#define CLOSE_DB 0.02
#define ACCEPTED_DB 0.2

// These were found by trial. With them most spectra reach 6 dB in about five rounds.
#define MOMENTUM 0.8
#define CLIP_SHARE 0.92 // of the wanted peak
#define OVERCORRECTION 1.4

enum {
  MAX_ROUNDS = 1000,
  MAX_TRIES = 8, // of lowering and raising in turn
  BISECTIONS = 24,
};

bool fbm_multisine_allocate(FbmMultisine* sound)
{
  sound->magnitudes = calloc(sound->last_bin + 1, sizeof(double));
  sound->bins = calloc(sound->last_bin + 1, sizeof(FbmComplex));
  sound->wave = calloc(sound->size, sizeof(FbmComplex));
  sound->plan = fbm_fourier_plan_new(sound->size);
  return sound->magnitudes && sound->bins && sound->wave && sound->plan;
}

void fbm_multisine_free(FbmMultisine* sound)
{
  free(sound->magnitudes);
  free(sound->bins);
  free(sound->wave);
  fbm_fourier_plan_free(sound->plan);
}

// A bin and its mirror image add up to twice the real part of either, so one side is enough. The
// bin at half the rate is its own image, and can only be real.
void fbm_multisine_synthesise(FbmMultisine* sound)
{
  for (size_t k = 0; k < sound->size; ++k) {
    sound->wave[k] = (FbmComplex){0.0, 0.0};
  }
  for (size_t k = sound->first_bin; k <= sound->last_bin; ++k) {
    FbmComplex* bin = &sound->bins[k];
    const bool is_real = 2 * k == sound->size;
    const double length = sqrt(bin->re * bin->re + bin->im * bin->im);
    *bin = is_real || length == 0.0 ? (FbmComplex){copysign(1.0, bin->re), 0.0}
                                    : (FbmComplex){bin->re / length, bin->im / length};
    const double amplitude = (is_real ? 1.0 : 2.0) * sound->magnitudes[k];
    sound->wave[k] = (FbmComplex){amplitude * bin->re, -amplitude * bin->im};
  }
  fbm_fourier_plan_run(sound->plan, sound->wave);
}

static size_t find_peak(const FbmMultisine* sound)
{
  size_t peak = 0;
  for (size_t i = 0; i < sound->size; ++i) {
    peak = fabs(sound->wave[i].re) > fabs(sound->wave[peak].re) ? i : peak;
  }
  return peak;
}

static double crest_db(const FbmMultisine* sound)
{
  return fbm_amplitude_db(fabs(sound->wave[find_peak(sound)].re));
}

// Clips the wave, and keeps the phases of the result with the original magnitudes, over and over.
// Going on in the direction of the last round, and clipping too far, both speed that up.
static void lower(FbmMultisine* sound, float* previous, double wanted_db, uint32_t* rounds_left)
{
  const double limit = CLIP_SHARE * fbm_db_to_gain(wanted_db);
  for (bool is_first = true;
       *rounds_left && crest_db(sound) > wanted_db + CLOSE_DB && !fbm_signals_pending();
       is_first = false) {
    --*rounds_left;
    for (size_t i = 0; i < sound->size; ++i) {
      const double sample = sound->wave[i].re;
      const double ahead = is_first ? sample : sample + MOMENTUM * (sample - (double)previous[i]);
      previous[i] = (float)sample;
      sound->wave[i] =
          (FbmComplex){ahead + OVERCORRECTION * (fbm_clamp(ahead, -limit, limit) - ahead), 0.0};
    }
    fbm_fourier_plan_run(sound->plan, sound->wave);
    for (size_t k = sound->first_bin; k <= sound->last_bin; ++k) {
      sound->bins[k] = sound->wave[k];
    }
    fbm_multisine_synthesise(sound);
  }
}

// Returns the peak's height if each sine keeps only `share` of its phase there.
static double peak_with(const FbmMultisine* sound, const float* phases, double share)
{
  double height = 0.0;
  for (size_t k = sound->first_bin; k <= sound->last_bin; ++k) {
    const bool is_real = 2 * k == sound->size;
    height += sound->magnitudes[k] *
              (is_real ? (double)cosf(phases[k]) : 2.0 * (double)cosf((float)share * phases[k]));
  }
  return height;
}

// Turns every sine a little toward its own crest at the wave's highest sample.
static void raise_peak(FbmMultisine* sound, float* phases, double wanted_db)
{
  const uint64_t peak = find_peak(sound);
  const double sign = sound->wave[peak].re < 0.0 ? FBM_PI : 0.0;
  for (size_t k = sound->first_bin; k <= sound->last_bin; ++k) {
    const double turned = 2.0 * FBM_PI * (double)(k * peak % sound->size) / (double)sound->size;
    phases[k] =
        (float)remainder(atan2(sound->bins[k].im, sound->bins[k].re) + turned + sign, 2.0 * FBM_PI);
  }
  double low = 0.0;
  double high = 1.0;
  for (int i = 0; i < BISECTIONS; ++i) {
    const double share = (low + high) / 2.0;
    *(peak_with(sound, phases, share) > fbm_db_to_gain(wanted_db) ? &low : &high) = share;
  }
  for (size_t k = sound->first_bin; k <= sound->last_bin && 2 * k < sound->size; ++k) {
    const double angle = (low - 1.0) * (double)phases[k];
    sound->bins[k] = fbm_complex_product(sound->bins[k], (FbmComplex){cos(angle), sin(angle)});
  }
  fbm_multisine_synthesise(sound);
}

FbmStatus fbm_multisine_set_crest(FbmMultisine* sound, double wanted_db)
{
  float* scratch = fbm_allocate(sound->size * sizeof(float));
  if (!scratch) {
    return FBM_FAILED;
  }
  uint32_t rounds_left = MAX_ROUNDS;
  for (int i = 0; i < MAX_TRIES && fabs(crest_db(sound) - wanted_db) > CLOSE_DB; ++i) {
    lower(sound, scratch, wanted_db, &rounds_left);
    if (crest_db(sound) < wanted_db - CLOSE_DB) {
      raise_peak(sound, scratch, wanted_db);
    }
  }
  free(scratch);
  if (fbm_signals_pending()) {
    return FBM_FAILED;
  }
  if (fabs(crest_db(sound) - wanted_db) > ACCEPTED_DB) {
    return FBM_REFUSE(
        "--crest: this spectrum gets no nearer to %gdB than %.1fdB; widen the band, or "
        "use a longer --duration",
        wanted_db, crest_db(sound));
  }
  return FBM_DONE;
}
