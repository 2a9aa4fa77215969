#include "render/files/sound_file.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdlib.h>

static SNDFILE* open_sound(FbmTape* tape, const FbmFormat* format)
{
  static const int containers[] = {[FBM_WAV] = SF_FORMAT_WAV,
                                   [FBM_RF64] = SF_FORMAT_RF64,
                                   [FBM_AIFF] = SF_FORMAT_AIFF,
                                   [FBM_FLAC] = SF_FORMAT_FLAC,
                                   [FBM_OGG] = SF_FORMAT_OGG};
  static const int encodings[] = {[FBM_PCM_16] = SF_FORMAT_PCM_16,
                                  [FBM_PCM_24] = SF_FORMAT_PCM_24,
                                  [FBM_FLOAT] = SF_FORMAT_FLOAT};

  const bool is_vorbis = format->container == FBM_OGG;
  SF_INFO info = {
      .samplerate = (int)format->rate_hz,
      .channels = (int)format->channels,
      .format = containers[format->container] |
                (is_vorbis ? SF_FORMAT_VORBIS : encodings[format->encoding]),
  };
  // AIFF's first header is longer than its last, and would leave bytes behind among the samples.
  tape->is_paused = format->container == FBM_AIFF;
  SNDFILE* file = fbm_tape_open(tape, &info);
  if (file && is_vorbis) {
    double quality = 0.6; // lower ones cut the top off the spectrum
    sf_command(file, SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof(quality));
  } else if (file && format->encoding == FBM_FLOAT && format->container != FBM_RF64) {
    // A PEAK chunk holds the date. On RF64, which has none, this command would add one.
    sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  }
  tape->is_paused = false;
  return file;
}

// libsndfile counts the byte that pads AIFF's samples as sound, and FFmpeg faults the part frame.
bool fbm_sound_file_close(SNDFILE* file, FbmTape* tape, const FbmFormat* format)
{
  enum {
    SSND_PREAMBLE_BYTES = 8
  };
  const uint64_t data_bytes = fbm_format_data_bytes(format);
  const sf_count_t data_start = tape->position - (sf_count_t)data_bytes;
  const bool closed = sf_close(file) == 0;
  if (format->container == FBM_AIFF && data_bytes % 2 && data_start > SSND_PREAMBLE_BYTES) {
    const uint32_t size = htonl((uint32_t)data_bytes + SSND_PREAMBLE_BYTES);
    fbm_tape_overwrite(tape, data_start - SSND_PREAMBLE_BYTES - (sf_count_t)sizeof(size),
                       (const uint8_t*)&size, sizeof(size));
  }
  return closed;
}

// A header states the length, and a stream cannot go back to fill it in. So libsndfile first
// writes as much silence to nowhere, and the header that it ends with is sent ahead.
static void send_final_header(FbmTape* stream, const FbmFormat* format)
{
  const uint64_t chunk_bytes = (1U << 20U) * format->channels * format->encoding;
  uint8_t* silence = calloc(chunk_bytes, 1); // hardly touched, so it takes no memory
  uint8_t head[FBM_TAPE_HEAD_BYTES];
  FbmTape rehearsal = {.kind = FBM_TAPE_REHEARSAL, .head = head};
  SNDFILE* file = silence ? open_sound(&rehearsal, format) : NULL;
  if (file) {
    const uint64_t data_bytes = fbm_format_data_bytes(format);
    for (uint64_t done = 0; done < data_bytes; done += chunk_bytes) {
      const uint64_t left = data_bytes - done;
      sf_write_raw(file, silence, (sf_count_t)(left < chunk_bytes ? left : chunk_bytes));
    }
    const sf_count_t header_bytes = rehearsal.position - (sf_count_t)data_bytes;
    fbm_sound_file_close(file, &rehearsal, format);
    fbm_tape_overwrite(stream, 0, head, header_bytes);
  } else {
    stream->error = ENOMEM;
  }
  free(silence);
}

SNDFILE* fbm_sound_file_open(FbmTape* tape, const FbmFormat* format)
{
  const bool is_compressed = format->container == FBM_FLAC || format->container == FBM_OGG;
  if (tape->kind == FBM_TAPE_STREAM && !is_compressed) {
    send_final_header(tape, format);
  }
  return open_sound(tape, format);
}
