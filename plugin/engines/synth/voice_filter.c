#include "engines/synth/voice_filter.h"

// The gain into the saturation at `drive` 1. Its input has an RMS of 1, and it flattens toward 1.
// More would alias on the roughest waves.
#define MOST_DRIVE 3.5

// A rough wave has a higher crest factor than a sine, and so loses more level in the saturation.
// This scales g^2 in the make-up gain, as a compromise between the two.
#define CREST_CORRECTION 1.2

static void add_gains(FbmFilterDesign* sum, const FbmFilterDesign* design, float share)
{
  sum->input_gain += share * design->input_gain;
  sum->band_gain += share * design->band_gain;
  sum->low_gain += share * design->low_gain;
}

// While the mode changes, the old and the new one are blended. They differ only in their gains.
static void redesign(FbmVoiceFilter* filter, const FbmSynthShared* shared, int64_t time)
{
  const double hz = filter->cutoff_hz * exp2(filter->octaves);
  const float steep_share = (float)fbm_slew_value(&shared->steep_share, time);
  FbmFilterPair* sum = &filter->design;
  *sum = (FbmFilterPair){0};
  for (FbmFilterMode mode = 0; mode <= FBM_FILTER_HIGHPASS; ++mode) {
    const float share = (float)fbm_slew_value(&shared->filter_shares[mode], time);
    if (share > 0.0F) {
      const FbmFilterPair own =
          fbm_filter_pair_design(mode, hz, filter->resonance, steep_share, shared->rate_hz);
      sum->main.warped_cutoff = own.main.warped_cutoff;
      sum->main.damping = own.main.damping;
      add_gains(&sum->main, &own.main, share);
      add_gains(&sum->second, &own.second, share);
    }
  }
}

void fbm_voice_filter_design(FbmVoiceFilter* filter, const FbmSynthShared* shared, double octaves,
                             double resonance, int64_t time, FbmVoiceTarget* target)
{
  const FbmFilterMode mode = (FbmFilterMode)shared->controls[FBM_SYNTH_FILTER];
  const double cutoff_hz = fbm_synth_control(shared, FBM_SYNTH_CUTOFF);
  const bool steep = fbm_slew_value(&shared->steep_share, time) > 0.0;
  const bool steady =
      time >= shared->filter_shares[mode].arrival && time >= shared->steep_share.arrival;
  if (!(steady && filter->steady && mode == filter->mode && steep == filter->steep &&
        cutoff_hz == filter->cutoff_hz && octaves == filter->octaves &&
        resonance == filter->resonance)) {
    *filter = (FbmVoiceFilter){.cutoff_hz = cutoff_hz,
                               .octaves = octaves,
                               .resonance = resonance,
                               .steady = steady,
                               .mode = mode,
                               .steep = steep};
    redesign(filter, shared, time);
  }
  target->steep = steep;
  target->params[FBM_PARAM_CUTOFF] = filter->design.main.warped_cutoff;
  target->params[FBM_PARAM_DAMPING] = filter->design.main.damping;
  target->params[FBM_PARAM_INPUT] = filter->design.main.input_gain;
  target->params[FBM_PARAM_BAND] = filter->design.main.band_gain;
  target->params[FBM_PARAM_LOW] = filter->design.main.low_gain;
  target->params[FBM_PARAM_SECOND_INPUT] = filter->design.second.input_gain;
  target->params[FBM_PARAM_SECOND_BAND] = filter->design.second.band_gain;
  target->params[FBM_PARAM_SECOND_LOW] = filter->design.second.low_gain;
}

// A sine of RMS 1 comes out of x / sqrt(1 + (g x)^2) with the power (1 - 1 / r) / g^2, where
// r = sqrt(1 + 2 g^2). The make-up gain undoes that.
void fbm_voice_drive_design(const FbmSynthShared* shared, double drive, int64_t time,
                            FbmVoiceTarget* target)
{
  const double share = fbm_slew_value(&shared->drive_share, time);
  target->driven = share > 0.0;
  if (target->driven) {
    const double g = drive * (1.0 + (MOST_DRIVE - 1.0) * drive);
    const double r = sqrt(1.0 + 2.0 * CREST_CORRECTION * g * g);
    target->params[FBM_PARAM_DRIVE] = (float)g;
    target->params[FBM_PARAM_WET] = (float)sqrt(0.5 * r * (r + 1.0));
    target->params[FBM_PARAM_DRY] = (float)(1.0 - share);
  }
}
