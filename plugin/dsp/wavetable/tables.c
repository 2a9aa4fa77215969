// A real signal of N points goes through a complex FFT of N / 2, with its even points as the real
// parts and its odd ones as the imaginary parts.
#include "dsp/wavetable/tables.h"

#include "dsp/fourier/fft.h"
#include "dsp/memory.h"
#include "dsp/wavetable/phasor.h"
#include "dsp/wavetable/rows.h"

// A band that holds next to nothing of its wave is raised by no more than 60 dB.
#define MAX_GAIN 1000.0

enum {
  MIN_BITS = 7,
  MAX_BITS = 13,
  CYCLE_BITS = 12,
  MAX_POINTS = 1 << MAX_BITS,
  MAX_BIN = MAX_POINTS / 8, // no harmonic lies higher, counted in the largest table's bins
  POINTS_PER_HARMONIC = 11, // puts the spline's images 80 dB under the harmonic that makes them
};

_Static_assert(FBM_CYCLE_POINTS == 1 << CYCLE_BITS && FBM_MAX_HARMONIC * 8 <= FBM_CYCLE_POINTS,
               "the transforms are laid out for these sizes");

struct FbmTableMaker {
  FbmFft ffts[MAX_BITS + 1];  // by the bits of the real signal
  float cosines[MAX_BIN + 1]; // of a bin's advance in phase from one point to the next
  float sines[MAX_BIN + 1];
  float spline_boosts[MAX_BIN + 1]; // 1 / sinc^4
  FBM_ALIGNED float memory[];       // for the FFTs
};

uint32_t fbm_table_band_harmonics(uint32_t band)
{
  static const uint16_t counts[FBM_BAND_COUNT] = {0,  1,  2,  3,  4,   6,   8,   11,  16, 23,
                                                  32, 45, 64, 91, 128, 181, 256, 362, 512};
  return counts[band];
}

uint32_t fbm_table_band_bits(uint32_t band)
{
  const uint32_t points = POINTS_PER_HARMONIC * fbm_table_band_harmonics(band);
  return points <= 1U << MIN_BITS ? MIN_BITS : 32 - (uint32_t)__builtin_clz(points - 1);
}

uint32_t fbm_table_band_within(double most)
{
  uint32_t band = FBM_BAND_COUNT - 1;
  while (fbm_table_band_harmonics(band) > most) {
    --band;
  }
  return band;
}

// In floats, rounded up so that the next one starts on a cache line.
static size_t fft_memory(uint32_t bits)
{
  return (fbm_fft_memory(1U << (bits - 1)) + FBM_CACHE_LINE) / FBM_CACHE_LINE * FBM_CACHE_LINE;
}

FbmTableMaker* fbm_table_maker_new(FbmIsa isa)
{
  size_t size = 0;
  for (uint32_t bits = MIN_BITS; bits <= MAX_BITS; ++bits) {
    size += fft_memory(bits);
  }
  FbmTableMaker* maker = fbm_allocate_aligned(sizeof(FbmTableMaker) + size * sizeof(float));
  if (!maker) {
    return NULL;
  }
  float* memory = maker->memory;
  for (uint32_t bits = MIN_BITS; bits <= MAX_BITS; memory += fft_memory(bits++)) {
    fbm_fft_init(&maker->ffts[bits], 1U << (bits - 1), isa, memory);
  }
  FbmPhasor phasor = fbm_phasor(1.0, MAX_POINTS);
  for (uint32_t bin = 0; bin <= MAX_BIN; ++bin, fbm_phasor_step(&phasor)) {
    maker->cosines[bin] = (float)phasor.x;
    maker->sines[bin] = (float)phasor.y;
    maker->spline_boosts[bin] = (float)pow(fbm_sinc((double)bin / MAX_POINTS), -4.0);
  }
  return maker;
}

void fbm_table_maker_free(FbmTableMaker* maker)
{
  free(maker);
}

