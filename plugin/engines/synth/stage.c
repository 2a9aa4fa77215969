#include "engines/synth/stage.h"

#include "dsp/wavetable/stack.h"

#include <string.h>

#define MODE_FADE_SECONDS 0.02

bool fbm_stage_init(FbmStage* stage, double rate_hz, FbmIsa isa)
{
  stage->rate_hz = rate_hz;
  stage->isa = isa;
  fbm_sum_model_init(&stage->noise_model, rate_hz, isa);
  return fbm_morph_init(&stage->morph, rate_hz, isa);
}

void fbm_stage_destroy(FbmStage* stage)
{
  fbm_morph_destroy(&stage->morph);
}

static void read_controls(FbmStage* stage, const FbmProcessContext* now)
{
  memcpy(stage->controls, now->controls, sizeof(stage->controls));
  stage->seed = now->seed;
  stage->played = fbm_tick_offset(now->frame);
  stage->tick_frame = now->frame - stage->played;
  stage->amplitude_shape = fbm_envelope_shape(now->controls + FBM_SYNTH_ATTACK, stage->rate_hz);
  stage->filter_shape = fbm_envelope_shape(now->controls + FBM_SYNTH_FILTER_ATTACK, stage->rate_hz);
  stage->gain = fbm_db_to_gain(now->controls[FBM_SYNTH_LEVEL]);
}

static void fade_to_filter_mode(FbmStage* stage, uint32_t frames)
{
  for (uint32_t mode = 0; mode < FBM_FILTER_MODES; ++mode) {
    const double share = fbm_stage_control(stage, FBM_SYNTH_FILTER) == mode;
    fbm_slew_aim(&stage->filter_shares[mode], share, stage->time, frames);
  }
}

// A layer that is fading out keeps the place that it had.
static void detune_layers(FbmStage* stage)
{
  const uint32_t coming = stage->morph.to->settings.layers;
  const uint32_t going = stage->morph.from->settings.layers;
  const double octaves = fbm_stage_control(stage, FBM_SYNTH_DETUNE) / 1200.0;
  stage->highest_ratio = 1.0;
  for (uint32_t layer = 0; layer < FBM_MAX_WAVES; ++layer) {
    const double place = fbm_stack_place(layer < coming ? coming : going, layer);
    stage->layer_ratios[layer] = place == 0.0 ? 1.0 : exp2(place * octaves);
    stage->highest_ratio = fbm_clamp(stage->layer_ratios[layer], stage->highest_ratio, 2.0);
  }
}

void fbm_stage_start(FbmStage* stage, const FbmProcessContext* now)
{
  stage->time = 0;
  memset(stage->channels, 0, sizeof(stage->channels));
  fbm_stage_locate(stage, now);
  fbm_morph_build(&stage->morph);
}

void fbm_stage_locate(FbmStage* stage, const FbmProcessContext* now)
{
  const FbmWaveSettings settings = fbm_wave_settings(now->controls, now->seed);
  read_controls(stage, now);
  fade_to_filter_mode(stage, 0);
  fbm_morph_locate(&stage->morph, &settings, now->controls[FBM_SYNTH_EVOLVE], stage->tick_frame);
  detune_layers(stage);
}

void fbm_stage_advance(FbmStage* stage, const FbmProcessContext* now)
{
  const FbmWaveSettings settings = fbm_wave_settings(now->controls, now->seed);
  const bool new_mode = now->controls[FBM_SYNTH_FILTER] != stage->controls[FBM_SYNTH_FILTER];
  read_controls(stage, now);
  if (new_mode) {
    fade_to_filter_mode(stage, fbm_stage_frames(stage, MODE_FADE_SECONDS));
  }
  fbm_morph_advance(&stage->morph, &settings, now->controls[FBM_SYNTH_EVOLVE]);
  detune_layers(stage);
}
