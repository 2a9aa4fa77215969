// WAV, RF64 and AIFF through libsndfile, with headers that are right and the same every time.
#include "render/files/chunks.h"
#include "render/files/sink.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdlib.h>

static SNDFILE* open_sound(FbmByteWriter* writer, const FbmFormat* format)
{
  static const int containers[] = {
      [FBM_WAV] = SF_FORMAT_WAV, [FBM_RF64] = SF_FORMAT_RF64, [FBM_AIFF] = SF_FORMAT_AIFF};
  static const int encodings[] = {[FBM_PCM_16] = SF_FORMAT_PCM_16,
                                  [FBM_PCM_24] = SF_FORMAT_PCM_24,
                                  [FBM_FLOAT] = SF_FORMAT_FLOAT};

  SF_INFO info = {
      .samplerate = (int)format->rate_hz,
      .channels = (int)format->channels,
      .format = containers[format->container] | encodings[format->encoding],
  };
  // AIFF's first header is longer than its last, and would leave bytes behind among the samples.
  writer->is_paused = format->container == FBM_AIFF;
  SNDFILE* file = fbm_byte_writer_open(writer, &info);
  if (file && format->encoding == FBM_FLOAT && format->container != FBM_RF64) {
    // A PEAK chunk holds the date. On RF64, which has none, this command would add one.
    sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  }
  if (file) {
    fbm_chunks_add(file, format);
  }
  writer->is_paused = false;
  return file;
}

// libsndfile counts the byte that pads AIFF's samples as sound, and FFmpeg faults the part frame.
static bool close_sound(SNDFILE* file, FbmByteWriter* writer, const FbmFormat* format)
{
  enum {
    SSND_PREAMBLE_BYTES = 8
  };
  const uint64_t data_bytes = fbm_format_data_bytes(format);
  const sf_count_t data_start = writer->position - (sf_count_t)data_bytes;
  const bool closed = sf_close(file) == 0;
  if (format->container == FBM_AIFF && data_bytes % 2 && data_start > SSND_PREAMBLE_BYTES) {
    const uint32_t size = htonl((uint32_t)data_bytes + SSND_PREAMBLE_BYTES);
    fbm_byte_writer_overwrite(writer, data_start - SSND_PREAMBLE_BYTES - (sf_count_t)sizeof(size),
                              (const uint8_t*)&size, sizeof(size));
  }
  return closed;
}

// A header states the length, and a stream cannot go back to fill it in. So libsndfile first
// writes as much silence to nowhere, and the header that it ends with is sent ahead.
static void send_final_header(FbmByteWriter* stream, const FbmFormat* format)
{
  const uint64_t chunk_bytes = (1U << 20U) * format->channels * format->encoding;
  uint8_t* silence = calloc(chunk_bytes, 1); // hardly touched, so it takes no memory
  uint8_t head[FBM_DRY_RUN_HEAD_BYTES];
  FbmByteWriter dry_run = {.kind = FBM_DRY_RUN, .head = head};
  SNDFILE* file = silence ? open_sound(&dry_run, format) : NULL;
  if (file) {
    const uint64_t data_bytes = fbm_format_data_bytes(format);
    for (uint64_t done = 0; done < data_bytes; done += chunk_bytes) {
      const uint64_t left = data_bytes - done;
      sf_write_raw(file, silence, (sf_count_t)(left < chunk_bytes ? left : chunk_bytes));
    }
    const sf_count_t header_bytes = dry_run.position - (sf_count_t)data_bytes;
    close_sound(file, &dry_run, format);
    fbm_byte_writer_overwrite(stream, 0, head, header_bytes);
  } else {
    stream->error = ENOMEM;
  }
  free(silence);
}

static bool begin(FbmSink* sink)
{
  if (sink->writer.kind == FBM_TO_STREAM) {
    send_final_header(&sink->writer, sink->format);
  }
  sink->state = open_sound(&sink->writer, sink->format);
  return sink->state != NULL;
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  const FbmFormat* format = sink->format;
  fbm_pcm_quantise(&sink->pcm, block, format);
  const sf_count_t size =
      (sf_count_t)fbm_pcm_pack(&sink->pcm, format->encoding, format->container == FBM_AIFF);
  return sf_write_raw(sink->state, sink->pcm.bytes, size) == size;
}

static bool end(FbmSink* sink)
{
  return close_sound(sink->state, &sink->writer, sink->format);
}

const FbmEncoder fbm_sound_file_encoder = {begin, encode, end};
