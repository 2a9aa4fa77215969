// What all parts of a player share, and the clock that each of them runs on.
#ifndef FBM_DSP_AMBIENCE_CONTEXT_H
#define FBM_DSP_AMBIENCE_CONTEXT_H

#include "dsp/ambience/model.h"
#include "dsp/ambience/settings.h"
#include "dsp/ambience/speakers.h"
#include "dsp/fractal/position.h"
#include "dsp/fractal/spline.h"
#include "dsp/simd/isa.h"
#include "dsp/streams.h"

/// Levels are worked out for each step, of about 2.7 ms. Step s is at frame s * step_frames.
typedef struct {
  const FbmModel* model;
  FbmAmbienceSettings settings;
  FbmSpeakerLayout layout;
  uint32_t channels;
  FbmKey key; // of the seed and the model
  double rate_hz;
  uint32_t step_frames; // a power of two
  FbmIsa isa;
} FbmAmbienceContext;

static inline FbmKey fbm_ambience_key(const FbmAmbienceContext* context, FbmPurpose purpose,
                                      uint32_t index)
{
  return fbm_random_bits(context->key, fbm_random_stream(purpose, index));
}

/// Counts cycles or cells in fixed point, so that a seek gives exactly what playing would.
typedef struct {
  FbmPosition position;
  uint64_t stride; // a frame
} FbmStepClock;

static inline void fbm_step_clock_set_rate(FbmStepClock* clock, const FbmAmbienceContext* context,
                                           double hz)
{
  clock->stride = fbm_stride(fmin(hz / context->rate_hz, 0.499));
}

static inline void fbm_step_clock_seek(FbmStepClock* clock, const FbmAmbienceContext* context,
                                       int64_t step)
{
  clock->position = fbm_position_travel(clock->stride, step * context->step_frames);
}

static inline void fbm_step_clock_advance(FbmStepClock* clock, const FbmAmbienceContext* context)
{
  clock->position =
      fbm_position_add(clock->position, fbm_position_travel(clock->stride, context->step_frames));
}

/// Returns a random value from -1 to 1.
static inline float fbm_random_signed(FbmKey key, uint64_t index)
{
  return (float)(2.0 * fbm_random_uniform(key, index) - 1.0);
}

/// The largest magnitude that smooth noise reaches.
#define FBM_SMOOTH_NOISE_PEAK 2.51F

/// Returns one cell of smooth noise: a B-spline of random values, with unit variance.
static inline FbmSplinePiece fbm_smooth_noise_piece(FbmKey key, uint64_t cell)
{
  float values[4];
  for (uint32_t i = 0; i < 4; ++i) {
    values[i] = fbm_random_signed(key, cell + i) * (float)sqrt(3.0 / FBM_SPLINE_POWER);
  }
  return fbm_spline_piece(values);
}

#endif
