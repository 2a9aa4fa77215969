#include "dsp/ambience/speakers.h"

#include <stdbool.h>

enum {
  LFE_CHANNEL = 3
};

// The speakers of each layout in turn around the listener, clockwise from the front left.
static const struct {
  uint32_t count;
  uint8_t channels[7];
} circles[] = {
    [FBM_LAYOUT_QUAD] = {4, {0, 1, 3, 2}},
    [FBM_LAYOUT_5_1] = {5, {0, 2, 1, 5, 4}},
    [FBM_LAYOUT_7_1] = {7, {0, 2, 1, 7, 5, 4, 6}},
};

uint32_t fbm_layout_channels(FbmLayout layout)
{
  static const uint32_t counts[] = {4, 6, 8, 4, 2};
  return counts[layout];
}

float fbm_layout_diffuse_gain(FbmLayout layout, uint32_t channel)
{
  if (layout == FBM_LAYOUT_AMBIX) {
    return channel == 0 ? 1.0F : sqrtf(1.0F / 3.0F);
  }
  const bool has_lfe = layout == FBM_LAYOUT_5_1 || layout == FBM_LAYOUT_7_1;
  return has_lfe && channel == LFE_CHANNEL ? 0.0F : 1.0F;
}

// Two thirds of the power come from between two neighbouring speakers. The rest is spread over all,
// as reverberation would be, which also keeps a loud event's peak from growing with their number.
static void place_on_circle(FbmLayout layout, float focus, FbmKey key, float* gains)
{
  const uint32_t count = circles[layout].count;
  const double place = fbm_random_uniform(key, 0) * count;
  const uint32_t first = (uint32_t)place;
  const float between = (float)(place - first);
  const float direct = focus * (2.0F / 3.0F);
  for (uint32_t i = 0; i < count; ++i) {
    const float share = i == 0 ? 1.0F - between : (i == 1 ? between : 0.0F);
    gains[circles[layout].channels[(first + i) % count]] =
        sqrtf(1.0F - direct + direct * share * (float)count);
  }
}

static void place_on_sphere(FbmKey key, float* gains)
{
  // A uniform height makes directions uniform over the sphere (Archimedes).
  const float height = (float)(2.0 * fbm_random_uniform(key, 0) - 1.0);
  const float azimuth = (float)(2.0 * FBM_PI * fbm_random_uniform(key, 1));
  const float radius = sqrtf(1.0F - height * height);
  gains[0] = 1.0F;
  gains[1] = radius * sinf(azimuth);
  gains[2] = height;
  gains[3] = radius * cosf(azimuth);
}

void fbm_layout_place(FbmLayout layout, float pan, float width, FbmKey key,
                      float gains[FBM_MAX_SPEAKERS])
{
  const float focus = fminf(width, 1.0F);
  for (uint32_t c = 0; c < FBM_MAX_SPEAKERS; ++c) {
    gains[c] = 0.0F;
  }
  if (layout == FBM_LAYOUT_STEREO) {
    gains[0] = sqrtf(1.0F - focus * pan);
    gains[1] = sqrtf(1.0F + focus * pan);
  } else if (layout == FBM_LAYOUT_AMBIX) {
    place_on_sphere(key, gains);
  } else {
    place_on_circle(layout, focus, key, gains);
  }
}
