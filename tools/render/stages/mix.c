#include "render/stages/mix.h"

typedef struct {
  FbmStream stream;
  FbmStream* other;
  float samples[FBM_BLOCK_SAMPLES];
} Mix;

static FbmStatus read_mixed(FbmStream* stream, float* samples, uint32_t frames)
{
  Mix* mix = (Mix*)stream;
  FbmStatus status = fbm_stream_read(stream->below, samples, frames);
  status = status ? status : fbm_stream_read(mix->other, mix->samples, frames);
  for (size_t i = 0; i < (size_t)frames * stream->channels; ++i) {
    samples[i] += mix->samples[i];
  }
  return status;
}

static void release(FbmStream* stream)
{
  fbm_stream_close(((Mix*)stream)->other);
}

FbmStream** fbm_mix_push(FbmStream** top)
{
  Mix* mix = fbm_stream_push(top, sizeof(Mix), read_mixed);
  if (!mix) {
    return NULL;
  }
  mix->stream.release = release;
  return &mix->other;
}
