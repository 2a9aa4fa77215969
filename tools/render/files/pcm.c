#include "render/files/pcm.h"

#include "dsp/random.h"

#include <math.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

typedef union {
  float value;
  int32_t bits;
} FloatBits;

static inline int32_t least(int32_t a, int32_t b)
{
  return a < b ? a : b;
}

// GCC vectorises neither a comparison of floats nor lrintf(). So the magnitude is clamped as an
// integer, which works because the bits of positive floats sort as their values do.
static inline int32_t round_within(float steps, float full_scale)
{
  FloatBits bounded = {steps};
  bounded.bits =
      (bounded.bits & INT32_MIN) | least(bounded.bits & INT32_MAX, (FloatBits){full_scale}.bits);
  const int32_t whole = (int32_t)bounded.value;
  const int32_t rounded = whole + (int32_t)(2.0F * (bounded.value - (float)whole));
  return least(rounded, (int32_t)full_scale - 1);
}

FBM_WIDE_LOOP static void quantise_dithered(FbmPcm* restrict pcm, const FbmBlock* restrict block,
                                            const FbmFormat* format, uint32_t bit_count)
{
  const FbmKey key = fbm_random_bits(1 + format->stem, format->seed);
  const uint64_t start = (format->start_frame + block->first_frame) * block->channels;
  const float full_scale = (float)(1U << (bit_count - 1));
  const int32_t step = (int32_t)(1U << (32 - bit_count));
  for (size_t i = 0; i < pcm->count; ++i) {
    const uint64_t bits = fbm_random_bits(key, start + i);
    pcm->words[i] = (int32_t)(bits >> 48U) - (int32_t)(bits & 0xFFFFU); // triangular
  }
  for (size_t i = 0; i < pcm->count; ++i) {
    const float dither_steps = (float)pcm->words[i] * 0x1p-16F;
    pcm->words[i] = round_within(block->samples[i] * full_scale + dither_steps, full_scale) * step;
  }
}

FBM_WIDE_LOOP static void quantise_plain(FbmPcm* restrict pcm, const FbmBlock* restrict block,
                                         uint32_t bit_count)
{
  const float full_scale = (float)(1U << (bit_count - 1));
  const uint32_t shift = 32 - bit_count;
  for (size_t i = 0; i < pcm->count; ++i) {
    pcm->words[i] =
        (int32_t)((uint32_t)round_within(block->samples[i] * full_scale, full_scale) << shift);
  }
}

static double precise_sample(const FbmBlock* block, size_t index)
{
  return block->precise ? block->precise[index] : (double)block->samples[index];
}

void fbm_pcm_quantise(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format)
{
  pcm->count = (size_t)block->frames * block->channels;
  const uint32_t bit_count = 8 * fbm_encoding_bytes(format->encoding);
  if (format->encoding == FBM_FLOAT) {
    memcpy(pcm->words, block->samples, pcm->count * sizeof(float));
  } else if (format->encoding == FBM_PCM_32) {
    for (size_t i = 0; i < pcm->count; ++i) {
      pcm->words[i] =
          (int32_t)fmin(fmax(round(precise_sample(block, i) * 0x1p31), INT32_MIN), INT32_MAX);
    }
  } else if (format->encoding <= FBM_PCM_16 && format->is_dithered) {
    quantise_dithered(pcm, block, format, bit_count);
  } else {
    quantise_plain(pcm, block, bit_count);
  }
}

// Each sample is stored as a whole word, whose spare bytes the next sample overwrites.
static inline void pack(FbmPcm* pcm, size_t width, bool big_endian)
{
  const bool swaps = big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  const size_t shift = big_endian ? 0 : 8 * (sizeof(uint32_t) - width);
  const size_t count = pcm->count;
#pragma GCC unroll 8
  for (size_t i = 0; i < count; ++i) {
    const uint32_t word = (uint32_t)pcm->words[i] >> shift;
    const uint32_t ordered = swaps ? __builtin_bswap32(word) : word;
    memcpy(&pcm->bytes[i * width], &ordered, sizeof(ordered));
  }
}

static void pack_doubles(FbmPcm* pcm, const FbmBlock* block, bool big_endian)
{
  const bool swaps = big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  for (size_t i = 0; i < (size_t)block->frames * block->channels; ++i) {
    const double sample = precise_sample(block, i);
    uint64_t word = 0;
    memcpy(&word, &sample, sizeof(word));
    word = swaps ? __builtin_bswap64(word) : word;
    memcpy(&pcm->bytes[i * sizeof(word)], &word, sizeof(word));
  }
}

#ifdef __x86_64__
// The usual format in one pass, with the same bits as quantise_plain() and pack().
__attribute__((target("avx2"))) static void encode_24_avx2(uint8_t* bytes, const float* samples,
                                                           size_t count)
{
  const __m256 full_scale = _mm256_set1_ps(0x1p23F);
  const __m256 sign = _mm256_set1_ps(-0.0F);
  const __m256i low_bytes = _mm256_broadcastsi128_si256(
      _mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
  for (size_t i = 0; i < count; i += 8) {
    const __m256 steps = _mm256_mul_ps(_mm256_loadu_ps(samples + i), full_scale);
    const __m256 bounded = _mm256_or_ps(_mm256_min_ps(_mm256_andnot_ps(sign, steps), full_scale),
                                        _mm256_and_ps(sign, steps));
    // Twice the value, truncated, less the value, truncated, rounds halves away from zero.
    const __m256i rounded = _mm256_sub_epi32(_mm256_cvttps_epi32(_mm256_add_ps(bounded, bounded)),
                                             _mm256_cvttps_epi32(bounded));
    const __m256i packed =
        _mm256_shuffle_epi8(_mm256_min_epi32(rounded, _mm256_set1_epi32(0x7FFFFF)), low_bytes);
    // Each half holds 12 bytes, and its spare four are overwritten by the next.
    _mm_storeu_si128((__m128i*)(void*)(bytes + 3 * i), _mm256_castsi256_si128(packed));
    _mm_storeu_si128((__m128i*)(void*)(bytes + 3 * i + 12), _mm256_extracti128_si256(packed, 1));
  }
}
#endif

// Returns false if the processor lacks AVX2, or the block is not a whole number of vectors.
static bool encode_24_quickly(FbmPcm* pcm, const FbmBlock* block)
{
#ifdef __x86_64__
  const size_t count = (size_t)block->frames * block->channels;
  if (count % 8 == 0 && __builtin_cpu_supports("avx2")) {
    encode_24_avx2(pcm->bytes, block->samples, count);
    return true;
  }
#endif
  (void)pcm, (void)block;
  return false;
}

size_t fbm_pcm_encode(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format)
{
  const bool big_endian = format->container == FBM_AIFF;
  const size_t width = fbm_encoding_bytes(format->encoding);
  const size_t size = (size_t)block->frames * block->channels * width;
  if (format->encoding == FBM_DOUBLE) {
    pack_doubles(pcm, block, big_endian);
    return size;
  }
  if (format->encoding == FBM_PCM_24 && !big_endian && encode_24_quickly(pcm, block)) {
    return size;
  }
  fbm_pcm_quantise(pcm, block, format);
  if (format->encoding == FBM_PCM_24 && !big_endian) { // the usual case gets a loop with constants
    pack(pcm, 3, false);
  } else {
    pack(pcm, width, big_endian);
  }
  for (size_t i = 0; format->encoding == FBM_PCM_8 && !big_endian && i < size; ++i) {
    pcm->bytes[i] ^= 0x80U; // WAV's 8-bit samples are unsigned
  }
  return size;
}
