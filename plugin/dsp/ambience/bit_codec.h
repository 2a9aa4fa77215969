// Reads or writes fields of any number of bits, the lowest bit first. One function can so describe
// a format for both directions, which then cannot disagree.
#ifndef FBM_DSP_AMBIENCE_BIT_CODEC_H
#define FBM_DSP_AMBIENCE_BIT_CODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// With neither `in` nor `out` it only counts bits.
typedef struct {
  const uint8_t* in;
  uint8_t* out; // zeroed
  size_t size;
  size_t bit;  // the next
  bool failed; // it ran past the end, or read a number that is out of range
} FbmBitCodec;

/// An even grid of 2^bits values.
typedef struct {
  uint32_t bits;
  float first;
  float step;
} FbmGrid;

// Writing rounds `value` in place to what reading will give.

void fbm_code_integer(FbmBitCodec* codec, uint32_t* value, uint32_t bits, uint32_t most);

void fbm_code_linear(FbmBitCodec* codec, float* value, FbmGrid grid);

/// The grid is one of log2(value).
void fbm_code_log(FbmBitCodec* codec, float* value, FbmGrid grid);

/// Likewise, but the grid's first value stands for zero.
void fbm_code_log_or_zero(FbmBitCodec* codec, float* value, FbmGrid grid);

/// Codes a condition that the writer knows, and returns it.
bool fbm_code_flag(FbmBitCodec* codec, bool flag);

#endif
