#include "sound_file/ogg.h"

#include <string.h>

#define CHECKSUM_POLYNOMIAL 0x04C11DB7U

enum {
  FLAGS_OFFSET = 5,
  SERIAL_OFFSET = 14,
  SEQUENCE_OFFSET = 18,
  CHECKSUM_OFFSET = 22,
  BEGINS_STREAM = 2,
  ENDS_STREAM = 4,
};

FbmOggPage fbm_ogg_page_at(FbmBytes* bytes, uint64_t offset)
{
  const size_t count = (size_t)fbm_bytes_number(bytes, offset + FBM_OGG_HEADER_BYTES - 1, 1, false);
  const uint8_t* header = fbm_bytes_at(bytes, offset, FBM_OGG_HEADER_BYTES + count);
  if (!header || memcmp(header, "OggS", 4) != 0) {
    return (FbmOggPage){0};
  }
  FbmOggPage page = {
      .size = FBM_OGG_HEADER_BYTES + (uint32_t)count,
      .segment_count = (uint32_t)count,
      .serial = (uint32_t)fbm_unpack_number(header + SERIAL_OFFSET, 4, false),
      .sequence = (uint32_t)fbm_unpack_number(header + SEQUENCE_OFFSET, 4, false),
      .begins_stream = header[FLAGS_OFFSET] & BEGINS_STREAM,
      .ends_stream = header[FLAGS_OFFSET] & ENDS_STREAM,
  };
  for (size_t i = 0; i < count; ++i) {
    page.size += header[FBM_OGG_HEADER_BYTES + i];
  }
  return page.size <= bytes->size - offset ? page : (FbmOggPage){0};
}

// A link's streams all begin before its first other page, so a later beginning is the next link's.
void fbm_ogg_describe(FbmFilePart* part, FbmBytes* bytes)
{
  FbmOggPage last = fbm_ogg_page_at(bytes, part->start); // of the first stream
  bool has_data = false;
  uint64_t offset = part->start + last.size;
  while (offset < bytes->size) {
    const FbmOggPage page = fbm_ogg_page_at(bytes, offset);
    if (page.begins_stream && has_data) {
      break;
    }
    if (page.size && page.serial == last.serial) {
      part->fault = page.sequence == last.sequence + 1 ? part->fault : FBM_PART_DAMAGED;
      last = page;
    }
    has_data = has_data || !page.begins_stream;
    offset = page.size ? offset + page.size : fbm_bytes_find(bytes, offset + 1, "OggS", 4);
  }
  part->kind = FBM_PART_OGG;
  part->end = part->claimed_end = offset;
  part->fault = part->fault || last.ends_stream ? part->fault : FBM_PART_CUT_SHORT;
}

// The checksum counts its own four bytes as zeros.
static bool has_right_checksum(const uint8_t* page, size_t size)
{
  uint32_t table[256] = {0, CHECKSUM_POLYNOMIAL};
  for (uint32_t i = 2; i < 256; ++i) {
    const uint32_t half = table[i / 2];
    table[i] = (half << 1U) ^ ((half >> 31U ^ i % 2) ? CHECKSUM_POLYNOMIAL : 0);
  }
  uint32_t sum = 0;
  for (size_t i = 0; i < size; ++i) {
    const uint32_t byte = i - CHECKSUM_OFFSET < 4 ? 0 : page[i];
    sum = sum << 8U ^ table[sum >> 24U ^ byte];
  }
  return sum == fbm_unpack_number(page + CHECKSUM_OFFSET, 4, false);
}

bool fbm_ogg_verify(FbmBytes* bytes, uint64_t* offset, uint64_t end)
{
  bool is_whole = true;
  while (*offset < end) {
    const uint32_t size = fbm_ogg_page_at(bytes, *offset).size;
    const uint8_t* page = size ? fbm_bytes_at(bytes, *offset, size) : NULL;
    is_whole = is_whole && (!page || has_right_checksum(page, size));
    *offset = page ? *offset + size : fbm_bytes_find(bytes, *offset + 1, "OggS", 4);
  }
  return is_whole;
}
