// Sound as the learner holds it.
#ifndef FBM_LEARN_AUDIO_H
#define FBM_LEARN_AUDIO_H

#include <stddef.h>
#include <stdint.h>

/// Every recording is brought to this rate first.
enum {
  FBM_LEARN_RATE = 48000
};

typedef struct {
  float* channels[2];
  uint32_t channel_count; // 1 or 2
  size_t frames;
} FbmAudio;

/// Frames, rows or bins, from `start` up to but not including `end`.
typedef struct {
  size_t start;
  size_t end;
} FbmRange;

/// Stretches of audio, each with no cut in it.
typedef struct {
  FbmRange* parts; // in order
  size_t count;
} FbmParts;

static inline double fbm_audio_seconds(const FbmAudio* audio)
{
  return (double)audio->frames / FBM_LEARN_RATE;
}

#endif
