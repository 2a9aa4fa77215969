// The gains that keep a voice's waves at an RMS of 1 in each channel, however they are correlated.
#ifndef FBM_ENGINES_SYNTH_WAVE_GAINS_H
#define FBM_ENGINES_SYNTH_WAVE_GAINS_H

#include "dsp/wavetable/bank_fade.h"
#include "dsp/wavetable/blend.h"

/// How one voice plays its waves.
typedef struct {
  FbmWaveTimbre timbre;
  uint32_t band;
  bool phase_locked; // the unison waves have never been detuned
  float width;
} FbmWaveUse;

/// Each unison wave's gain into each channel.
typedef struct {
  float gains[FBM_MAX_WAVES][2];
} FbmUnisonGains;

/// Returns the mix of a bank's unison waves. The bank must be analysed.
FBM_REALTIME FbmUnisonGains fbm_unison_gains(const FbmWaveUse* use, const FbmBank* bank);

/// Returns the make-up gains that keep each unison wave's power constant through a fade.
FBM_REALTIME FbmUnisonGains fbm_fade_gains(const FbmWaveUse* use, FbmBankFade* fade);

#endif
