#include "render/files/pcm.h"

#include "dsp/random.h"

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

FBM_WIDE_LOOP static void quantise_16(FbmPcm* restrict pcm, const FbmBlock* restrict block,
                                      const FbmFormat* format)
{
  const FbmKey key = fbm_random_bits(1, format->seed);
  const uint64_t start = (format->start_frame + block->first_frame) * block->channels;
  for (size_t i = 0; i < pcm->count; ++i) {
    const uint64_t bits = fbm_random_bits(key, start + i);
    pcm->words[i] = (int32_t)(bits >> 48U) - (int32_t)(bits & 0xFFFFU); // triangular
  }
  for (size_t i = 0; i < pcm->count; ++i) {
    const float dither_steps = (float)pcm->words[i] * 0x1p-16F;
    pcm->words[i] = round_within(block->samples[i] * 0x1p15F + dither_steps, 0x1p15F) * 0x10000;
  }
}

FBM_WIDE_LOOP static void quantise_24(FbmPcm* restrict pcm, const FbmBlock* restrict block)
{
  for (size_t i = 0; i < pcm->count; ++i) {
    pcm->words[i] = round_within(block->samples[i] * 0x1p23F, 0x1p23F) * 0x100;
  }
}

void fbm_pcm_quantise(FbmPcm* pcm, const FbmBlock* block, const FbmFormat* format)
{
  pcm->count = (size_t)block->frames * block->channels;
  switch (format->encoding) {
  case FBM_PCM_16:
    quantise_16(pcm, block, format);
    break;
  case FBM_PCM_24:
    quantise_24(pcm, block);
    break;
  case FBM_FLOAT:
    memcpy(pcm->words, block->samples, pcm->count * sizeof(float));
    break;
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

size_t fbm_pcm_pack(FbmPcm* pcm, FbmEncoding encoding, bool big_endian)
{
  if (encoding == FBM_PCM_24 && !big_endian) { // the usual case gets a loop with constants in it
    pack(pcm, FBM_PCM_24, false);
  } else {
    pack(pcm, encoding, big_endian);
  }
  return pcm->count * encoding;
}
