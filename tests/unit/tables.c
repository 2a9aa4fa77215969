// The wavetables' Fourier transforms, against FFTW in double precision, on every vector path.
#include "dsp/wavetable/tables.h"
#include "dsp/wavetable/rows.h"
#include "support/test.h"

#include <fftw3.h>

enum {
  MAX_POINTS = 8192
};

typedef struct {
  double signal[MAX_POINTS];
  fftw_complex bins[MAX_POINTS / 2 + 1];
} Reference;

static void transform(Reference* reference, const float* x, uint32_t count)
{
  fftw_plan plan =
      fftw_plan_dft_r2c_1d((int)count, reference->signal, reference->bins, FFTW_ESTIMATE);
  for (uint32_t n = 0; n < count; ++n) {
    reference->signal[n] = (double)x[n] / count;
  }
  fftw_execute(plan);
  fftw_destroy_plan(plan);
}

// A cubic B-spline's response is sinc^4, which the table makes up for.
static void check_table(Reference* reference, const FbmHarmonics* harmonics, uint32_t band,
                        const float* table)
{
  const uint32_t points = 1U << fbm_table_band_bits(band);
  transform(reference, table + 1, points);
  for (uint32_t k = 0; k <= points / 2; ++k) {
    const uint32_t held = k <= fbm_table_band_harmonics(band) ? k : 0;
    const double gain = (double)harmonics->gains[band] / pow(fbm_sinc((double)k / points), 4);
    assert_near(reference->bins[k][0], held ? gain * (double)harmonics->real[k] : 0, 3e-7);
    assert_near(reference->bins[k][1], held ? gain * (double)harmonics->imaginary[k] : 0, 3e-7);
  }
}

TEST(a_cycle_gives_its_harmonics_and_each_table_holds_its_band_and_nothing_else)
{
  Reference* reference = non_null(malloc(sizeof(Reference)));
  Dice dice = {1, 0};
  for (FbmIsa isa = 0; isa < fbm_isa_count(); ++isa) {
    FbmTableMaker* maker = non_null(fbm_table_maker_new(isa));
    float cycle[FBM_CYCLE_POINTS];
    for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n) {
      cycle[n] = (float)roll(&dice, -1.5, 2);
    }
    FbmHarmonics harmonics = {0};
    fbm_harmonics_find(maker, cycle, &harmonics);
    transform(reference, cycle, FBM_CYCLE_POINTS);
    for (uint32_t k = 1; k <= FBM_MAX_HARMONIC; ++k) {
      assert_near(harmonics.real[k], reference->bins[k][0], 3e-8);
      assert_near(harmonics.imaginary[k], reference->bins[k][1], 3e-8);
    }
    for (uint32_t band = 1; band < FBM_BAND_COUNT; ++band) {
      float table[MAX_POINTS + FBM_TABLE_GUARD];
      fbm_table_make(maker, &harmonics, band, table);
      check_table(reference, &harmonics, band, table);
    }
    fbm_table_maker_free(maker);
  }
  free(reference);
}

RUN_TESTS(
    cmocka_unit_test(a_cycle_gives_its_harmonics_and_each_table_holds_its_band_and_nothing_else))
