#include "render/base/stream.h"

#include "render/base/signals.h"

#include <stdlib.h>

void* fbm_stream_push(FbmStream** top, size_t size, FbmStreamReader read)
{
  FbmStream* stream = fbm_allocate(size);
  if (stream) {
    *stream = (FbmStream){.read = read, .below = *top, .channels = *top ? (*top)->channels : 0};
    *top = stream;
  }
  return stream;
}

FbmStatus fbm_stream_read(FbmStream* stream, float* samples, size_t frames)
{
  FbmStatus status = FBM_DONE;
  for (size_t done = 0; done < frames && !status; done += FBM_BLOCK_FRAMES) {
    const uint32_t count = fbm_block_frames(frames - done);
    status = fbm_signals_pending() ? FBM_FAILED
                                   : stream->read(stream, samples + done * stream->channels, count);
    stream->position += count;
  }
  return status;
}

void fbm_stream_close(FbmStream* top)
{
  while (top) {
    FbmStream* below = top->below;
    if (top->release) {
      top->release(top);
    }
    free(top);
    top = below;
  }
}
