// A stream is a source of sound, or a stage that processes the stream below it. They form a stack
// with the source at the bottom, and reading from the top pulls the sound through them all.
#ifndef FBM_RENDER_STREAM_H
#define FBM_RENDER_STREAM_H

#include "render/base/block.h"
#include "render/base/report.h"

typedef struct FbmStream FbmStream;

/// Fills `samples` with from 1 to FBM_BLOCK_FRAMES interleaved frames.
typedef FbmStatus (*FbmStreamReader)(FbmStream* stream, float* samples, uint32_t frames);

/// The first member of every source and stage.
struct FbmStream {
  FbmStreamReader read;
  void (*release)(FbmStream* stream); // frees what the stage owns besides itself; or null
  FbmStream* below;
  uint32_t channels;
  uint64_t position;     // frames read before the current call
  const double* precise; // the samples of the last read in double precision, or null
};

/// Puts a zeroed stage of `size` bytes on the stack `*top`, which is null at first. Returns the
/// stage, or reports that there is no memory and returns null.
void* fbm_stream_push(FbmStream** top, size_t size, FbmStreamReader read);

/// Reads any number of frames. A deferred signal makes it fail, with no message.
FbmStatus fbm_stream_read(FbmStream* stream, float* samples, size_t frames);

/// Frees the whole stack.
void fbm_stream_close(FbmStream* top);

#endif
