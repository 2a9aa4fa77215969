#include "engines/synth/taps.h"

#include "dsp/wavetable/stack.h"

// Waves that cancel are raised only as far as if this share of their power were left.
#define LEAST_STACK_POWER 1e-3F
#define LEAST_FADE_POWER 0.04F

/// Each layer's gain into each channel.
typedef struct {
  float gains[FBM_MAX_WAVES][2];
} Mix;

// Detuned layers add in power. Those in step add as their waves overlap.
static float stack_power(const Mix* mix, uint32_t channel, FbmBank* bank, uint32_t band,
                         bool in_step)
{
  float own = 0.0F;
  float shared = 0.0F;
  for (uint32_t layer = 0; layer < bank->settings.layers; ++layer) {
    const float gain = mix->gains[layer][channel];
    own += gain * gain;
    for (uint32_t earlier = 0; in_step && earlier < layer; ++earlier) {
      shared +=
          2.0F * gain * mix->gains[earlier][channel] * fbm_bank_overlap(bank, layer, earlier, band);
    }
  }
  return fmaxf(own + shared, LEAST_STACK_POWER * own);
}

static Mix stack_layers(FbmBank* bank, uint32_t band, float width, bool in_step)
{
  const uint32_t layers = bank->settings.layers;
  Mix mix = {{{1.0F, 1.0F}}};
  for (uint32_t channel = 0; channel < 2 && layers > 1; ++channel) {
    for (uint32_t layer = 0; layer < layers; ++layer) {
      const float toward = (channel ? width : -width) * fbm_stack_place(layers, layer);
      mix.gains[layer][channel] = fbm_stack_gain(layer) * sqrtf(1.0F + toward);
    }
    const float scale = 1.0F / sqrtf(stack_power(&mix, channel, bank, band, in_step));
    for (uint32_t layer = 0; layer < layers; ++layer) {
      mix.gains[layer][channel] *= scale;
    }
  }
  return mix;
}

// Layers in step may have been raised because they cancel, so their balance must hold: all take
// the first one's likeness, but never one that would raise them by more than 3 dB.
static float likeness(FbmMorph* morph, uint32_t layer, uint32_t channel, uint32_t band,
                      bool in_step)
{
  return in_step && morph->from->settings.layers > 1 && morph->to->settings.layers > 1
             ? fmaxf(fbm_morph_likeness(morph, 0, channel, band), 0.0F)
             : fbm_morph_likeness(morph, layer, channel, band);
}

// Keeps each layer's power constant through the fade, however alike its two waves are.
static void level_fade(Mix* mix, FbmMorph* morph, uint32_t layers, uint32_t band, bool in_step)
{
  const float left = (float)fbm_morph_share_left(morph);
  for (uint32_t layer = 0; layer < layers && left > 0.0F; ++layer) {
    for (uint32_t c = 0; c < 2; ++c) {
      const float lost =
          2.0F * left * (1.0F - left) * (1.0F - likeness(morph, layer, c, band, in_step));
      mix->gains[layer][c] /= sqrtf(fmaxf(1.0F - lost, LEAST_FADE_POWER));
    }
  }
}

static void aim_tap(FbmTaps* taps, const float* table, uint32_t band, uint32_t layer, float left,
                    float right)
{
  FbmLayerTap* tap = taps->all;
  while (tap < taps->all + taps->count && (tap->tap.table != table || tap->layer != layer)) {
    ++tap;
  }
  if (tap == taps->all + taps->count) {
    *tap = (FbmLayerTap){.tap = {.table = table, .bits = fbm_band_bits(band)}, .layer = layer};
    ++taps->count;
  }
  tap->targets[0] = left;
  tap->targets[1] = right;
}

static void aim_at_bank(FbmTaps* taps, FbmStage* stage, FbmBank* bank, float gain, uint32_t band,
                        bool in_step)
{
  FbmMorph* morph = &stage->morph;
  Mix mix = stack_layers(bank, band, stage->controls[FBM_SYNTH_WIDTH], in_step);
  level_fade(&mix, morph, bank->settings.layers, band, in_step);
  for (uint32_t layer = 0; layer < bank->settings.layers; ++layer) {
    const float left = gain * mix.gains[layer][0];
    const float right = gain * mix.gains[layer][1];
    if (fbm_bank_is_island(bank)) {
      for (uint32_t axis = 0; axis < 2; ++axis) {
        aim_tap(taps, fbm_bank_table(bank, axis, band), band, layer, left * morph->turn[0][axis],
                right * morph->turn[1][axis]);
      }
    } else {
      aim_tap(taps, fbm_bank_table(bank, layer, band), band, layer, left, right);
    }
  }
}

// Drops the taps that have faded out, and leaves the rest to fade out unless they are aimed again.
static void begin_tick(FbmTaps* taps)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < taps->count; ++i) {
    const FbmLayerTap old = taps->all[i];
    if (old.targets[0] != 0.0F || old.targets[1] != 0.0F) {
      taps->all[kept++] = (FbmLayerTap){
          .tap = {old.tap.table, old.tap.bits, {{old.targets[0], 0.0F}, {old.targets[1], 0.0F}}},
          .layer = old.layer};
    }
  }
  taps->count = kept;
}

void fbm_taps_aim(FbmTaps* taps, FbmStage* stage, uint32_t band, bool in_step)
{
  const float gain = band ? sqrtf(1.0F - stage->controls[FBM_SYNTH_NOISE]) : 0.0F;
  const float left = (float)fbm_morph_share_left(&stage->morph);
  begin_tick(taps);
  if (gain * left > 0.0F) {
    aim_at_bank(taps, stage, stage->morph.from, gain * left, band, in_step);
  }
  if (gain > 0.0F) {
    aim_at_bank(taps, stage, stage->morph.to, gain * (1.0F - left), band, in_step);
  }
  for (FbmLayerTap* tap = taps->all; tap < taps->all + taps->count; ++tap) {
    for (uint32_t c = 0; c < 2; ++c) {
      tap->tap.gains[c] = fbm_line(tap->tap.gains[c].start, tap->targets[c], FBM_TICK_FRAMES);
    }
  }
}

void fbm_taps_freeze(FbmTaps* taps, uint32_t frames)
{
  for (FbmLayerTap* tap = taps->all; tap < taps->all + taps->count; ++tap) {
    for (uint32_t c = 0; c < 2; ++c) {
      tap->tap.gains[c] = (FbmLine){fbm_line_after(tap->tap.gains[c], frames), 0.0F};
    }
  }
}
