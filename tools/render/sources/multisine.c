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

bool fbm_multisine_allocate(FbmMultisine* multisine)
{
  multisine->magnitudes = calloc(multisine->last_bin + 1, sizeof(double));
  multisine->bins = calloc(multisine->last_bin + 1, sizeof(FbmComplex));
  multisine->wave = calloc(multisine->size, sizeof(FbmComplex));
  multisine->plan = fbm_fourier_plan_new(multisine->size);
  return multisine->magnitudes && multisine->bins && multisine->wave && multisine->plan;
}

void fbm_multisine_free(FbmMultisine* multisine)
{
  free(multisine->magnitudes);
  free(multisine->bins);
  free(multisine->wave);
  fbm_fourier_plan_free(multisine->plan);
}

// A bin and its mirror image add up to twice the real part of either, so one side is enough. The
// bin at half the rate is its own image, and can only be real.
void fbm_multisine_synthesise(FbmMultisine* multisine)
{
  for (size_t k = 0; k < multisine->size; ++k) {
    multisine->wave[k] = (FbmComplex){0.0, 0.0};
  }
  for (size_t k = multisine->first_bin; k <= multisine->last_bin; ++k) {
    FbmComplex* bin = &multisine->bins[k];
    const bool is_real = 2 * k == multisine->size;
    const double length = sqrt(bin->re * bin->re + bin->im * bin->im);
    *bin = is_real || length == 0.0 ? (FbmComplex){copysign(1.0, bin->re), 0.0}
                                    : (FbmComplex){bin->re / length, bin->im / length};
    const double amplitude = (is_real ? 1.0 : 2.0) * multisine->magnitudes[k];
    multisine->wave[k] = (FbmComplex){amplitude * bin->re, -amplitude * bin->im};
  }
  fbm_fourier_plan_run(multisine->plan, multisine->wave);
}

static size_t find_peak(const FbmMultisine* multisine)
{
  size_t peak = 0;
  for (size_t i = 0; i < multisine->size; ++i) {
    peak = fabs(multisine->wave[i].re) > fabs(multisine->wave[peak].re) ? i : peak;
  }
  return peak;
}

static double crest_db(const FbmMultisine* multisine)
{
  return fbm_amplitude_db(fabs(multisine->wave[find_peak(multisine)].re));
}

// Clips the wave, and keeps the phases of the result with the original magnitudes, over and over.
// Going on in the direction of the last round, and clipping too far, both speed that up.
static void lower_crest(FbmMultisine* multisine, float* previous, double wanted_db,
                        uint32_t* rounds_left)
{
  const double limit = CLIP_SHARE * fbm_db_to_gain(wanted_db);
  for (bool is_first = true;
       *rounds_left && crest_db(multisine) > wanted_db + CLOSE_DB && !fbm_signals_pending();
       is_first = false) {
    --*rounds_left;
    for (size_t i = 0; i < multisine->size; ++i) {
      const double sample = multisine->wave[i].re;
      const double ahead = is_first ? sample : sample + MOMENTUM * (sample - (double)previous[i]);
      previous[i] = (float)sample;
      multisine->wave[i] =
          (FbmComplex){ahead + OVERCORRECTION * (fbm_clamp(ahead, -limit, limit) - ahead), 0.0};
    }
    fbm_fourier_plan_run(multisine->plan, multisine->wave);
    for (size_t k = multisine->first_bin; k <= multisine->last_bin; ++k) {
      multisine->bins[k] = multisine->wave[k];
    }
    fbm_multisine_synthesise(multisine);
  }
}

// Returns the peak's height if each sine keeps only `share` of its phase there.
static double peak_with(const FbmMultisine* multisine, const float* phases, double share)
{
  double height = 0.0;
  for (size_t k = multisine->first_bin; k <= multisine->last_bin; ++k) {
    const bool is_real = 2 * k == multisine->size;
    height += multisine->magnitudes[k] *
              (is_real ? (double)cosf(phases[k]) : 2.0 * (double)cosf((float)share * phases[k]));
  }
  return height;
}

// Turns every sine a little toward its own crest at the wave's highest sample.
static void raise_crest(FbmMultisine* multisine, float* phases, double wanted_db)
{
  const uint64_t peak = find_peak(multisine);
  const double sign = multisine->wave[peak].re < 0.0 ? FBM_PI : 0.0;
  for (size_t k = multisine->first_bin; k <= multisine->last_bin; ++k) {
    const double turned =
        2.0 * FBM_PI * (double)(k * peak % multisine->size) / (double)multisine->size;
    phases[k] = (float)remainder(
        atan2(multisine->bins[k].im, multisine->bins[k].re) + turned + sign, 2.0 * FBM_PI);
  }
  double low = 0.0;
  double high = 1.0;
  for (int i = 0; i < BISECTIONS; ++i) {
    const double share = (low + high) / 2.0;
    *(peak_with(multisine, phases, share) > fbm_db_to_gain(wanted_db) ? &low : &high) = share;
  }
  for (size_t k = multisine->first_bin; k <= multisine->last_bin && 2 * k < multisine->size; ++k) {
    const double angle = (low - 1.0) * (double)phases[k];
    multisine->bins[k] =
        fbm_complex_product(multisine->bins[k], (FbmComplex){cos(angle), sin(angle)});
  }
  fbm_multisine_synthesise(multisine);
}

FbmStatus fbm_multisine_set_crest(FbmMultisine* multisine, double wanted_db)
{
  float* scratch = fbm_allocate(multisine->size * sizeof(float));
  if (!scratch) {
    return FBM_FAILED;
  }
  uint32_t rounds_left = MAX_ROUNDS;
  for (int i = 0; i < MAX_TRIES && fabs(crest_db(multisine) - wanted_db) > CLOSE_DB; ++i) {
    lower_crest(multisine, scratch, wanted_db, &rounds_left);
    if (crest_db(multisine) < wanted_db - CLOSE_DB) {
      raise_crest(multisine, scratch, wanted_db);
    }
  }
  free(scratch);
  if (fbm_signals_pending()) {
    return FBM_FAILED;
  }
  if (fabs(crest_db(multisine) - wanted_db) > ACCEPTED_DB) {
    return FBM_REFUSE(
        "--crest: this spectrum gets no nearer to %gdB than %.1fdB; widen the band, or "
        "use a longer --duration",
        wanted_db, crest_db(multisine));
  }
  return FBM_DONE;
}
