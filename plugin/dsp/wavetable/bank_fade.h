// A crossfade from one bank to another, as it stands at the end of a tick.
#ifndef FBM_DSP_WAVETABLE_BANK_FADE_H
#define FBM_DSP_WAVETABLE_BANK_FADE_H

#include "dsp/wavetable/bank.h"

typedef struct {
  FbmBank* from;
  FbmBank* to;          // the same as `from` while nothing fades
  double from_share;    // `to` has the rest
  float rotation[2][2]; // of the Koch island: each channel's share of x and of y
  bool correlated;      // `correlations` is up to date

  /// Of each variant in `to` with the nearest in `from`. If just one bank is the Koch island, the
  /// second index picks its x or its y.
  float correlations[FBM_MAX_WAVES][2][FBM_MAX_VARIANTS][FBM_BAND_COUNT];
} FbmBankFade;

static inline void fbm_bank_fade_start(FbmBankFade* fade, FbmBank* from, FbmBank* to)
{
  fade->from = from;
  fade->to = to;
  fade->correlated = false;
}

static inline bool fbm_bank_fade_uses(const FbmBankFade* fade, const FbmBank* bank)
{
  return bank == fade->from || bank == fade->to;
}

/// Sets the Koch island's rotation, if either bank holds it.
FBM_REALTIME void fbm_bank_fade_rotate(FbmBankFade* fade, float turns);

/// Finds the correlations, if that has not been done yet.
FBM_REALTIME void fbm_bank_fade_prepare(FbmBankFade* fade);

/// Returns the correlation of a unison wave in `from` with the same one in `to`, in one channel.
/// `shares` says how much of each variant of `to` is heard, and adds up to 1.
FBM_REALTIME float fbm_bank_fade_correlation(FbmBankFade* fade, const float* shares,
                                             uint32_t unison, uint32_t channel, uint32_t band);

#endif
