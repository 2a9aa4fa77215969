// An ADSR envelope whose stages last exactly their times. It rises in a straight line, and falls as
// (1 - t)^4, which is nearly an exponential but reaches its target in a finite time.
#ifndef FBM_DSP_MODULATION_ENVELOPE_H
#define FBM_DSP_MODULATION_ENVELOPE_H

#include "dsp/common.h"

#include <stdbool.h>

typedef enum {
  FBM_ATTACK,
  FBM_DECAY,
  FBM_SUSTAIN,
  FBM_RELEASE,
  FBM_ENDED,
} FbmEnvelopeStage;

typedef struct {
  double frames[FBM_ENDED + 1]; // by stage: whole numbers from 1, or infinite
  double sustain;
} FbmEnvelopeShape;

typedef struct {
  FbmEnvelopeStage stage;
  double from;     // the level at the start of an attack or release
  double progress; // from 0 to 1, so that a stage's time may change while it runs
} FbmEnvelope;

/// `controls` are the attack, decay, sustain and release, as on the ports.
FBM_REALTIME FbmEnvelopeShape fbm_envelope_shape(const float* controls, double rate_hz);

static inline FbmEnvelope fbm_envelope_from(double level)
{
  return (FbmEnvelope){FBM_ATTACK, level, 0.0};
}

// The rest are inline: each voice calls them several times in a segment.

static inline double fbm_envelope_level(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  const double left = 1.0 - envelope.progress;
  const double fall = (left * left) * (left * left);
  switch (envelope.stage) {
  case FBM_ATTACK:
    return envelope.progress + envelope.from * left;
  case FBM_DECAY:
    return shape->sustain + (1.0 - shape->sustain) * fall;
  case FBM_SUSTAIN:
    return shape->sustain;
  case FBM_RELEASE:
    return envelope.from * fall;
  default:
    return 0.0;
  }
}

/// Returns the frames left of its stage, less a thousandth of one, so that rounding errors in
/// `progress` never make a stage one frame too long.
static inline double fbm_envelope_exact_frames_left(FbmEnvelope envelope,
                                                    const FbmEnvelopeShape* shape)
{
  return (1.0 - envelope.progress) * shape->frames[envelope.stage] - 1e-3;
}

/// Returns the frames until the next stage: from 1 to `most`.
static inline uint32_t fbm_envelope_frames_left(FbmEnvelope envelope, const FbmEnvelopeShape* shape,
                                                uint32_t most)
{
  return (uint32_t)fbm_clamp(fbm_envelope_exact_frames_left(envelope, shape) + 1.0, 1.0, most);
}

/// Returns the envelope `frames` later.
static inline FbmEnvelope fbm_envelope_after(FbmEnvelope envelope, const FbmEnvelopeShape* shape,
                                             uint32_t frames)
{
  while (frames > fbm_envelope_exact_frames_left(envelope, shape)) {
    frames -= fbm_min_u32(frames, fbm_envelope_frames_left(envelope, shape, UINT32_MAX));
    envelope = (FbmEnvelope){.stage = (FbmEnvelopeStage)(envelope.stage + 1)};
  }
  envelope.progress += frames / shape->frames[envelope.stage];
  return envelope;
}

static inline FbmEnvelope fbm_envelope_released(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return (FbmEnvelope){FBM_RELEASE, fbm_envelope_level(envelope, shape), 0.0};
}

/// Whether its stage is so short that straight lines from tick to tick would miss its curve.
static inline bool fbm_envelope_is_fast(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return shape->frames[envelope.stage] < 16 * FBM_TICK_FRAMES;
}

#endif
