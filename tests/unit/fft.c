// The complex FFT, against FFTW in double precision, on every vector path.
#include "dsp/fourier/fft.h"
#include "dsp/memory.h"
#include "support/test.h"

#include <fftw3.h>

enum {
  LARGEST_SIZE = 1 << 17
};

// Returns the power of the error over that of the right transform, in dB.
static double error_db(uint32_t size, FbmIsa isa, int sign)
{
  float* memory = non_null(fbm_allocate_aligned(fbm_fft_memory(size) * sizeof(float)));
  fftw_complex* right = non_null(fftw_alloc_complex(size));
  fftw_plan plan = fftw_plan_dft_1d((int)size, right, right, sign, FFTW_ESTIMATE);
  FbmFft fft;
  fbm_fft_init(&fft, size, isa, memory);
  Dice dice = {size, 0};
  double error = 0.0;
  double power = 0.0;
  for (uint32_t turn = 0; turn < 2; ++turn) { // the second begins with the arrays swapped
    for (uint32_t n = 0; n < size; ++n) {
      right[n][0] = (double)(fft.data.re[n] = (float)roll(&dice, -1.0, 1.0));
      right[n][1] = (double)(fft.data.im[n] = (float)roll(&dice, -1.0, 1.0));
    }
    fftw_execute(plan);
    (sign == FFTW_FORWARD ? fbm_fft_forward : fbm_fft_inverse)(&fft);
    for (uint32_t k = 0; k < size; ++k) {
      const double re = (double)fft.data.re[k] - right[k][0];
      const double im = (double)fft.data.im[k] - right[k][1];
      error += re * re + im * im;
      power += right[k][0] * right[k][0] + right[k][1] * right[k][1];
    }
  }
  fftw_destroy_plan(plan);
  fftw_free(right);
  free(memory);
  return 10.0 * log10(error / power);
}

TEST(every_size_in_both_directions_is_right_to_a_floats_precision)
{
  for (FbmIsa isa = 0; isa < fbm_isa_count(); ++isa) {
    for (uint32_t size = FBM_FFT_MIN_SIZE; size <= LARGEST_SIZE; size *= 2) {
      assert_below(error_db(size, isa, FFTW_FORWARD), -130);
      assert_below(error_db(size, isa, FFTW_BACKWARD), -130);
    }
  }
}

RUN_TESTS(cmocka_unit_test(every_size_in_both_directions_is_right_to_a_floats_precision))
