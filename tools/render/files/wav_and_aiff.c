// WAV, RF64 and AIFF. The length is known ahead, so the header is written once, and a pipe gets the
// same bytes as a file. libsndfile is not used: it cannot write a large chunk, or any WAV to a
// pipe.
#include "render/files/sink.h"
#include "render/metadata/aiff.h"
#include "render/metadata/wav.h"

#include <errno.h>
#include <stdlib.h>

enum {
  WAVE_PCM = 1,
  WAVE_FLOAT = 3,
  WAVE_EXTENSIBLE = 0xFFFE,
  CHUNK_HEADER_BYTES = 8,
};

#define AIFC_VERSION 0xA2805140U
#define CORE_AUDIO_BITMAP_LAYOUT (1U << 16U)
#define CORE_AUDIO_AMBIX_LAYOUT (190U << 16U | 4U)

static void put_wave_format(FbmBuffer* header, const FbmFormat* format)
{
  const uint32_t sample_bytes = fbm_encoding_bytes(format->encoding);
  const uint32_t tag = fbm_encoding_is_float(format->encoding) ? WAVE_FLOAT : WAVE_PCM;
  const size_t body = fbm_buffer_begin_chunk(header, "fmt ");
  fbm_buffer_put_number(header, 2, format->layout ? WAVE_EXTENSIBLE : tag);
  fbm_buffer_put_number(header, 2, format->channels);
  fbm_buffer_put_number(header, 4, format->rate_hz);
  fbm_buffer_put_number(header, 4, format->rate_hz * format->channels * sample_bytes);
  fbm_buffer_put_number(header, 2, format->channels * sample_bytes);
  fbm_buffer_put_number(header, 2, 8 * sample_bytes);
  if (format->layout) {
    fbm_buffer_put_number(header, 2, 22); // the size of the extension
    fbm_buffer_put_number(header, 2, 8 * sample_bytes);
    fbm_buffer_put_number(header, 4, format->layout->channel_mask);
    fbm_buffer_put_number(header, 4, tag); // which begins a GUID
    fbm_buffer_put(header, "\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71", 12);
  } else if (tag != WAVE_PCM) {
    fbm_buffer_put_number(header, 2, 0); // every format but PCM states the size of its extension
  }
  fbm_buffer_end_chunk(header, body);
  if (tag != WAVE_PCM) {
    const size_t fact = fbm_buffer_begin_chunk(header, "fact");
    fbm_buffer_put_number(header, 4, format->frames < UINT32_MAX ? format->frames : UINT32_MAX);
    fbm_buffer_end_chunk(header, fact);
  }
}

// Serum, Vital and Surge read the first chunk, and Surge the second too.
static void put_wavetable(FbmBuffer* header)
{
  _Static_assert(FBM_CYCLE_FRAMES == 2048, "the text states the length of a cycle");
  static const char text[] = "<!>2048 10000000 wavetable (fbm)";
  fbm_buffer_put_chunk(header, "clm ", text, sizeof(text) - 1);
  const size_t body = fbm_buffer_begin_chunk(header, "srge");
  fbm_buffer_put_number(header, 4, 1);
  fbm_buffer_put_number(header, 4, FBM_CYCLE_FRAMES);
  fbm_buffer_end_chunk(header, body);
}

// Every chunk is padded to an even length.
static size_t trailer_bytes(const FbmSink* sink)
{
  return fbm_format_data_bytes(sink->format) % 2 + sink->metadata->trailer.size;
}

static void put_wav_header(FbmBuffer* header, FbmSink* sink)
{
  enum {
    DS64_BYTES = 28
  };
  const FbmFormat* format = sink->format;
  FbmBuffer chunks = {0};
  put_wave_format(&chunks, format);
  fbm_wav_put_chunks(sink->metadata, &chunks);
  if (format->is_wavetable) {
    put_wavetable(&chunks);
  }
  const uint64_t data_bytes = fbm_format_data_bytes(format);
  const uint64_t size =
      strlen("WAVE") + chunks.size + CHUNK_HEADER_BYTES + data_bytes + trailer_bytes(sink);
  const bool is_rf64 = size >= UINT32_MAX;
  fbm_buffer_put_text(header, is_rf64 ? "RF64" : "RIFF");
  fbm_buffer_put_number(header, 4, is_rf64 ? UINT32_MAX : size);
  fbm_buffer_put_text(header, "WAVE");
  if (is_rf64) {
    const size_t body = fbm_buffer_begin_chunk(header, "ds64");
    fbm_buffer_put_number(header, 8, size + CHUNK_HEADER_BYTES + DS64_BYTES);
    fbm_buffer_put_number(header, 8, data_bytes);
    fbm_buffer_put_number(header, 8, format->frames);
    fbm_buffer_put_number(header, 4, 0); // no other chunk is that large
    fbm_buffer_end_chunk(header, body);
  }
  fbm_buffer_put(header, chunks.data, chunks.size);
  fbm_buffer_put_text(header, "data");
  fbm_buffer_put_number(header, 4, is_rf64 ? UINT32_MAX : data_bytes);
  header->has_failed |= chunks.has_failed;
  free(chunks.data);
}

