#include "sound_file/chunks.h"

#include <string.h>

enum {
  DS64_DATA_SIZE_OFFSET = 28 // from the start of an RF64 file
};

static const FbmChunkLayout layouts[] = {
    {"RIFF", "data", 12, 4, 4, 2, 0, false, false}, {"RF64", "data", 12, 4, 4, 2, 0, false, false},
    {"RIFX", "data", 12, 4, 4, 2, 0, false, true},  {"FORM", "SSND", 12, 4, 4, 2, 8, false, true},
    {"riff", "data", 40, 16, 8, 8, 0, true, false}, {"caff", "data", 8, 4, 8, 1, 4, false, true},
};

bool fbm_chunk_is(const FbmChunk* chunk, const char* id)
{
  return strcmp(chunk->id, id) == 0;
}

static bool is_printable(const uint8_t* id)
{
  for (size_t i = 0; i < 4; ++i) {
    if (id[i] < ' ' || id[i] > '~') {
      return false;
    }
  }
  return true;
}

static bool read_header(FbmChunk* chunk, FbmBytes* bytes, uint64_t offset)
{
  const FbmChunkLayout* layout = chunk->layout;
  const size_t header_bytes = (size_t)layout->id_bytes + layout->size_bytes;
  const uint8_t* header = fbm_bytes_at(bytes, offset, header_bytes);
  if (!header || !is_printable(header)) {
    return false;
  }
  memcpy(chunk->id, header, 4);
  chunk->body = offset + header_bytes;
  chunk->size =
      fbm_unpack_number(header + layout->id_bytes, layout->size_bytes, layout->is_big_endian);
  if (layout->size_counts_header) {
    chunk->size = chunk->size > header_bytes ? chunk->size - header_bytes : 0;
  }
  if (fbm_chunk_is(chunk, "data") && chunk->size == UINT32_MAX &&
      strcmp(layout->magic, "RF64") == 0) {
    chunk->size = fbm_bytes_number(bytes, chunk->file_start + DS64_DATA_SIZE_OFFSET, 8, false);
  }
  return true;
}

bool fbm_chunk_first(FbmChunk* chunk, FbmBytes* bytes, uint64_t start)
{
  for (size_t i = 0; i < sizeof(layouts) / sizeof(layouts[0]); ++i) {
    if (fbm_bytes_match(bytes, start, layouts[i].magic)) {
      *chunk = (FbmChunk){.layout = &layouts[i], .file_start = start};
      return read_header(chunk, bytes, start + layouts[i].file_header_bytes);
    }
  }
  return false;
}

// Samples can look like a chunk's name by chance, but seldom like a size that fits as well.
static bool move_to(FbmChunk* chunk, FbmBytes* bytes, uint64_t offset)
{
  FbmChunk next = *chunk;
  const bool is_chunk =
      read_header(&next, bytes, offset) && !fbm_chunk_is(&next, chunk->layout->magic) &&
      (next.size <= bytes->size - next.body || fbm_chunk_is(&next, chunk->layout->samples_id));
  *chunk = is_chunk ? next : *chunk;
  return is_chunk;
}

// Some writers leave out the padding after a chunk of odd size.
bool fbm_chunk_next(FbmChunk* chunk, FbmBytes* bytes)
{
  if (chunk->size >= bytes->size - chunk->body) {
    return false;
  }
  const uint64_t end = chunk->body + chunk->size;
  const uint64_t alignment = chunk->layout->alignment;
  const uint64_t padding = (alignment - chunk->size % alignment) % alignment;
  return move_to(chunk, bytes, end + padding) || (padding && move_to(chunk, bytes, end));
}