// Writes each band's mean product, before its gain.
static void multiply(const FbmHarmonics* a, const FbmHarmonics* b, double lead, double* products)
{
  FbmPhasor shift = lead == 0.0 ? fbm_phasor(1.0, INFINITY) : fbm_phasor(1.0, 1.0 / lead);
  double sum = 0.0;
  for (uint32_t band = 0, k = 1; band < FBM_BAND_COUNT; ++band) {
    for (; k <= fbm_table_band_harmonics(band); ++k) {
      const float in_phase = a->real[k] * b->real[k] + a->imaginary[k] * b->imaginary[k];
      const float quadrature = a->imaginary[k] * b->real[k] - a->real[k] * b->imaginary[k];
      if (lead != 0.0) {
        fbm_phasor_step(&shift);
      }
      sum += (double)in_phase * shift.x + (double)quadrature * shift.y;
    }
    products[band] = 2.0 * sum;
  }
}

void fbm_harmonics_find(FbmTableMaker* maker, const float* cycle, FbmHarmonics* harmonics)
{
  FbmFft* fft = &maker->ffts[CYCLE_BITS];
  for (size_t n = 0; n < FBM_CYCLE_POINTS / 2; ++n) {
    fft->data.re[n] = cycle[2 * n];
    fft->data.im[n] = cycle[2 * n + 1];
  }
  fbm_fft_forward(fft);
  // A bin and its mirror give the transforms of the even and the odd points, which are a point
  // apart.
  const FbmComplexArray z = fft->data;
  for (uint32_t k = 1, mirror = FBM_CYCLE_POINTS / 2 - 1; k <= FBM_MAX_HARMONIC; ++k, --mirror) {
    const float cosine = maker->cosines[k << (MAX_BITS - CYCLE_BITS)];
    const float sine = maker->sines[k << (MAX_BITS - CYCLE_BITS)];
    const float even[] = {z.re[k] + z.re[mirror], z.im[k] - z.im[mirror]};
    const float odd[] = {z.im[k] + z.im[mirror], z.re[mirror] - z.re[k]};
    harmonics->real[k] = (even[0] + odd[0] * cosine + odd[1] * sine) / (2 * FBM_CYCLE_POINTS);
    harmonics->imaginary[k] = (even[1] + odd[1] * cosine - odd[0] * sine) / (2 * FBM_CYCLE_POINTS);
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
  const uint32_t bits = fbm_table_band_bits(band);
  const uint32_t points = 1U << bits;
  FbmFft* fft = &maker->ffts[bits];
  const FbmComplexArray z = fft->data;
  memset(z.re, 0, points / 2 * sizeof(float));
  memset(z.im, 0, points / 2 * sizeof(float));
  // A harmonic and its mirror are each multiplied by 1 + i times their advance over one point.
  for (uint32_t k = 1, mirror = points / 2 - 1; k <= fbm_table_band_harmonics(band);
       ++k, --mirror) {
    const uint32_t bin = k * (MAX_POINTS >> bits);
    const float gain = harmonics->gains[band] * maker->spline_boosts[bin];
    const float real = gain * harmonics->real[k];
    const float imaginary = gain * harmonics->imaginary[k];
    const float cosine = maker->cosines[bin];
    const float sine = maker->sines[bin];
    z.re[k] = real * (1.0F - sine) - imaginary * cosine;
    z.im[k] = real * cosine + imaginary * (1.0F - sine);
    z.re[mirror] = real * (1.0F + sine) + imaginary * cosine;
    z.im[mirror] = real * cosine - imaginary * (1.0F + sine);
  }
  fbm_fft_inverse(fft);
  for (size_t n = 0; n < points / 2; ++n) {
    table[2 * n + 1] = fft->data.re[n];
    table[2 * n + 2] = fft->data.im[n];
  }
  table[0] = table[points];
  table[points + 1] = table[1];
  table[points + 2] = table[2];
}
