// Ogg Vorbis through libvorbis, since libsndfile cannot write the tags that mark a loop.
#include "render/base/numbers.h"
#include "render/base/random_share.h"
#include "render/files/sink.h"
#include "render/metadata/vorbis_comments.h"

#include <vorbis/vorbisenc.h>

#include <stdlib.h>

#define QUALITY 0.6F // lower ones cut the top off the spectrum

typedef struct {
  vorbis_info info;
  vorbis_dsp_state analysis;
  vorbis_block block;
  ogg_stream_state stream;
} Vorbis;

typedef int (*PageMaker)(ogg_stream_state* stream, ogg_page* page);

static void write_pages(FbmSink* sink, PageMaker make_page)
{
  ogg_page page;
  while (make_page(&((Vorbis*)sink->state)->stream, &page)) {
    fbm_byte_writer_write(&sink->writer, page.header, (size_t)page.header_len);
    fbm_byte_writer_write(&sink->writer, page.body, (size_t)page.body_len);
  }
}

static void add_comment(void* tags, const char* comment)
{
  vorbis_comment_add(tags, comment);
}

static bool write_headers(FbmSink* sink, Vorbis* vorbis)
{
  vorbis_comment tags;
  vorbis_comment_init(&tags);
  fbm_vorbis_comments_write(sink->metadata, true, add_comment, &tags);
  ogg_packet headers[3];
  bool is_whole =
      !vorbis_analysis_headerout(&vorbis->analysis, &tags, &headers[0], &headers[1], &headers[2]);
  for (size_t i = 0; i < 3 && is_whole; ++i) {
    is_whole = !ogg_stream_packetin(&vorbis->stream, &headers[i]);
  }
  vorbis_comment_clear(&tags);
  write_pages(sink, ogg_stream_flush); // the sound must begin on a page of its own
  return is_whole;
}

static bool begin(FbmSink* sink)
{
  const FbmFormat* format = sink->format;
  Vorbis* vorbis = sink->state = calloc(1, sizeof(Vorbis));
  if (!vorbis) {
    return false;
  }
  vorbis_info_init(&vorbis->info);
  // Files that are joined end to end need different serial numbers.
  const double serial = fbm_random_share(format->seed, format->settings, 0) * INT32_MAX;
  return !vorbis_encode_init_vbr(&vorbis->info, format->channels, format->rate_hz, QUALITY) &&
         !vorbis_analysis_init(&vorbis->analysis, &vorbis->info) &&
         !vorbis_block_init(&vorbis->analysis, &vorbis->block) &&
         !ogg_stream_init(&vorbis->stream, (int)serial) && write_headers(sink, vorbis);
}

// No frames means the end.
static bool analyse(FbmSink* sink, uint32_t frames)
{
  Vorbis* vorbis = sink->state;
  bool is_whole = !vorbis_analysis_wrote(&vorbis->analysis, (int)frames);
  while (is_whole && vorbis_analysis_blockout(&vorbis->analysis, &vorbis->block) == 1) {
    is_whole = !vorbis_analysis(&vorbis->block, NULL) && !vorbis_bitrate_addblock(&vorbis->block);
    ogg_packet packet;
    while (is_whole && vorbis_bitrate_flushpacket(&vorbis->analysis, &packet)) {
      if (packet.e_o_s) { // alone on the last page, so that decoders can tell how much to trim
        write_pages(sink, ogg_stream_flush);
      }
      is_whole = !ogg_stream_packetin(&vorbis->stream, &packet);
    }
    write_pages(sink, ogg_stream_pageout);
  }
  return is_whole;
}

// Vorbis orders the speakers of 5.1 and 7.1 left to right and front to back, with the LFE last.
static uint32_t wav_channel(uint32_t vorbis_channel, uint32_t channels)
{
  static const uint8_t of_5_1[] = {0, 2, 1, 4, 5, 3};
  static const uint8_t of_7_1[] = {0, 2, 1, 6, 7, 4, 5, 3};
  return channels == 6   ? of_5_1[vorbis_channel]
         : channels == 8 ? of_7_1[vorbis_channel]
                         : vorbis_channel;
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  float** channels = vorbis_analysis_buffer(&((Vorbis*)sink->state)->analysis, (int)block->frames);
  for (uint32_t channel = 0; channel < block->channels; ++channel) {
    const float* samples = block->samples + wav_channel(channel, block->channels);
    for (size_t i = 0; i < block->frames; ++i) {
      channels[channel][i] = samples[i * block->channels];
    }
  }
  return analyse(sink, block->frames);
}

static bool end(FbmSink* sink)
{
  Vorbis* vorbis = sink->state;
  const bool is_whole = !sink->writer.error && analyse(sink, 0);
  ogg_stream_clear(&vorbis->stream);
  vorbis_block_clear(&vorbis->block);
  vorbis_dsp_clear(&vorbis->analysis);
  vorbis_info_clear(&vorbis->info);
  free(vorbis);
  return is_whole;
}

const FbmEncoder fbm_vorbis_encoder = {begin, encode, end};
