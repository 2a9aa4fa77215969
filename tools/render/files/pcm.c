#include "render/files/pcm.h"

#include "dsp/random.h"

#include <math.h>
#include <string.h>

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

size_t fbm_pcm_encode(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format)
{
  const bool big_endian = format->container == FBM_AIFF;
  const size_t width = fbm_encoding_bytes(format->encoding);
  const size_t size = (size_t)block->frames * block->channels * width;
  if (format->encoding == FBM_DOUBLE) {
    pack_doubles(pcm, block, big_endian);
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
