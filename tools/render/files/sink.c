#include "render/files/sink.h"

#include <errno.h>

static const FbmEncoder* choose_encoder(FbmContainer container)
{
  switch (container) {
  case FBM_FLAC:
    return &fbm_flac_encoder;
  case FBM_OGG:
    return &fbm_vorbis_encoder;
  case FBM_CSV:
    return &fbm_csv_encoder;
  default:
    return &fbm_wav_and_aiff_encoder;
  }
}

FbmStatus fbm_sink_open(FbmSink* sink, const char* path, const FbmFormat* format,
                        FbmMetadata* metadata)
{
  const FbmStatus status = fbm_output_open(&sink->output, path);
  sink->format = format;
  sink->metadata = metadata;
  sink->encoder = choose_encoder(format->container);
  sink->state = NULL;
  sink->writer = fbm_output_writer(&sink->output);
  sink->frames_written = 0;
  return status;
}

static void check(FbmSink* sink, bool has_worked)
{
  if (!has_worked && !sink->writer.error) {
    sink->writer.error = EIO;
  }
}

bool fbm_sink_write(FbmSink* sink, const FbmBlock* block)
{
  const bool has_begun = sink->frames_written > 0 || sink->encoder->begin(sink);
  check(sink, has_begun && !sink->metadata->has_failed && sink->encoder->encode(sink, block));
  sink->frames_written += block->frames;
  return !sink->writer.error;
}

FbmStatus fbm_sink_close(FbmSink* sink, FbmStatus status)
{
  check(sink, !status && sink->frames_written == sink->format->frames);
  check(sink, !sink->state || sink->encoder->end(sink));
  if (status) {
    fbm_output_discard(&sink->output);
    return status;
  }
  return fbm_output_close(&sink->output, sink->writer.error);
}
