#include "render/files/sink.h"

#include <errno.h>

static const FbmCoder* choose_coder(FbmContainer container)
{
  switch (container) {
  case FBM_FLAC:
    return &fbm_flac_coder;
  case FBM_OGG:
    return &fbm_vorbis_coder;
  case FBM_CSV:
    return &fbm_csv_coder;
  default:
    return &fbm_sound_file_coder;
  }
}

FbmStatus fbm_sink_open(FbmSink* sink, const char* path, const FbmFormat* format)
{
  const FbmStatus status = fbm_output_open(&sink->output, path);
  sink->format = format;
  sink->coder = choose_coder(format->container);
  sink->state = NULL;
  sink->tape = fbm_output_tape(&sink->output);
  sink->frames_written = 0;
  return status;
}

static void check(FbmSink* sink, bool has_worked)
{
  if (!has_worked && !sink->tape.error) {
    sink->tape.error = EIO;
  }
}

bool fbm_sink_write(FbmSink* sink, const FbmBlock* block)
{
  const bool has_begun = sink->frames_written > 0 || sink->coder->begin(sink);
  check(sink, has_begun && sink->coder->encode(sink, block));
  sink->frames_written += block->frames;
  return !sink->tape.error;
}

FbmStatus fbm_sink_close(FbmSink* sink, FbmStatus status)
{
  check(sink, !status && sink->frames_written == sink->format->frames);
  check(sink, !sink->state || sink->coder->end(sink));
  if (status) {
    fbm_output_discard(&sink->output);
    return status;
  }
  return fbm_output_close(&sink->output, sink->tape.error);
}
