#include "engines/synth/tone.h"

#define MIDDLE_C 60.0
#define ENVELOPE_OCTAVES 6.0
#define BRIGHTNESS_OCTAVES 5.0 // each way
#define LOWEST_HZ 10.0
#define HIGHEST_HZ 20000.0

// From here to HIGHEST_HZ a low-pass gives way to its input, so that it ends wholly open.
#define OPENING_HZ 17000.0

static double cutoff_hz(const FbmStage* stage, const FbmPitch* pitch, double envelope, int64_t time)
{
  const double key_octaves = (fbm_slew_value(&pitch->note, time) - MIDDLE_C) * (1.0 / 12.0);
  const double octaves =
      ENVELOPE_OCTAVES * fbm_stage_control(stage, FBM_SYNTH_FILTER_ENV) * envelope +
      fbm_stage_control(stage, FBM_SYNTH_KEY_TRACK) * key_octaves +
      BRIGHTNESS_OCTAVES * fbm_channel_value(pitch->channel, FBM_BRIGHTNESS, time);
  return fbm_clamp(fbm_stage_control(stage, FBM_SYNTH_CUTOFF) * exp2(octaves), LOWEST_HZ,
                   HIGHEST_HZ);
}

static FbmFilterDesign design_mode(FbmFilterMode mode, double hz, double resonance, double rate_hz)
{
  FbmFilterDesign design = fbm_filter_design(mode, hz, resonance, rate_hz);
  if (mode == FBM_FILTER_LOWPASS && hz > OPENING_HZ) {
    design.input_gain = design.low_gain * (float)((hz - OPENING_HZ) / (HIGHEST_HZ - OPENING_HZ));
    design.low_gain -= design.input_gain;
  }
  return design;
}

FbmFilterDesign fbm_tone_design(const FbmStage* stage, const FbmPitch* pitch, double envelope,
                                uint32_t frames)
{
  const int64_t time = stage->time + frames;
  const double hz = cutoff_hz(stage, pitch, envelope, time);
  const double resonance = fbm_clamp(fbm_stage_control(stage, FBM_SYNTH_RESONANCE) +
                                         fbm_channel_value(pitch->channel, FBM_RESONANCE, time),
                                     0.0, 1.0);
  FbmFilterDesign blend = {0};
  for (FbmFilterMode mode = 0; mode <= FBM_FILTER_HIGHPASS; ++mode) {
    const float share = (float)fbm_slew_value(&stage->filter_shares[mode], time);
    if (share > 0.0F) {
      const FbmFilterDesign own = design_mode(mode, hz, resonance, stage->rate_hz);
      blend = (FbmFilterDesign){
          own.warped_cutoff, own.damping, blend.input_gain + share * own.input_gain,
          blend.band_gain + share * own.band_gain, blend.low_gain + share * own.low_gain};
    }
  }
  return blend;
}
