#include "dsp/wavetable/fourier_kernels.h"

#include "dsp/simd/vector.h"

enum {
  COLUMNS = FBM_FOURIER_COLUMNS,
  ROWS = FBM_FOURIER_ROWS,
};

typedef struct {
  FbmVec real;
  FbmVec imaginary;
} Complex;

FBM_INLINE Complex times(Complex x, float real, float imaginary)
{
  return (Complex){x.real * real - x.imaginary * imaginary,
                   x.real * imaginary + x.imaginary * real};
}

FBM_INLINE Complex load(const FbmFourier* fourier, uint32_t row, uint32_t column)
{
  return (Complex){fbm_vec_load(fourier->rows[row].real + column),
                   fbm_vec_load(fourier->rows[row].imaginary + column)};
}

FBM_INLINE void store_sum(FbmFourier* fourier, uint32_t row, uint32_t column, Complex a, Complex b)
{
  fbm_vec_store(fourier->rows[row].real + column, a.real + b.real);
  fbm_vec_store(fourier->rows[row].imaginary + column, a.imaginary + b.imaginary);
}

// An inverse radix-2 FFT down each column, in place, from rows in bit-reversed order.
static void transform_columns(FbmFourier* fourier, uint32_t rows)
{
  for (uint32_t half = 1; half < rows; half *= 2) {
    const uint32_t step = FBM_FOURIER_MAX_POINTS / (2 * half);
    for (uint32_t j = 0; j < half; ++j) {
      const float cosine = fourier->cosines[j * step];
      const float sine = fbm_fourier_sine(fourier, j * step);
      for (uint32_t row = j; row < rows; row += 2 * half) {
        for (uint32_t c = 0; c < COLUMNS; c += FBM_VEC_WIDTH) {
          const Complex even = load(fourier, row, c);
          const Complex odd = times(load(fourier, row + half, c), cosine, sine);
          store_sum(fourier, row, c, even, odd);
          store_sum(fourier, row + half, c, even, (Complex){-odd.real, -odd.imaginary});
        }
      }
    }
  }
}

// The cycle is real, so its forward transform is the conjugate of its inverse one.
static void analyse(FbmFourier* fourier, const float* cycle, float* real, float* imaginary)
{
  for (uint32_t row = 0; row < ROWS; ++row) {
    FbmFourierRow* to = &fourier->rows[fourier->bit_reversed[row]];
    memcpy(to->real, cycle + COLUMNS * row, sizeof(to->real));
    memset(to->imaginary, 0, sizeof(to->imaginary));
  }
  transform_columns(fourier, ROWS);
  for (uint32_t k = 1; k <= ROWS; ++k) {
    const float* cosines = fourier->column_cosines[k * (FBM_FOURIER_MAX_STEP / ROWS)];
    const float* sines = fourier->column_sines[k * (FBM_FOURIER_MAX_STEP / ROWS)];
    const float* x = fourier->rows[k % ROWS].real;
    const float* y = fourier->rows[k % ROWS].imaginary;
    float sums[2] = {0};
    for (uint32_t c = 0; c < COLUMNS; ++c) {
      sums[0] += x[c] * cosines[c] - y[c] * sines[c];
      sums[1] -= x[c] * sines[c] + y[c] * cosines[c];
    }
    real[k] = sums[0] / (ROWS * COLUMNS);
    imaginary[k] = sums[1] / (ROWS * COLUMNS);
  }
}

// A row holds 16 points: eight in its real part and the next eight in its imaginary part. So each
// harmonic, and its mirror at the negative frequency, is multiplied by 1 + i times its advance in
// phase over eight points.
static void synthesise(FbmFourier* fourier, const float* real, const float* imaginary,
                       uint32_t count, uint32_t bits, float* points)
{
  const uint32_t rows = (1U << bits) / (2 * COLUMNS);
  const uint32_t shift = FBM_FOURIER_MAX_BITS - bits;
  memset(fourier->rows, 0, rows * sizeof(FbmFourierRow));
  for (uint32_t k = 1; k <= count; ++k) {
    const uint32_t step = k << shift;
    const float cosine = fourier->cosines[COLUMNS * step % FBM_FOURIER_MAX_POINTS];
    const float sine = fbm_fourier_sine(fourier, COLUMNS * step);
    const uint32_t row = fourier->bit_reversed[step % ROWS];
    const uint32_t mirror = fourier->bit_reversed[(0U - step) % ROWS];
    for (uint32_t c = 0; c < COLUMNS; c += FBM_VEC_WIDTH) {
      const Complex x = times((Complex){fbm_vec_load(fourier->column_cosines[step] + c),
                                        fbm_vec_load(fourier->column_sines[step] + c)},
                              real[k], imaginary[k]);
      store_sum(fourier, row, c, load(fourier, row, c), times(x, 1.0F - sine, cosine));
      store_sum(fourier, mirror, c, load(fourier, mirror, c),
                times((Complex){x.real, -x.imaginary}, 1.0F + sine, cosine));
    }
  }
  transform_columns(fourier, rows);
  memcpy(points, fourier->rows, rows * sizeof(FbmFourierRow));
}

const FbmFourierKernels FBM_KERNELS(fbm_fourier_kernels) = {analyse, synthesise};
