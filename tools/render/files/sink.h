// Writes blocks to a file, through the encoder of its format.
#ifndef FBM_RENDER_SINK_H
#define FBM_RENDER_SINK_H

#include "render/files/output.h"
#include "render/files/pcm.h"
#include "render/metadata/metadata.h"

typedef struct FbmSink FbmSink;

/// Each step returns false if it failed. Errors in writing are kept by `writer`.
typedef struct {
  bool (*begin)(FbmSink* sink);
  bool (*encode)(FbmSink* sink, const FbmBlock* block);
  bool (*end)(FbmSink* sink); // frees the state; called if `begin` left one
} FbmEncoder;

extern const FbmEncoder fbm_wav_and_aiff_encoder;
extern const FbmEncoder fbm_flac_encoder;
extern const FbmEncoder fbm_vorbis_encoder;
extern const FbmEncoder fbm_csv_encoder;

/// Too large for a stack.
struct FbmSink {
  const FbmFormat* format;
  FbmMetadata* metadata; // the encoder marks what it writes
  const FbmEncoder* encoder;
  void* state; // the encoder's own
  FbmOutput output;
  FbmByteWriter writer;
  uint64_t frames_written;
  FbmPcm pcm;
};

/// Claims the file, and writes nothing yet. After success, call fbm_sink_close(). The path, format
/// and metadata must outlive the sink.
FbmStatus fbm_sink_open(FbmSink* sink, const char* path, const FbmFormat* format,
                        FbmMetadata* metadata);

/// Returns false when there is no use in going on; fbm_sink_close() reports why.
bool fbm_sink_write(FbmSink* sink, const FbmBlock* block);

/// Keeps the file if all its frames were written, and if `status`, that of the work so far, is no
/// failure. Returns the status of the whole.
FbmStatus fbm_sink_close(FbmSink* sink, FbmStatus status);

#endif
