// FLAC through libFLAC, since libsndfile cannot write pictures, or the tags that mark a loop.
#include "render/files/sink.h"
#include "render/metadata/vorbis_comments.h"

#include <FLAC/metadata.h>
#include <FLAC/stream_encoder.h>

#include <stdio.h>
#include <stdlib.h>

enum {
  IS_LAST_BLOCK = 0x80
};

typedef struct {
  FLAC__StreamEncoder* encoder;
  FLAC__StreamMetadata* tags;
  FLAC__StreamMetadata placeholder;
  FbmBuffer blocks; // that are written in place of the placeholder
  bool lacks_tag;
} Flac;

// libFLAC takes metadata only as its own structures. So it is given an empty padding block, and the
// input's blocks are written as they are when that one's turn comes.
static FLAC__StreamEncoderWriteStatus write_bytes(const FLAC__StreamEncoder* encoder,
                                                  const FLAC__byte bytes[], size_t size,
                                                  uint32_t frames, uint32_t place, void* handle)
{
  (void)encoder, (void)place;
  FbmSink* sink = handle;
  FbmBuffer* blocks = &((Flac*)sink->state)->blocks;
  if (blocks->size && frames == 0 && size == 4 && bytes[0] == (IS_LAST_BLOCK | FBM_FLAC_PADDING)) {
    fbm_byte_writer_write(&sink->writer, blocks->data, blocks->size);
    blocks->size = 0;
  }
  fbm_byte_writer_write(&sink->writer, bytes, size);
  return FLAC__STREAM_ENCODER_WRITE_STATUS_OK;
}

static FLAC__StreamEncoderSeekStatus seek(const FLAC__StreamEncoder* encoder, FLAC__uint64 position,
                                          void* sink)
{
  (void)encoder;
  ((FbmSink*)sink)->writer.position = position;
  return FLAC__STREAM_ENCODER_SEEK_STATUS_OK;
}

static FLAC__StreamEncoderTellStatus tell(const FLAC__StreamEncoder* encoder,
                                          FLAC__uint64* position, void* sink)
{
  (void)encoder;
  *position = ((const FbmSink*)sink)->writer.position;
  return FLAC__STREAM_ENCODER_TELL_STATUS_OK;
}

static void add_comment(void* state, const char* comment)
{
  Flac* flac = state;
  const FLAC__StreamMetadata_VorbisComment_Entry entry = {(uint32_t)strlen(comment),
                                                          (FLAC__byte*)strdup(comment)};
  flac->lacks_tag |=
      !entry.entry || !FLAC__metadata_object_vorbiscomment_append_comment(flac->tags, entry, true);
  free(entry.entry);
}

static void gather_metadata(Flac* flac, FbmSink* sink)
{
  fbm_vorbis_comments_write(sink->metadata, false, add_comment, flac);
  if (sink->format->layout) {
    char comment[64];
    snprintf(comment, sizeof(comment), "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x%04X",
             sink->format->layout->channel_mask);
    add_comment(flac, comment);
  }
  flac->placeholder.type = FLAC__METADATA_TYPE_PADDING;
  flac->blocks.is_big_endian = true;
  FBM_EACH_ITEM(item, sink->metadata) {
    const bool is_picture = item->kind == FBM_ITEM_PICTURE;
    if ((is_picture || item->family == FBM_FAMILY_FLAC) &&
        item->data.left <= FBM_MAX_FLAC_BLOCK_BYTES) {
      fbm_buffer_put_number(&flac->blocks, 1, is_picture ? FBM_FLAC_PICTURE : item->number);
      fbm_buffer_put_number(&flac->blocks, 3, item->data.left);
      fbm_buffer_put(&flac->blocks, item->data.at, item->data.left);
      item->is_written = true;
    }
  }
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
  gather_metadata(flac, sink);
  FLAC__stream_encoder_set_channels(encoder, format->channels);
  FLAC__stream_encoder_set_bits_per_sample(encoder, 8 * fbm_encoding_bytes(format->encoding));
  FLAC__stream_encoder_set_sample_rate(encoder, format->rate_hz);
  FLAC__stream_encoder_set_total_samples_estimate(encoder, format->frames);
  FLAC__StreamMetadata* blocks[] = {flac->tags, &flac->placeholder};
  return !flac->lacks_tag && !flac->blocks.has_failed &&
         FLAC__stream_encoder_set_metadata(encoder, blocks, flac->blocks.size ? 2 : 1) &&
         FLAC__stream_encoder_init_stream(encoder, write_bytes, seek, tell, NULL, sink) ==
             FLAC__STREAM_ENCODER_INIT_STATUS_OK;
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  const Flac* flac = sink->state;
  FbmPcm* pcm = &sink->pcm;
  fbm_pcm_quantise(pcm, block, sink->format);
  const int spare_bits = 32 - 8 * (int)fbm_encoding_bytes(sink->format->encoding);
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
  free(flac->blocks.data);
  free(flac);
  return is_whole;
}

const FbmEncoder fbm_flac_encoder = {begin, encode, end};
