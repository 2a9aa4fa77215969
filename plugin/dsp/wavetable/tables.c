// KissFFT allocates while it transforms only in place, or for a radix above 5. These sizes are
// powers of two, and its real transforms work out of place.
#include "dsp/wavetable/tables.h"

#include "dsp/wavetable/phasor.h"
#include "dsp/wavetable/rows.h"

#include <kiss_fftr.h>

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

// A band that holds next to nothing of its wave is raised by no more than 60 dB.
#define MAX_GAIN 1000.0

enum {
  MIN_BITS = 7,
  MAX_BITS = 13,
  MAX_POINTS = 1 << MAX_BITS,
  POINTS_A_HARMONIC = 11, // puts the spline's images 80 dB under the harmonic that makes them
};

struct FbmTableMaker {
  kiss_fftr_cfg forward;
  kiss_fftr_cfg inverses[MAX_BITS + 1];
  kiss_fft_cpx bins[MAX_POINTS / 2 + 1];
  float spline_boosts[MAX_POINTS / 8 + 1]; // 1 / sinc^4, by the bins of the largest table
};

uint32_t fbm_band_harmonics(uint32_t band)
{
  static const uint16_t counts[FBM_BAND_COUNT] = {0,  1,  2,  3,  4,   6,   8,   11,  16, 23,
                                                  32, 45, 64, 91, 128, 181, 256, 362, 512};
  return counts[band];
}

uint32_t fbm_band_bits(uint32_t band)
{
  uint32_t bits = MIN_BITS;
  while (1U << bits < POINTS_A_HARMONIC * fbm_band_harmonics(band)) {
    ++bits;
  }
  return bits;
}

uint32_t fbm_band_within(double most)
{
  uint32_t band = FBM_BAND_COUNT - 1;
  while (fbm_band_harmonics(band) > most) {
    --band;
  }
  return band;
}

FbmTableMaker* fbm_table_maker_new(void)
{
  FbmTableMaker* maker = calloc(1, sizeof(FbmTableMaker));
  if (!maker) {
    return NULL;
  }
  maker->forward = kiss_fftr_alloc(FBM_CYCLE_POINTS, 0, NULL, NULL);
  bool whole = maker->forward;
  for (uint32_t bits = MIN_BITS; bits <= MAX_BITS; ++bits) {
    maker->inverses[bits] = kiss_fftr_alloc((int)(1U << bits), 1, NULL, NULL);
    whole = whole && maker->inverses[bits];
  }
  if (!whole) {
    fbm_table_maker_free(maker);
    return NULL;
  }
  for (uint32_t k = 0; k <= MAX_POINTS / 8; ++k) {
    maker->spline_boosts[k] = (float)pow(fbm_sinc((double)k / MAX_POINTS), -4.0);
  }
  return maker;
}

void fbm_table_maker_free(FbmTableMaker* maker)
{
  if (maker) {
    kiss_fftr_free(maker->forward);
    for (uint32_t bits = MIN_BITS; bits <= MAX_BITS; ++bits) {
      kiss_fftr_free(maker->inverses[bits]);
    }
    free(maker);
  }
}

// Writes each band's mean product, before its gain.
static void multiply(const FbmHarmonics* a, const FbmHarmonics* b, double lead, double* products)
{
  FbmPhasor shift = lead == 0.0 ? fbm_phasor(1.0, INFINITY) : fbm_phasor(1.0, 1.0 / lead);
  double sum = 0.0;
  for (uint32_t band = 0, k = 1; band < FBM_BAND_COUNT; ++band) {
    for (; k <= fbm_band_harmonics(band); ++k) {
      const float in_phase = a->real[k] * b->real[k] + a->imaginary[k] * b->imaginary[k];
      const float quadrature = a->imaginary[k] * b->real[k] - a->real[k] * b->imaginary[k];
      fbm_phasor_step(&shift);
      sum += (double)in_phase * shift.x + (double)quadrature * shift.y;
    }
    products[band] = 2.0 * sum;
  }
}

void fbm_harmonics_find(FbmTableMaker* maker, const float* cycle, FbmHarmonics* harmonics)
{
  kiss_fftr(maker->forward, cycle, maker->bins);
  for (uint32_t k = 1; k <= FBM_MAX_HARMONIC; ++k) {
    harmonics->real[k] = maker->bins[k].r / FBM_CYCLE_POINTS;
    harmonics->imaginary[k] = maker->bins[k].i / FBM_CYCLE_POINTS;
  }
  double powers[FBM_BAND_COUNT];
  multiply(harmonics, harmonics, 0.0, powers);
  for (uint32_t band = 0; band < FBM_BAND_COUNT; ++band) {
    harmonics->gains[band] = (float)(1.0 / fmax(sqrt(powers[band]), 1.0 / MAX_GAIN));
  }
}

void fbm_harmonics_correlate(const FbmHarmonics* a, const FbmHarmonics* b, double lead,
                             float* correlations)
{
  double products[FBM_BAND_COUNT];
  multiply(a, b, lead, products);
  for (uint32_t band = 0; band < FBM_BAND_COUNT; ++band) {
    correlations[band] = (float)products[band] * a->gains[band] * b->gains[band];
  }
}

void fbm_table_make(FbmTableMaker* maker, const FbmHarmonics* harmonics, uint32_t band,
                    float* table)
{
  const uint32_t bits = fbm_band_bits(band);
  const uint32_t points = 1U << bits;
  memset(maker->bins, 0, (points / 2 + 1) * sizeof(kiss_fft_cpx));
  for (uint32_t k = 1; k <= fbm_band_harmonics(band); ++k) {
    const float gain = harmonics->gains[band] * maker->spline_boosts[k << (MAX_BITS - bits)];
    maker->bins[k] = (kiss_fft_cpx){gain * harmonics->real[k], gain * harmonics->imaginary[k]};
  }
  kiss_fftri(maker->inverses[bits], maker->bins, table + 1);
  table[0] = table[points];
  table[points + 1] = table[1];
  table[points + 2] = table[2];
}
