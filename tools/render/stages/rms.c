#include "render/stages/rms.h"

#include <math.h>

enum {
  LFE_BIT = 0x8
};

typedef struct {
  FbmStream stream;
  uint32_t sounding_channels; // a silent LFE channel does not count
  double squares;
} Meter;

static FbmStatus read_metered(FbmStream* stream, float* samples, uint32_t frames)
{
  const FbmStatus status = fbm_stream_read(stream->below, samples, frames);
  double squares = 0.0;
  for (size_t i = 0; i < (size_t)frames * stream->channels; ++i) {
    squares += (double)samples[i] * (double)samples[i];
  }
  ((Meter*)stream)->squares += squares;
  return status;
}

FbmStatus fbm_rms_push(FbmStream** top, const FbmFormat* format)
{
  Meter* meter = fbm_stream_push(top, sizeof(Meter), read_metered);
  if (!meter) {
    return FBM_FAILED;
  }
  meter->sounding_channels =
      format->channels - (format->layout && (format->layout->channel_mask & LFE_BIT));
  return FBM_DONE;
}

double fbm_rms_db(const FbmStream* stream)
{
  const Meter* meter = (const Meter*)stream;
  return 10.0 * log10(meter->squares / (double)stream->position / meter->sounding_channels);
}