// AIFF states its rate as an 80-bit float: a biased exponent, and a mantissa with its leading 1.
static void put_extended(FbmBuffer* header, uint32_t number)
{
  const uint32_t exponent = 31 - (uint32_t)__builtin_clz(number);
  fbm_buffer_put_number(header, 2, 16383 + exponent);
  fbm_buffer_put_number(header, 8, (uint64_t)number << (63 - exponent));
}

static void put_aiff_format(FbmBuffer* header, const FbmFormat* format)
{
  const bool is_float = fbm_encoding_is_float(format->encoding);
  fbm_buffer_put_text(header, is_float ? "AIFC" : "AIFF");
  size_t body = 0;
  if (is_float) {
    body = fbm_buffer_begin_chunk(header, "FVER");
    fbm_buffer_put_number(header, 4, AIFC_VERSION);
    fbm_buffer_end_chunk(header, body);
  }
  body = fbm_buffer_begin_chunk(header, "COMM");
  fbm_buffer_put_number(header, 2, format->channels);
  fbm_buffer_put_number(header, 4, format->frames);
  fbm_buffer_put_number(header, 2, 8 * fbm_encoding_bytes(format->encoding));
  put_extended(header, format->rate_hz);
  if (is_float) { // the type of compression, and an empty name for it
    fbm_buffer_put(header, format->encoding == FBM_FLOAT ? "fl32\0" : "fl64\0", 6);
  }
  fbm_buffer_end_chunk(header, body);
  if (format->layout) {
    const uint32_t mask = format->layout->channel_mask;
    body = fbm_buffer_begin_chunk(header, "CHAN");
    fbm_buffer_put_number(header, 4, mask ? CORE_AUDIO_BITMAP_LAYOUT : CORE_AUDIO_AMBIX_LAYOUT);
    fbm_buffer_put_number(header, 4, mask);
    fbm_buffer_put_number(header, 4, 0); // no descriptions of single channels
    fbm_buffer_end_chunk(header, body);
  }
}

static void put_aiff_header(FbmBuffer* header, FbmSink* sink)
{
  enum {
    SSND_PREAMBLE_BYTES = 8
  };
  const uint64_t data_bytes = fbm_format_data_bytes(sink->format);
  const size_t form = fbm_buffer_begin_chunk(header, "FORM");
  put_aiff_format(header, sink->format);
  fbm_aiff_put_chunks(sink->metadata, header);
  fbm_buffer_put_text(header, "SSND");
  fbm_buffer_put_number(header, 4, SSND_PREAMBLE_BYTES + data_bytes);
  fbm_buffer_put(header, NULL, SSND_PREAMBLE_BYTES);
  const uint64_t size = header->size - form + data_bytes + trailer_bytes(sink);
  fbm_buffer_set_number(header, form - 4, 4, size);
  if (size > UINT32_MAX) {
    sink->writer.error = EFBIG;
  }
}

static bool begin(FbmSink* sink)
{
  const bool is_aiff = sink->format->container == FBM_AIFF;
  FbmBuffer header = {.is_big_endian = is_aiff};
  (is_aiff ? put_aiff_header : put_wav_header)(&header, sink);
  fbm_byte_writer_write(&sink->writer, header.data, header.size);
  free(header.data);
  return !header.has_failed && !sink->metadata->trailer.has_failed;
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  const FbmFormat* format = sink->format;
  fbm_byte_writer_write(&sink->writer, sink->pcm.bytes, fbm_pcm_encode(&sink->pcm, block, format));
  if (block->first_frame + block->frames == format->frames) {
    const FbmBuffer* trailer = &sink->metadata->trailer;
    fbm_byte_writer_write(&sink->writer, "", fbm_format_data_bytes(format) % 2);
    fbm_byte_writer_write(&sink->writer, trailer->data, trailer->size);
  }
  return true;
}

const FbmEncoder fbm_wav_and_aiff_encoder = {begin, encode, NULL};
