// An ADSR envelope whose stages last exactly their times. It rises in a straight line, and falls
// as (1 - t)^4: nearly an exponential, but one that arrives.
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

FBM_REALTIME double fbm_envelope_level(FbmEnvelope envelope, const FbmEnvelopeShape* shape);

/// Returns the envelope `frames` later.
FBM_REALTIME FbmEnvelope fbm_envelope_after(FbmEnvelope envelope, const FbmEnvelopeShape* shape,
                                            uint32_t frames);

FBM_REALTIME FbmEnvelope fbm_envelope_released(FbmEnvelope envelope, const FbmEnvelopeShape* shape);

/// Whether its stage is so short that straight lines from tick to tick would miss its curve.
static inline bool fbm_envelope_is_fast(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return shape->frames[envelope.stage] < 16 * FBM_TICK_FRAMES;
}

/// Returns the frames until the next stage: from 1 to `most`.
FBM_REALTIME uint32_t fbm_envelope_frames_left(FbmEnvelope envelope, const FbmEnvelopeShape* shape,
                                               uint32_t most);

#endif
