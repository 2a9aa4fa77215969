// Speaker layouts, and how an event in some direction is shared among their channels.
#ifndef FBM_DSP_AMBIENCE_SPEAKERS_H
#define FBM_DSP_AMBIENCE_SPEAKERS_H

#include "dsp/common.h"
#include "dsp/random.h"

enum {
  FBM_MAX_SPEAKERS = 8
};

/// The surround layouts are in WAV's channel order, and numbered as the `layout` port is.
typedef enum {
  FBM_LAYOUT_QUAD,
  FBM_LAYOUT_5_1,
  FBM_LAYOUT_7_1,
  FBM_LAYOUT_AMBIX, // first order: W, Y, Z and X, with SN3D weights
  FBM_LAYOUT_STEREO,
} FbmSpeakerLayout;

/// Returns how many channels are synthesised: an even number, up to FBM_MAX_SPEAKERS. For
/// ambisonics they are speakers at the corners of a cube, which fbm_layout_finish() encodes.
uint32_t fbm_layout_channels(FbmSpeakerLayout layout);

/// Returns a channel's gain for sound that comes from all around.
float fbm_layout_diffuse_gain(FbmSpeakerLayout layout, uint32_t channel);

/// Azimuth and height, each scaled to the whole range of a uint32_t.
typedef struct {
  uint32_t around;
  uint32_t up;
} FbmDirection;

/// Returns one of a sequence of directions that soon covers all sides evenly, which random ones
/// would not.
FBM_REALTIME FbmDirection fbm_direction_at(FbmKey key, uint64_t index);

/// Writes each channel's gain for one event. Over many events their squares average to those of the
/// diffuse gains. In stereo the event lies at `pan`, and otherwise in `direction`.
/// `width` below 1 draws it toward the middle.
FBM_REALTIME void fbm_layout_place(FbmSpeakerLayout layout, float pan, float width,
                                   FbmDirection direction, float gains[FBM_MAX_SPEAKERS]);

/// Returns the power of an event's louder side in the recording, over the mean of both.
static inline float fbm_louder_side(float pan)
{
  return 1.0F + fabsf(pan);
}

/// Likewise for the loudest output, of an event that has been placed with `gains`.
FBM_REALTIME float fbm_layout_loudest(FbmSpeakerLayout layout, float pan,
                                      const float gains[FBM_MAX_SPEAKERS]);

/// Turns the synthesised channels into the layout's, in place. A surround layout then has
/// FBM_MAX_SPEAKERS of them, with those that it does not use silent. `frames` is a multiple of 32.
FBM_REALTIME void fbm_layout_finish(FbmSpeakerLayout layout, float* const* channels,
                                    uint32_t frames);

#endif
