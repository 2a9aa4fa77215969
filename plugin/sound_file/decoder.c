#include "sound_file/decoder.h"

#include <stdio.h>
#include <string.h>

static sf_count_t get_length(void* handle)
{
  const FbmDecoder* decoder = handle;
  return (sf_count_t)(decoder->claimed_end - decoder->start);
}

static sf_count_t get_position(void* handle)
{
  const FbmDecoder* decoder = handle;
  return (sf_count_t)(decoder->position - decoder->start);
}

static sf_count_t seek(sf_count_t offset, int whence, void* handle)
{
  FbmDecoder* decoder = handle;
  const uint64_t base = whence == SEEK_CUR   ? decoder->position
                        : whence == SEEK_END ? decoder->claimed_end
                                             : decoder->start;
  decoder->position = base + (uint64_t)offset;
  return get_position(decoder);
}

static sf_count_t read_bytes(void* copy, sf_count_t size, void* handle)
{
  FbmDecoder* decoder = handle;
  size_t count = 0;
  if (size == FBM_ID3V1_BYTES && decoder->claimed_end > decoder->end &&
      decoder->position == decoder->claimed_end - FBM_ID3V1_BYTES) {
    count = FBM_ID3V1_BYTES; // the MP3 decoder looks for a tag there, and fails if it cannot read
    memset(copy, 0, count);
  } else if (size > 0 && decoder->position < decoder->end) {
    const uint64_t left = decoder->end - decoder->position;
    count = fbm_bytes_copy(decoder->bytes, decoder->position, copy,
                           (size_t)((uint64_t)size < left ? (uint64_t)size : left));
  }
  decoder->position += count;
  return (sf_count_t)count;
}

static bool open_range(FbmDecoder* decoder, uint64_t start, uint64_t end, uint64_t claimed_end,
                       SF_INFO info)
{
  SF_VIRTUAL_IO calls = {
      .get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = get_position};
  fbm_decoder_close(decoder);
  *decoder = (FbmDecoder){decoder->bytes, start, end, claimed_end, start, NULL, info};
  decoder->sound = sf_open_virtual(&calls, SFM_READ, &decoder->info, decoder);
  return decoder->sound != NULL;
}

// The header gives only the format. The samples are then read as a file with no header, to its end.
static bool open_samples(FbmDecoder* decoder, const FbmFilePart* part)
{
  if (part->samples_start > part->end ||
      !open_range(decoder, part->start, part->samples_start, part->claimed_end, (SF_INFO){0}) ||
      !fbm_decoder_sample_bytes(decoder->info.format)) {
    return false;
  }
  const SF_INFO header = decoder->info;
  const bool swaps = sf_command(decoder->sound, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0);
  const bool is_big_endian = swaps != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  const SF_INFO raw = {.samplerate = header.samplerate,
                       .channels = header.channels,
                       .format = SF_FORMAT_RAW | (header.format & SF_FORMAT_SUBMASK) |
                                 (is_big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE)};
  const bool is_open = open_range(decoder, part->samples_start, part->end, part->end, raw);
  decoder->info.format = header.format;
  return is_open;
}

bool fbm_decoder_open(FbmDecoder* decoder, FbmBytes* bytes, const FbmFilePart* part)
{
  decoder->bytes = bytes;
  const uint64_t claimed_end = part->samples_start ? part->end : part->claimed_end;
  return (part->samples_start && open_samples(decoder, part)) ||
         open_range(decoder, part->start, part->end, claimed_end, (SF_INFO){0});
}

void fbm_decoder_close(FbmDecoder* decoder)
{
  if (decoder->sound) {
    sf_close(decoder->sound);
    decoder->sound = NULL;
  }
}

uint32_t fbm_decoder_sample_bytes(int format)
{
  switch ((format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC ? 0 : format & SF_FORMAT_SUBMASK) {
  case SF_FORMAT_PCM_S8:
  case SF_FORMAT_PCM_U8:
  case SF_FORMAT_ULAW:
  case SF_FORMAT_ALAW:
    return 1;
  case SF_FORMAT_PCM_16:
    return 2;
  case SF_FORMAT_PCM_24:
    return 3;
  case SF_FORMAT_PCM_32:
  case SF_FORMAT_FLOAT:
    return 4;
  case SF_FORMAT_DOUBLE:
    return 8;
  default:
    return 0;
  }
}
