#include "dsp/ambience/bin_kernels.h"

#include "dsp/simd/exponential.h"
#include "dsp/simd/shuffle.h"
#include "dsp/simd/sine.h"

static void spread_bands(float* out, const float* bands, const FbmBinMap* map)
{
  // A stretch between two centres may end within a vector. The next one overwrites the excess.
  size_t first = 0;
  for (size_t b = 0; b <= FBM_BANDS; ++b) {
    const size_t end = map->ends[b];
    const FbmVec lower = fbm_vec_splat(bands[b > 0 ? b - 1 : b]);
    const FbmVec rise = fbm_vec_splat(bands[b < FBM_BANDS ? b : b - 1]) - lower;
    for (size_t k = first; k < end; k += FBM_VEC_WIDTH) {
      fbm_vec_store(out + k, fbm_vec_fma(fbm_vec_load(map->upper_share + k), rise, lower));
    }
    first = end;
  }
}

static void multiply(float* out, const float* a, const float* b, uint32_t count)
{
  for (size_t k = 0; k < count; k += FBM_VEC_WIDTH) {
    fbm_vec_store(out + k, fbm_vec_load(a + k) * fbm_vec_load(b + k));
  }
}

static void multiply_add(float* out, const float* a, const float* b, uint32_t count)
{
  for (size_t k = 0; k < count; k += FBM_VEC_WIDTH) {
    fbm_vec_add_to(out + k, fbm_vec_load(a + k) * fbm_vec_load(b + k));
  }
}

static void click(FbmComplexArray out, uint32_t phase, uint32_t delay, const float* dispersion,
                  float scale, uint32_t count)
{
  FbmBits straight = phase - fbm_bits_count(0) * delay;
  for (size_t k = 0; k < count; k += FBM_VEC_WIDTH) {
    // Units of 2^-16 cycle keep the whole cycles from overflowing. The shift then drops them.
    const FbmInts bend = fbm_vec_truncate(fbm_vec_load(dispersion + k) * (scale * 0x1p16F));
    const FbmBits angle = straight - ((FbmBits)bend << 16U);
    fbm_vec_store(out.re + k, fbm_vec_cosine(angle) * (float)M_SQRT2);
    fbm_vec_store(out.im + k, fbm_vec_sine(angle) * (float)M_SQRT2);
    straight -= FBM_VEC_WIDTH * delay;
  }
}

FBM_INLINE FbmVec amplitude(const FbmBinSource* source, size_t channel, size_t k)
{
  // Interpolation can round a power of zero to just below it.
  return fbm_vec_sqrt(fbm_vec_abs(fbm_vec_load(source->power[channel] + k))) *
         source->gain[channel];
}

static void add_source(const FbmComplexArray spectra[2], const FbmBinSource* source,
                       const FbmBinCoherence* coherence, uint32_t count)
{
  const FbmComplexArray left = spectra[0];
  const FbmComplexArray right = spectra[1];
  const FbmBinSource from = *source;
  const FbmBinCoherence mix = *coherence;
  for (size_t k = 0; k < count; k += FBM_VEC_WIDTH) {
    const FbmVec re = fbm_vec_load(from.noise[0].re + k);
    const FbmVec im = fbm_vec_load(from.noise[0].im + k);
    const FbmVec shared_re = fbm_vec_load(mix.shared.re + k);
    const FbmVec shared_im = fbm_vec_load(mix.shared.im + k);
    const FbmVec own = fbm_vec_load(mix.own + k);
    const FbmVec right_re = fbm_vec_fma(
        shared_re, re, fbm_vec_fma(-shared_im, im, own * fbm_vec_load(from.noise[1].re + k)));
    const FbmVec right_im = fbm_vec_fma(
        shared_re, im, fbm_vec_fma(shared_im, re, own * fbm_vec_load(from.noise[1].im + k)));
    const FbmVec left_gain = amplitude(&from, 0, k);
    const FbmVec right_gain = amplitude(&from, 1, k);
    fbm_vec_add_to(left.re + k, left_gain * re);
    fbm_vec_add_to(left.im + k, left_gain * im);
    fbm_vec_add_to(right.re + k, right_gain * right_re);
    fbm_vec_add_to(right.im + k, right_gain * right_im);
  }
}

FBM_INLINE FbmVec load_and_clear(float* from)
{
  const FbmVec x = fbm_vec_load(from);
  fbm_vec_store(from, fbm_vec_splat(0.0F));
  return x;
}

static void pack(FbmComplexArray out, const FbmComplexArray spectra[2], uint32_t count,
                 uint32_t size)
{
  const FbmComplexArray left = spectra[0];
  const FbmComplexArray right = spectra[1];
  const FbmInts backwards = (FBM_VEC_WIDTH - 1) - (FbmInts)fbm_bits_count(0);
  memset(out.re + count, 0, (size - 2 * count + 1) * sizeof(float));
  memset(out.im + count, 0, (size - 2 * count + 1) * sizeof(float));
  for (size_t k = 0; k < count; k += FBM_VEC_WIDTH) {
    // Bin k is left + i right, and bin size - k is the same sum of their conjugates.
    const FbmVec left_re = load_and_clear(left.re + k);
    const FbmVec left_im = load_and_clear(left.im + k);
    const FbmVec right_re = load_and_clear(right.re + k);
    const FbmVec right_im = load_and_clear(right.im + k);
    const size_t mirror = size - k - (FBM_VEC_WIDTH - 1);
    fbm_vec_store(out.re + k, left_re - right_im);
    fbm_vec_store(out.im + k, left_im + right_re);
    fbm_vec_store(out.re + mirror, fbm_vec_permute(left_re + right_im, backwards));
    fbm_vec_store(out.im + mirror, fbm_vec_permute(right_re - left_im, backwards));
  }
}

static void overlap_add(float* sum, const float* fft_frame, const float* window, uint32_t hop)
{
  for (size_t n = 0; n < hop; n += FBM_VEC_WIDTH) {
    fbm_vec_store(sum + n, fbm_vec_fma(fbm_vec_load(fft_frame + n), fbm_vec_load(window + n),
                                       fbm_vec_load(sum + hop + n)));
    fbm_vec_store(sum + hop + n,
                  fbm_vec_load(fft_frame + hop + n) * fbm_vec_load(window + hop + n));
  }
}

static void sum3(float* out, const float* a, const float* b, const float* c, uint32_t count)
{
  for (size_t n = 0; n < count; n += FBM_VEC_WIDTH) {
    fbm_vec_store(out + n, fbm_vec_load(a + n) + fbm_vec_load(b + n) + fbm_vec_load(c + n));
  }
}

const FbmBinKernels FBM_KERNELS(fbm_bin_kernels) = {
    spread_bands, multiply, multiply_add, click, add_source, pack, overlap_add, sum3,
};
