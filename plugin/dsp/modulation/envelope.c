#include "dsp/modulation/envelope.h"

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
