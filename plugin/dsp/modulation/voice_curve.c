#include "dsp/modulation/voice_curve.h"

#include "dsp/fractal/spline.h"

// The curve reaches its ends, where it is clamped, about one time in a hundred.
#define RMS 0.4

// The curve is read once a tick, 375 times a second at 48 kHz. Octaves fade out between half this
// rate and all of it, the same at every sample rate.
#define FASTEST_HZ 375.0

// Of a uniform value from -32767.5 to 32767.5.
#define VALUE_POWER (0x1p30 / 3.0)

void fbm_voice_curve_set(FbmVoiceCurve* curve, float rate_hz, float hurst, double sample_rate_hz)
{
  if (rate_hz == curve->rate_hz && hurst == curve->hurst) {
    return;
  }
  curve->rate_hz = rate_hz;
  curve->hurst = hurst;
  curve->stride = fbm_stride((double)rate_hz / sample_rate_hz);
  curve->octave_count = 0;
  const double ratio = exp2(-(double)hurst);
  double weight = 1.0;
  double hz = rate_hz;
  double power = 0.0;
  while (curve->octave_count < FBM_VOICE_CURVE_OCTAVES && hz < FASTEST_HZ) {
    const double faded = weight * fmin(2.0 - 2.0 * hz / FASTEST_HZ, 1.0);
    curve->weights[curve->octave_count++] = (float)faded;
    power += faded * faded * VALUE_POWER * FBM_SPLINE_POWER;
    weight *= ratio;
    hz *= 2.0;
  }
  for (uint32_t i = 0; i < curve->octave_count; ++i) {
    curve->weights[i] *= (float)(RMS / sqrt(power));
  }
}

// One hash holds the 16-bit values of four cells, so two hashes cover a piece of the spline. The
// key also shifts the octave by a fraction of a cell, so that the octaves' knots never line up.
static float octave_value(FbmKey key, FbmPosition travelled)
{
  const FbmPosition position = fbm_position_add(travelled, (FbmPosition){0, key});
  const uint32_t shift = 16 * (uint32_t)(position.cell % 4);
  const uint64_t bits = fbm_random_bits(key, position.cell / 4) >> shift |
                        fbm_random_bits(key, (position.cell + 4) / 4) << 1U << (63 - shift);
  float values[4];
  for (uint32_t i = 0; i < 4; ++i) {
    values[i] = (float)(uint16_t)(bits >> (16 * i)) - 32767.5F;
  }
  const FbmSplinePiece piece = fbm_spline_piece(values);
  return fbm_spline_piece_at(&piece, fbm_position_phase(position));
}

float fbm_voice_curve_value(const FbmVoiceCurve* curve, FbmKey key, int64_t frames)
{
  FbmPosition position = fbm_voice_curve_after(curve, frames);
  float sum = 0.0F;
  for (uint32_t i = 0; i < curve->octave_count; ++i) {
    sum += curve->weights[i] * octave_value(fbm_random_bits(key, i), position);
    position = fbm_position_add(position, position);
  }
  return (float)fbm_clamp(sum, -1.0, 1.0);
}
