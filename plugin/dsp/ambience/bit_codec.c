#include "dsp/ambience/bit_codec.h"

#include <math.h>

void fbm_code_integer(FbmBitCodec* codec, uint32_t* value, uint32_t bits, uint32_t most)
{
  uint32_t number = codec->in ? 0 : *value;
  codec->failed |= codec->bit + bits > 8 * codec->size;
  for (uint32_t i = 0; i < bits && !codec->failed; ++i, ++codec->bit) {
    if (codec->in) {
      number |= (codec->in[codec->bit / 8] >> (codec->bit % 8) & 1U) << i;
    } else if (codec->out) {
      codec->out[codec->bit / 8] |= (uint8_t)((number >> i & 1U) << (codec->bit % 8));
    }
  }
  codec->failed |= number > most;
  *value = number > most ? 0 : number;
}

void fbm_code_linear(FbmBitCodec* codec, float* value, FbmGrid grid)
{
  const uint32_t most = (1U << grid.bits) - 1;
  // In this order, fmaxf() also turns NaN into 0.
  uint32_t number =
      (uint32_t)fminf(fmaxf(roundf((*value - grid.first) / grid.step), 0.0F), (float)most);
  fbm_code_integer(codec, &number, grid.bits, most);
  *value = grid.first + (float)number * grid.step;
}

void fbm_code_log(FbmBitCodec* codec, float* value, FbmGrid grid)
{
  float logarithm = log2f(*value);
  fbm_code_linear(codec, &logarithm, grid);
  *value = exp2f(logarithm);
}

void fbm_code_log_or_zero(FbmBitCodec* codec, float* value, FbmGrid grid)
{
  float logarithm = log2f(*value);
  fbm_code_linear(codec, &logarithm, grid);
  *value = logarithm == grid.first ? 0.0F : exp2f(logarithm);
}

bool fbm_code_flag(FbmBitCodec* codec, bool flag)
{
  uint32_t number = flag;
  fbm_code_integer(codec, &number, 1, 1);
  return number == 1;
}
