#include "dsp/fourier/fft_kernels.h"

#include "dsp/simd/vector.h"

typedef struct {
  FbmVec re;
  FbmVec im;
} Complex;

FBM_INLINE Complex load(FbmComplexArray array, size_t at)
{
  return (Complex){fbm_vec_load(array.re + at), fbm_vec_load(array.im + at)};
}

FBM_INLINE void store(FbmComplexArray array, size_t at, Complex x)
{
  fbm_vec_store(array.re + at, x.re);
  fbm_vec_store(array.im + at, x.im);
}

FBM_INLINE Complex plus(Complex a, Complex b)
{
  return (Complex){a.re + b.re, a.im + b.im};
}

FBM_INLINE Complex minus(Complex a, Complex b)
{
  return (Complex){a.re - b.re, a.im - b.im};
}

FBM_INLINE Complex times(Complex a, Complex b)
{
  return (Complex){fbm_vec_fma(a.re, b.re, -(a.im * b.im)), fbm_vec_fma(a.re, b.im, a.im * b.re)};
}

// The inverse DFT of four values.
FBM_INLINE void butterfly(Complex out[4], Complex a, Complex b, Complex c, Complex d)
{
  const Complex even_sum = plus(a, c);
  const Complex even_difference = minus(a, c);
  const Complex odd_sum = plus(b, d);
  const Complex odd_turned = {d.im - b.im, b.re - d.re}; // i (b - d)
  out[0] = plus(even_sum, odd_sum);
  out[1] = plus(even_difference, odd_turned);
  out[2] = minus(even_sum, odd_sum);
  out[3] = minus(even_difference, odd_turned);
}

// Writes the first elements of eight vectors, then their second elements, and so on.
FBM_INLINE void store_interleaved(float* out, const FbmVec x[8])
{
#if FBM_VEC_WIDTH == 8
  FbmVec quads[8]; // element j of four vectors in the lower half, and j + 4 in the upper
  for (size_t i = 0; i < 8; i += 4) {
    const FbmVec low = _mm256_unpacklo_ps(x[i], x[i + 1]);
    const FbmVec high = _mm256_unpackhi_ps(x[i], x[i + 1]);
    const FbmVec next_low = _mm256_unpacklo_ps(x[i + 2], x[i + 3]);
    const FbmVec next_high = _mm256_unpackhi_ps(x[i + 2], x[i + 3]);
    quads[i] = _mm256_shuffle_ps(low, next_low, 0x44);
    quads[i + 1] = _mm256_shuffle_ps(low, next_low, 0xEE);
    quads[i + 2] = _mm256_shuffle_ps(high, next_high, 0x44);
    quads[i + 3] = _mm256_shuffle_ps(high, next_high, 0xEE);
  }
  for (size_t j = 0; j < 4; ++j) {
    fbm_vec_store(out + 8 * j, _mm256_permute2f128_ps(quads[j], quads[j + 4], 0x20));
    fbm_vec_store(out + 8 * j + 32, _mm256_permute2f128_ps(quads[j], quads[j + 4], 0x31));
  }
#elif FBM_VEC_WIDTH == 4
  for (size_t j = 0; j < 4; ++j) {
    fbm_vec_store(out + 8 * j, (FbmVec){x[0][j], x[1][j], x[2][j], x[3][j]});
    fbm_vec_store(out + 8 * j + 4, (FbmVec){x[4][j], x[5][j], x[6][j], x[7][j]});
  }
#else
  memcpy(out, x, 8 * sizeof(float));
#endif
}

static void radix8(FbmComplexArray out, FbmComplexArray in, const float* twiddles, uint32_t size)
{
  const size_t eighth = size / 8;
  const float root_half = (float)M_SQRT1_2;
  for (size_t p = 0; p < eighth; p += FBM_VEC_WIDTH) {
    Complex even[4];
    Complex odd[4];
    butterfly(even, load(in, p), load(in, p + 2 * eighth), load(in, p + 4 * eighth),
              load(in, p + 6 * eighth));
    butterfly(odd, load(in, p + eighth), load(in, p + 3 * eighth), load(in, p + 5 * eighth),
              load(in, p + 7 * eighth));
    // odd[k] turns by k eighths of a circle.
    odd[1] = (Complex){(odd[1].re - odd[1].im) * root_half, (odd[1].re + odd[1].im) * root_half};
    odd[2] = (Complex){-odd[2].im, odd[2].re};
    odd[3] = (Complex){(odd[3].re + odd[3].im) * -root_half, (odd[3].re - odd[3].im) * root_half};
    FbmVec re[8];
    FbmVec im[8];
#pragma GCC unroll 8
    for (size_t k = 0; k < 8; ++k) {
      Complex x = k < 4 ? plus(even[k], odd[k]) : minus(even[k - 4], odd[k - 4]);
      if (k > 0) {
        const float* cosines = twiddles + 2 * (k - 1) * eighth + p;
        x = times(x, (Complex){fbm_vec_load(cosines), fbm_vec_load(cosines + eighth)});
      }
      re[k] = x.re;
      im[k] = x.im;
    }
    store_interleaved(out.re + 8 * p, re);
    store_interleaved(out.im + 8 * p, im);
  }
}

static void radix4(FbmComplexArray out, FbmComplexArray in, const float* twiddles, uint32_t length,
                   uint32_t stride)
{
  const size_t quarter = (size_t)stride * (length / 4);
  for (size_t p = 0; p < length / 4; ++p, twiddles += 6) {
    Complex factors[3];
    for (size_t k = 0; k < 3; ++k) {
      factors[k] = (Complex){fbm_vec_splat(twiddles[2 * k]), fbm_vec_splat(twiddles[2 * k + 1])};
    }
    for (size_t q = 0; q < stride; q += FBM_VEC_WIDTH) {
      const size_t from = stride * p + q;
      const size_t to = 4 * p * stride + q;
      Complex x[4];
      butterfly(x, load(in, from), load(in, from + quarter), load(in, from + 2 * quarter),
                load(in, from + 3 * quarter));
      store(out, to, x[0]);
#pragma GCC unroll 3
      for (size_t k = 1; k < 4; ++k) {
        store(out, to + k * stride, p == 0 ? x[k] : times(x[k], factors[k - 1]));
      }
    }
  }
}

static void radix2(FbmComplexArray data, uint32_t size)
{
  for (size_t n = 0; n < size / 2; n += FBM_VEC_WIDTH) {
    const Complex a = load(data, n);
    const Complex b = load(data, n + size / 2);
    store(data, n, plus(a, b));
    store(data, n + size / 2, minus(a, b));
  }
}

const FbmFftKernels FBM_KERNELS(fbm_fft_kernels) = {radix8, radix4, radix2};
