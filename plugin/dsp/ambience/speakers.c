#include "dsp/ambience/speakers.h"

#include <stdbool.h>
#include <string.h>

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

uint32_t fbm_layout_channels(FbmSpeakerLayout layout)
{
  static const uint32_t counts[] = {4, 6, 8, 8, 2};
  return counts[layout];
}

float fbm_layout_diffuse_gain(FbmSpeakerLayout layout, uint32_t channel)
{
  const bool has_lfe = layout == FBM_LAYOUT_5_1 || layout == FBM_LAYOUT_7_1;
  return has_lfe && channel == LFE_CHANNEL ? 0.0F : 1.0F;
}

// Two thirds of the power come from between two neighbouring speakers. The rest is spread over all,
// as reverberation would be, which also keeps a loud event's peak from growing with their number.
static void place_on_circle(FbmSpeakerLayout layout, float focus, FbmDirection direction,
                            float* gains)
{
  const uint32_t count = circles[layout].count;
  const double place = direction.around * 0x1p-32 * count;
  const uint32_t first = (uint32_t)place;
  const float between = (float)(place - first);
  const float direct = focus * (2.0F / 3.0F);
  for (uint32_t i = 0; i < count; ++i) {
    const float share = i == 0 ? 1.0F - between : (i == 1 ? between : 0.0F);
    gains[circles[layout].channels[(first + i) % count]] =
        sqrtf(1.0F - direct + direct * share * (float)count);
  }
}

// A corner's bits 0, 1 and 2 are set where its Y, Z and X are negative.
static float corner_sign(uint32_t corner, uint32_t axis)
{
  return (corner >> axis & 1U) ? -1.0F : 1.0F;
}

static void place_on_sphere(float focus, FbmDirection direction, float* gains)
{
  // A uniform height makes directions uniform over the sphere (Archimedes).
  const float height = (float)(2.0 * direction.up * 0x1p-32 - 1.0);
  const float azimuth = (float)(2.0 * FBM_PI * direction.around * 0x1p-32);
  const float radius = sqrtf(1.0F - height * height);
  const float vector[3] = {radius * sinf(azimuth), height, radius * cosf(azimuth)};
  for (uint32_t corner = 0; corner < FBM_MAX_SPEAKERS; ++corner) {
    float power = 1.0F;
    for (uint32_t axis = 0; axis < 3; ++axis) { // each axis pans between two faces of the cube
      const float pan = (float)fbm_clamp(sqrt(3.0) * (double)vector[axis], -1.0, 1.0);
      power *= 1.0F + focus * pan * corner_sign(corner, axis);
    }
    gains[corner] = sqrtf(power);
  }
}

// A low-discrepancy sequence, in steps of the golden ratio and the root of 2, modulo 1.
FbmDirection fbm_direction_at(FbmKey key, uint64_t index)
{
  return (FbmDirection){(uint32_t)(key + index * 0x9E3779B9U),
                        (uint32_t)((key >> 32U) + index * 0x6A09E667U)};
}

void fbm_layout_place(FbmSpeakerLayout layout, float pan, float width, FbmDirection direction,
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
    place_on_sphere(focus, direction, gains);
  } else {
    place_on_circle(layout, focus, direction, gains);
  }
}

float fbm_layout_loudest(FbmSpeakerLayout layout, float pan, const float gains[FBM_MAX_SPEAKERS])
{
  if (layout == FBM_LAYOUT_STEREO || layout == FBM_LAYOUT_AMBIX) {
    return fbm_louder_side(pan);
  }
  float most = 0.0F;
  for (uint32_t c = 0; c < FBM_MAX_SPEAKERS; ++c) {
    most = fmaxf(most, gains[c]);
  }
  return most * most;
}

static void encode_ambisonics(float* const* channels, uint32_t frames)
{
  const float weights[2] = {sqrtf(1.0F / 8.0F), sqrtf(1.0F / 24.0F)};
  for (uint32_t first = 0; first < frames; first += 32) {
    float sums[4][32] = {{0}};
    for (uint32_t corner = 0; corner < FBM_MAX_SPEAKERS; ++corner) {
      for (uint32_t c = 0; c < 4; ++c) {
        const float gain = c == 0 ? weights[0] : weights[1] * corner_sign(corner, c - 1);
        for (uint32_t n = 0; n < 32; ++n) {
          sums[c][n] += gain * channels[corner][first + n];
        }
      }
    }
    for (uint32_t c = 0; c < 4; ++c) {
      memcpy(channels[c] + first, sums[c], sizeof(sums[c]));
    }
  }
}

void fbm_layout_finish(FbmSpeakerLayout layout, float* const* channels, uint32_t frames)
{
  if (layout == FBM_LAYOUT_STEREO) {
    return;
  }
  if (layout == FBM_LAYOUT_AMBIX) {
    encode_ambisonics(channels, frames);
  }
  const uint32_t used = layout == FBM_LAYOUT_AMBIX ? 4 : fbm_layout_channels(layout);
  for (uint32_t c = 0; c < FBM_MAX_SPEAKERS; ++c) {
    // The LFE channel shares an FFT with the centre, whose rounding errors it would hold.
    if (c >= used || fbm_layout_diffuse_gain(layout, c) == 0.0F) {
      memset(channels[c], 0, frames * sizeof(float));
    }
  }
}
