#include "render/stages/loudness.h"

#include <ebur128.h>

#include <math.h>

const bool fbm_loudness_is_built = true;

typedef struct {
  FbmStream stream;
  ebur128_state* state;
} Meter;

static FbmStatus read_metered(FbmStream* stream, float* samples, uint32_t frames)
{
  const FbmStatus status = fbm_stream_read(stream->below, samples, frames);
  if (!status && ebur128_add_frames_float(((Meter*)stream)->state, samples, frames) != 0) {
    return FBM_FAIL("out of memory");
  }
  return status;
}

static void release(FbmStream* stream)
{
  ebur128_destroy(&((Meter*)stream)->state);
}

FbmStatus fbm_loudness_push(FbmStream** top, uint32_t rate_hz)
{
  Meter* meter = fbm_stream_push(top, sizeof(Meter), read_metered);
  if (!meter) {
    return FBM_FAILED;
  }
  meter->state =
      ebur128_init(meter->stream.channels, rate_hz, EBUR128_MODE_I | EBUR128_MODE_HISTOGRAM);
  if (!meter->state) {
    return FBM_FAIL("out of memory");
  }
  meter->stream.release = release;
  return FBM_DONE;
}

double fbm_loudness_lufs(const FbmStream* meter)
{
  double lufs = -HUGE_VAL;
  ebur128_loudness_global(((const Meter*)meter)->state, &lufs);
  return lufs;
}
