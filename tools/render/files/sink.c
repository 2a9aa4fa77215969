#include "render/files/sink.h"

#include "render/files/sound_file.h"

#include <errno.h>

FbmStatus fbm_sink_open(FbmSink* sink, const FbmJob* job)
{
  const FbmStatus status = fbm_output_open(&sink->output, job->path);
  if (status) {
    return status;
  }
  sink->job = job;
  sink->frames_written = 0;
  sink->tape = (FbmTape){.kind = sink->output.is_stream ? FBM_TAPE_STREAM : FBM_TAPE_FILE,
                         .descriptor = sink->output.descriptor};
  sink->file = fbm_sound_file_open(&sink->tape, &job->format);
  if (!sink->file) {
    fbm_output_discard(&sink->output);
    return FBM_FAIL("cannot write '%s': %s", sink->output.name, sf_strerror(NULL));
  }
  return FBM_DONE;
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  const FbmFormat* format = &sink->job->format;
  if (format->container == FBM_OGG) {
    return sf_writef_float(sink->file, block->samples, block->frames) == block->frames;
  }
  fbm_pcm_quantise(&sink->pcm, block, format->encoding, sink->job->seed);
  if (format->container == FBM_FLAC) {
    return sf_writef_int(sink->file, sink->pcm.words, block->frames) == block->frames;
  }
  const sf_count_t size =
      (sf_count_t)fbm_pcm_pack(&sink->pcm, format->encoding, format->container == FBM_AIFF);
  return sf_write_raw(sink->file, sink->pcm.bytes, size) == size;
}

bool fbm_sink_write(FbmSink* sink, const FbmBlock* block)
{
  if (!encode(sink, block)) {
    sink->tape.error = sink->tape.error ? sink->tape.error : EIO;
  }
  sink->frames_written += block->frames;
  return !sink->tape.error;
}

FbmStatus fbm_sink_close(FbmSink* sink)
{
  const bool is_whole = fbm_sound_file_close(sink->file, &sink->tape, &sink->job->format) &&
                        sink->frames_written == sink->job->format.frames;
  const int error = sink->tape.error;
  if (is_whole && !error) {
    return fbm_output_commit(&sink->output);
  }
  fbm_output_discard(&sink->output);
  return error == EPIPE ? FBM_DONE : fbm_output_fail(&sink->output, error ? error : EIO);
}
