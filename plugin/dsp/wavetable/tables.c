#include "dsp/wavetable/tables.h"

#include "dsp/wavetable/fourier_kernels.h"
#include "dsp/wavetable/phasor.h"
#include "dsp/wavetable/rows.h"

// A band that holds next to nothing of its wave is raised by no more than 60 dB.
#define MAX_GAIN 1000.0

enum {
  MIN_BITS = 7,
  MAX_POINTS = FBM_FOURIER_MAX_POINTS,
  POINTS_A_HARMONIC = 11, // puts the spline's images 80 dB under the harmonic that makes them
};

_Static_assert(FBM_CYCLE_POINTS == FBM_FOURIER_ROWS * FBM_FOURIER_COLUMNS &&
                   FBM_MAX_HARMONIC * FBM_FOURIER_COLUMNS == FBM_CYCLE_POINTS,
               "the transforms are laid out for these sizes");

struct FbmTableMaker {
  FbmFourier fourier;
  const FbmFourierKernels* kernels;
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
  const uint32_t points = POINTS_A_HARMONIC * fbm_band_harmonics(band);
  return points <= 1U << MIN_BITS ? MIN_BITS : 32 - (uint32_t)__builtin_clz(points - 1);
}

uint32_t fbm_band_within(double most)
{
  uint32_t band = FBM_BAND_COUNT - 1;
  while (fbm_band_harmonics(band) > most) {
    --band;
  }
  return band;
}

static void init_fourier(FbmFourier* fourier)
{
  FbmPhasor phasor = fbm_phasor(1.0, MAX_POINTS);
  for (uint32_t angle = 0; angle < MAX_POINTS; ++angle, fbm_phasor_step(&phasor)) {
    fourier->cosines[angle] = (float)phasor.x;
  }
  for (uint32_t step = 0; step <= FBM_FOURIER_MAX_STEP; ++step) {
    for (uint32_t column = 0; column < FBM_FOURIER_COLUMNS; ++column) {
      fourier->column_cosines[step][column] = fourier->cosines[step * column];
      fourier->column_sines[step][column] = fbm_fourier_sine(fourier, step * column);
    }
  }
  for (uint32_t row = 1; row < FBM_FOURIER_ROWS; ++row) {
    fourier->bit_reversed[row] =
        (uint16_t)((fourier->bit_reversed[row / 2] + row % 2 * FBM_FOURIER_ROWS) / 2);
  }
}

FbmTableMaker* fbm_table_maker_new(FbmIsa isa)
{
  FbmTableMaker* maker = fbm_allocate_aligned(sizeof(FbmTableMaker));
  if (!maker) {
    return NULL;
  }
  maker->kernels = fbm_fourier_kernels(isa);
  init_fourier(&maker->fourier);
  for (uint32_t k = 0; k <= MAX_POINTS / 8; ++k) {
    maker->spline_boosts[k] = (float)pow(fbm_sinc((double)k / MAX_POINTS), -4.0);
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
    for (; k <= fbm_band_harmonics(band); ++k) {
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
  maker->kernels->analyse(&maker->fourier, cycle, harmonics->real, harmonics->imaginary);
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
  const uint32_t count = fbm_band_harmonics(band);
  float real[FBM_MAX_HARMONIC + 1];
  float imaginary[FBM_MAX_HARMONIC + 1];
  for (uint32_t k = 0; k <= count; ++k) {
    const float gain = harmonics->gains[band] * maker->spline_boosts[k * (MAX_POINTS >> bits)];
    real[k] = gain * harmonics->real[k];
    imaginary[k] = gain * harmonics->imaginary[k];
  }
  maker->kernels->synthesise(&maker->fourier, real, imaginary, count, bits, table + 1);
  table[0] = table[points];
  table[points + 1] = table[1];
  table[points + 2] = table[2];
}
