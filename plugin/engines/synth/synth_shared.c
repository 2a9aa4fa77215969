#include "engines/synth/synth_shared.h"

#include "dsp/wavetable/unison.h"

#include <string.h>

#define MODE_FADE_SECONDS 0.02

bool fbm_synth_shared_init(FbmSynthShared* shared, double rate_hz, FbmIsa isa)
{
  shared->rate_hz = rate_hz;
  shared->isa = isa;
  fbm_sum_model_init(&shared->noise_model, rate_hz, isa);
  return fbm_morph_init(&shared->morph, rate_hz, isa);
}

void fbm_synth_shared_destroy(FbmSynthShared* shared)
{
  fbm_morph_destroy(&shared->morph);
}

static void read_controls(FbmSynthShared* shared, const FbmProcessContext* now)
{
  memcpy(shared->controls, now->controls, sizeof(shared->controls));
  shared->seed = now->seed;
  shared->tick_offset = fbm_tick_offset(now->frame);
  shared->tick_frame = now->frame - shared->tick_offset;
  shared->amplitude_shape = fbm_envelope_shape(now->controls + FBM_SYNTH_ATTACK, shared->rate_hz);
  shared->filter_shape =
      fbm_envelope_shape(now->controls + FBM_SYNTH_FILTER_ATTACK, shared->rate_hz);
  shared->gain = fbm_db_to_gain(now->controls[FBM_SYNTH_LEVEL]);
}

static void fade_to_filter_mode(FbmSynthShared* shared, uint32_t frames)
{
  for (uint32_t mode = 0; mode < FBM_FILTER_MODES; ++mode) {
    const double share = fbm_synth_control(shared, FBM_SYNTH_FILTER) == mode;
    fbm_slew_set_target(&shared->filter_shares[mode], share, shared->time, frames);
  }
}

// When `layers` falls, a unison wave that is fading out keeps its detuning.
static void detune_unison(FbmSynthShared* shared)
{
  const uint32_t coming = shared->morph.to->settings.unison_count;
  const uint32_t going = shared->morph.from->settings.unison_count;
  const double octaves = fbm_synth_control(shared, FBM_SYNTH_DETUNE) / 1200.0;
  shared->highest_ratio = 1.0;
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    const double place = fbm_unison_position(unison < coming ? coming : going, unison);
    shared->unison_ratios[unison] = place == 0.0 ? 1.0 : exp2(place * octaves);
    shared->highest_ratio = fbm_clamp(shared->unison_ratios[unison], shared->highest_ratio, 2.0);
  }
}

void fbm_synth_shared_start(FbmSynthShared* shared, const FbmProcessContext* now)
{
  shared->time = 0;
  memset(shared->channels, 0, sizeof(shared->channels));
  fbm_synth_shared_seek(shared, now);
  fbm_morph_build(&shared->morph);
}

void fbm_synth_shared_seek(FbmSynthShared* shared, const FbmProcessContext* now)
{
  const FbmWaveSettings settings = fbm_synth_wave_settings(now->controls, now->seed);
  read_controls(shared, now);
  fade_to_filter_mode(shared, 0);
  fbm_morph_seek(&shared->morph, &settings, now->controls[FBM_SYNTH_EVOLVE], shared->tick_frame);
  detune_unison(shared);
}

void fbm_synth_shared_advance(FbmSynthShared* shared, const FbmProcessContext* now)
{
  const FbmWaveSettings settings = fbm_synth_wave_settings(now->controls, now->seed);
  const bool new_mode = now->controls[FBM_SYNTH_FILTER] != shared->controls[FBM_SYNTH_FILTER];
  read_controls(shared, now);
  if (new_mode) {
    fade_to_filter_mode(shared, fbm_synth_frames(shared, MODE_FADE_SECONDS));
  }
  fbm_morph_advance(&shared->morph, &settings, now->controls[FBM_SYNTH_EVOLVE]);
  detune_unison(shared);
}
