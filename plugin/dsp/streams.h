// Gives each use of randomness streams of its own, so that no two uses in a plugin share values.
#ifndef FBM_DSP_STREAMS_H
#define FBM_DSP_STREAMS_H

#include <stdint.h>

/// A purpose's number is part of the sound: add new ones at the end, and never reorder them.
typedef enum {
  FBM_PURPOSE_NOISE, // Texture, indexed by channel
  FBM_PURPOSE_GUSTS,
  FBM_PURPOSE_PAN,
  FBM_PURPOSE_SWELL,
  FBM_PURPOSE_WARP,
  FBM_PURPOSE_GRAINS,
  FBM_PURPOSE_WAVE_DISPLACEMENTS, // the Synth, indexed by unison wave
  FBM_PURPOSE_WAVE_OFFSETS,
  FBM_PURPOSE_PARTICLE, // x, then y
  FBM_PURPOSE_VOICES,   // two for each MIDI channel and note
  FBM_PURPOSE_LANES,    // the Modulator, CV and Drift
  FBM_PURPOSE_SWELL_VARIATION,
  FBM_PURPOSE_VOICE_CURVES, // the Synth's modulation sources
  FBM_PURPOSE_VOICE_RANDOM,
  FBM_PURPOSE_AMBIENCE_BED,
  FBM_PURPOSE_AMBIENCE_CASCADE,
  FBM_PURPOSE_AMBIENCE_EVENTS, // the events, and then the swells
  FBM_PURPOSE_AMBIENCE_TONES,  // the partials, their shared waver, and then the rhythms
  FBM_PURPOSE_COUNT
} FbmPurpose;

enum {
  FBM_STREAM_INDEX_BITS = 24
};

/// Returns the stream, for fbm_random_key(), of a purpose and an index below 2^24.
static inline uint32_t fbm_random_stream(FbmPurpose purpose, uint32_t index)
{
  // Release 0.2.0 numbered each plugin's streams from 0, and those streams keep their numbers.
  static const struct {
    uint16_t first;
    uint16_t count;
  } released[FBM_PURPOSE_COUNT] = {
      [FBM_PURPOSE_NOISE] = {0, 2},
      [FBM_PURPOSE_GUSTS] = {2, 1},
      [FBM_PURPOSE_PAN] = {3, 1},
      [FBM_PURPOSE_SWELL] = {4, 1},
      [FBM_PURPOSE_WARP] = {5, 1},
      [FBM_PURPOSE_GRAINS] = {6, 1},
      [FBM_PURPOSE_WAVE_DISPLACEMENTS] = {0, 4},
      [FBM_PURPOSE_WAVE_OFFSETS] = {4, 4},
      [FBM_PURPOSE_PARTICLE] = {8, 2},
      [FBM_PURPOSE_VOICES] = {10, 2 * 16 * 128},
      [FBM_PURPOSE_LANES] = {0, 8},
  };
  return index < released[purpose].count
             ? released[purpose].first + index
             : ((uint32_t)purpose + 1U) << FBM_STREAM_INDEX_BITS | index;
}

#endif
