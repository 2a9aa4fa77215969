#include "render/sources/held_sound.h"

typedef struct {
  FbmStream stream;
  double samples[];
} HeldSound;

static FbmStatus read_held(FbmStream* stream, float* samples, uint32_t frames)
{
  stream->precise = ((const HeldSound*)stream)->samples + stream->position * stream->channels;
  for (size_t i = 0; i < (size_t)frames * stream->channels; ++i) {
    samples[i] = (float)stream->precise[i];
  }
  return FBM_DONE;
}

double* fbm_held_sound_push(FbmStream** top, const FbmFormat* format)
{
  const size_t count = (size_t)format->frames * format->channels;
  HeldSound* sound = fbm_stream_push(top, sizeof(HeldSound) + count * sizeof(double), read_held);
  if (!sound) {
    return NULL;
  }
  sound->stream.channels = format->channels;
  return sound->samples;
}
