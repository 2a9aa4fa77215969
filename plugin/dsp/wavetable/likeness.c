// How alike the two ends of a morph are, which a fade must know to keep its power.
#include "dsp/wavetable/morph.h"

static void compare_layer(FbmMorph* morph, uint32_t layer, uint32_t axis)
{
  fbm_harmonics_correlate(
      fbm_bank_harmonics(morph->from, fbm_bank_is_island(morph->from) ? axis : layer),
      fbm_bank_harmonics(morph->to, fbm_bank_is_island(morph->to) ? axis : layer), 0.0,
      morph->likeness[layer][axis]);
}

// Two islands are as alike in y as in x, however they are turned.
float fbm_morph_likeness(FbmMorph* morph, uint32_t layer, uint32_t channel, uint32_t band)
{
  const uint32_t layers = fbm_min_u32(morph->from->settings.layers, morph->to->settings.layers);
  const uint32_t axes = fbm_bank_is_island(morph->from) == fbm_bank_is_island(morph->to) ? 1 : 2;
  for (uint32_t i = 0; !morph->compared && i < layers * axes; ++i) {
    compare_layer(morph, i / axes, i % axes);
  }
  morph->compared = true;
  if (layer >= layers) {
    return 0.0F;
  }
  const float with_x = morph->likeness[layer][0][band];
  const float with_y = morph->likeness[layer][1][band];
  return axes == 1 ? with_x : morph->turn[channel][0] * with_x + morph->turn[channel][1] * with_y;
}
