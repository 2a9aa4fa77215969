#include "dsp/modulation/envelope.h"

// In frames. It keeps rounding errors in `progress` from making a stage one frame too long.
#define SLACK 1e-3

FbmEnvelopeShape fbm_envelope_shape(const float* controls, double rate_hz)
{
  return (FbmEnvelopeShape){
      .frames = {[FBM_ATTACK] = rint((double)controls[FBM_ATTACK] * rate_hz),
                 [FBM_DECAY] = rint((double)controls[FBM_DECAY] * rate_hz),
                 [FBM_SUSTAIN] = HUGE_VAL,
                 [FBM_RELEASE] = rint((double)controls[FBM_RELEASE] * rate_hz),
                 [FBM_ENDED] = HUGE_VAL},
      .sustain = controls[FBM_SUSTAIN],
  };
}

double fbm_envelope_level(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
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

static double exact_frames_left(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return (1.0 - envelope.progress) * shape->frames[envelope.stage] - SLACK;
}

FbmEnvelope fbm_envelope_after(FbmEnvelope envelope, const FbmEnvelopeShape* shape, uint32_t frames)
{
  while (frames > exact_frames_left(envelope, shape)) {
    frames -= fbm_min_u32(frames, fbm_envelope_frames_left(envelope, shape, UINT32_MAX));
    envelope = (FbmEnvelope){.stage = (FbmEnvelopeStage)(envelope.stage + 1)};
  }
  envelope.progress += frames / shape->frames[envelope.stage];
  return envelope;
}

FbmEnvelope fbm_envelope_released(FbmEnvelope envelope, const FbmEnvelopeShape* shape)
{
  return (FbmEnvelope){FBM_RELEASE, fbm_envelope_level(envelope, shape), 0.0};
}

uint32_t fbm_envelope_frames_left(FbmEnvelope envelope, const FbmEnvelopeShape* shape,
                                  uint32_t most)
{
  return (uint32_t)fbm_clamp(exact_frames_left(envelope, shape) + 1.0, 1.0, most);
}
