#include "render/stages/fade.h"

#include "dsp/common.h"

typedef struct {
  FbmStream stream;
  const FbmJob* job;
} Fade;

static double gain_at(uint64_t from_edge, uint64_t length)
{
  return from_edge < length ? 0.5 - 0.5 * cos(FBM_PI * (double)from_edge / (double)length) : 1.0;
}

static FbmStatus read_faded(FbmStream* stream, float* samples, uint32_t frames)
{
  const FbmJob* job = ((const Fade*)stream)->job;
  const FbmStatus status = fbm_stream_read(stream->below, samples, frames);
  const uint64_t left = job->duration.frames - stream->position;
  if (stream->position >= job->fade_in.frames && left - frames >= job->fade_out.frames) {
    return status;
  }
  for (size_t frame = 0; frame < frames; ++frame) {
    const float gain = (float)(gain_at(stream->position + frame, job->fade_in.frames) *
                               gain_at(left - 1 - frame, job->fade_out.frames));
    for (size_t channel = 0; channel < stream->channels; ++channel) {
      samples[frame * stream->channels + channel] *= gain;
    }
  }
  return status;
}

FbmStatus fbm_fade_push(FbmStream** top, const FbmJob* job)
{
  Fade* fade = fbm_stream_push(top, sizeof(Fade), read_faded);
  if (!fade) {
    return FBM_FAILED;
  }
  fade->job = job;
  return FBM_DONE;
}
