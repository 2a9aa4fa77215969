// FLAC through libFLAC, since libsndfile cannot write the tags that mark a loop.
#include "render/files/chunks.h"
#include "render/files/sink.h"

#include <FLAC/metadata.h>
#include <FLAC/stream_encoder.h>

#include <stdlib.h>

typedef struct {
  FLAC__StreamEncoder* encoder;
  FLAC__StreamMetadata* tags;
  bool lacks_tag;
} Flac;

static FLAC__StreamEncoderWriteStatus write_bytes(const FLAC__StreamEncoder* encoder,
                                                  const FLAC__byte bytes[], size_t size,
                                                  uint32_t frames, uint32_t place, void* writer)
{
  (void)encoder, (void)frames, (void)place;
  fbm_byte_writer_write(writer, bytes, size);
  return FLAC__STREAM_ENCODER_WRITE_STATUS_OK;
}

static FLAC__StreamEncoderSeekStatus seek(const FLAC__StreamEncoder* encoder, FLAC__uint64 position,
                                          void* writer)
{
  (void)encoder;
  ((FbmByteWriter*)writer)->position = (sf_count_t)position;
  return FLAC__STREAM_ENCODER_SEEK_STATUS_OK;
}

static FLAC__StreamEncoderTellStatus tell(const FLAC__StreamEncoder* encoder,
                                          FLAC__uint64* position, void* writer)
{
  (void)encoder;
  *position = (FLAC__uint64)((const FbmByteWriter*)writer)->position;
  return FLAC__STREAM_ENCODER_TELL_STATUS_OK;
}

static void add_tag(void* state, const char* name, const char* text)
{
  Flac* flac = state;
  FLAC__StreamMetadata_VorbisComment_Entry entry;
  flac->lacks_tag |=
      !FLAC__metadata_object_vorbiscomment_entry_from_name_value_pair(&entry, name, text) ||
      !FLAC__metadata_object_vorbiscomment_append_comment(flac->tags, entry, false);
}

static bool begin(FbmSink* sink)
{
  const FbmFormat* format = sink->format;
  Flac* flac = sink->state = calloc(1, sizeof(Flac));
  if (!flac) {
    return false;
  }
  FLAC__StreamEncoder* encoder = flac->encoder = FLAC__stream_encoder_new();
  flac->tags = FLAC__metadata_object_new(FLAC__METADATA_TYPE_VORBIS_COMMENT);
  if (!encoder || !flac->tags) {
    return false;
  }
  fbm_chunks_tag(format, add_tag, flac);
  FLAC__stream_encoder_set_channels(encoder, format->channels);
  FLAC__stream_encoder_set_bits_per_sample(encoder, 8 * format->encoding);
  FLAC__stream_encoder_set_sample_rate(encoder, format->rate_hz);
  FLAC__stream_encoder_set_total_samples_estimate(encoder, format->frames);
  return !flac->lacks_tag && FLAC__stream_encoder_set_metadata(encoder, &flac->tags, 1) &&
         FLAC__stream_encoder_init_stream(encoder, write_bytes, seek, tell, NULL, &sink->writer) ==
             FLAC__STREAM_ENCODER_INIT_STATUS_OK;
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  const Flac* flac = sink->state;
  FbmPcm* pcm = &sink->pcm;
  fbm_pcm_quantise(pcm, block, sink->format);
  const int spare_bits = 32 - 8 * (int)sink->format->encoding;
  for (size_t i = 0, count = pcm->count; i < count; ++i) {
    pcm->words[i] >>= spare_bits;
  }
  return FLAC__stream_encoder_process_interleaved(flac->encoder, pcm->words, block->frames);
}

static bool end(FbmSink* sink)
{
  Flac* flac = sink->state;
  const bool is_whole = flac->encoder && FLAC__stream_encoder_finish(flac->encoder);
  FLAC__stream_encoder_delete(flac->encoder);
  if (flac->tags) {
    FLAC__metadata_object_delete(flac->tags);
  }
  free(flac);
  return is_whole;
}

const FbmEncoder fbm_flac_encoder = {begin, encode, end};
