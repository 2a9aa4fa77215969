#include "sound_file/parts.h"

#include "sound_file/chunks.h"
#include "sound_file/mpeg.h"
#include "sound_file/ogg.h"

enum {
  MAX_PADDING_BYTES = 4096,      // of zeros, with which some writers fill a disk sector
  MAX_LEADING_JUNK_BYTES = 4096, // a recorded MP3 stream may begin in the middle of a frame
  FLAC_READ_AHEAD_BYTES = 1 << 16,
};

// What FFmpeg, SoX and arecord write for a length that they do not know yet.
static bool is_placeholder(uint64_t size)
{
  return size == UINT32_MAX || size >= INT64_MAX - UINT8_MAX ||
         (size >= 0x7F000000U - UINT8_MAX && size <= 0x7F000000U + UINT8_MAX) ||
         (size >= 0x7FFFF000U - UINT8_MAX && size <= 0x80000000U);
}

// Whether what follows the last chunk is too much, and too varied, to be padding or a tag.
static bool holds_samples(FbmBytes* bytes, uint64_t offset)
{
  const uint64_t size = bytes->size - offset;
  if (size > MAX_PADDING_BYTES) {
    return fbm_bytes_skip_id3(bytes, offset) == offset;
  }
  const uint8_t* rest = fbm_bytes_at(bytes, offset, (size_t)size);
  size_t zeros = 0;
  while (rest && zeros < size && rest[zeros] == 0) {
    ++zeros;
  }
  return size > 8 && zeros < size && !fbm_bytes_match(bytes, offset + zeros, "ID3") &&
         !fbm_bytes_match(bytes, bytes->size - FBM_ID3V1_BYTES, "TAG");
}

static void describe_missing_end(FbmFilePart* part, uint64_t samples_start, uint64_t size)
{
  part->fault = is_placeholder(size) ? FBM_PART_NO_LENGTH : FBM_PART_CUT_SHORT;
  part->samples_start = samples_start;
  part->claimed_end = part->fault == FBM_PART_CUT_SHORT ? samples_start + size : part->end;
}

static void describe_chunks(FbmFilePart* part, FbmBytes* bytes, FbmChunk chunk)
{
  const FbmChunkLayout* layout = chunk.layout;
  while (!fbm_chunk_is(&chunk, layout->samples_id)) {
    if (!fbm_chunk_next(&chunk, bytes)) {
      return;
    }
  }
  const uint64_t samples_start = chunk.body + layout->preamble_bytes;
  if (chunk.size > bytes->size - chunk.body + 1) {     // one missing byte is only the padding
    const bool is_open_caf = chunk.size == UINT64_MAX; // CAF allows an unknown length
    describe_missing_end(part, samples_start, chunk.size - layout->preamble_bytes);
    part->fault = is_placeholder(chunk.size) ? FBM_PART_NO_LENGTH : part->fault;
    part->fault = is_open_caf ? FBM_PART_WHOLE : part->fault;
    return;
  }
  while (fbm_chunk_next(&chunk, bytes)) { // on to the last chunk
  }
  const uint64_t end = chunk.body + chunk.size + chunk.size % 2;
  if (fbm_bytes_match(bytes, end, layout->magic)) {
    part->end = part->claimed_end = end;
  } else if (fbm_chunk_is(&chunk, layout->samples_id) && end < bytes->size &&
             holds_samples(bytes, end)) {
    // Writers of AIFF and RF64 leave a size of 0 in a pipe, and so do recorders that crash.
    part->fault = chunk.size <= layout->preamble_bytes ? FBM_PART_NO_LENGTH : FBM_PART_UNFINISHED;
    part->samples_start = samples_start;
  }
}

static void describe_au(FbmFilePart* part, FbmBytes* bytes)
{
  const uint64_t samples_start = part->start + fbm_bytes_number(bytes, part->start + 4, 4, true);
  const uint64_t size = fbm_bytes_number(bytes, part->start + 8, 4, true);
  if (size != UINT32_MAX && samples_start + size > bytes->size) { // AU allows an unknown length
    describe_missing_end(part, samples_start, size);
  }
}

static bool describe(FbmFilePart* part, FbmBytes* bytes, uint64_t start)
{
  *part = (FbmFilePart){.start = start, .end = bytes->size, .claimed_end = bytes->size};
  FbmChunk chunk;
  if (fbm_chunk_first(&chunk, bytes, start)) {
    describe_chunks(part, bytes, chunk);
  } else if (fbm_bytes_match(bytes, start, ".snd")) {
    describe_au(part, bytes);
  } else if (fbm_bytes_match(bytes, start, "OggS")) {
    fbm_ogg_describe(part, bytes);
  } else if (fbm_bytes_match(bytes, start, "fLaC")) {
    part->kind = FBM_PART_FLAC;
    part->states_length = true;
  } else {
    return false;
  }
  return true;
}

FbmFilePart fbm_part_first(FbmBytes* bytes)
{
  const uint64_t start = fbm_bytes_skip_id3(bytes, 0);
  FbmFilePart part;
  if (!describe(&part, bytes, start) && !fbm_unsupported_format(bytes)) {
    fbm_mpeg_describe(&part, bytes, start, start + MAX_LEADING_JUNK_BYTES);
  }
  return part;
}

// A FLAC stream does not say how many bytes it has, so the next is sought from where its decoder
// stopped, less what that may have read ahead.
static uint64_t find_next_flac(const FbmFilePart* part, FbmBytes* bytes, uint64_t position)
{
  static const uint8_t signature[] = {'f', 'L', 'a', 'C', 0, 0, 0, 34};
  const bool is_far = position > part->start + FLAC_READ_AHEAD_BYTES;
  return fbm_bytes_find(bytes, is_far ? position - FLAC_READ_AHEAD_BYTES : part->start + 1,
                        signature, sizeof(signature));
}

bool fbm_part_next(FbmFilePart* part, FbmBytes* bytes, uint64_t position)
{
  if (part->kind == FBM_PART_MPEG) {
    return fbm_mpeg_describe_next(part, bytes);
  }
  const uint64_t start =
      part->kind == FBM_PART_FLAC ? find_next_flac(part, bytes, position) : part->end;
  return describe(part, bytes, start);
}

const char* fbm_unsupported_format(FbmBytes* bytes)
{
  static const struct {
    uint8_t offset;
    const char* magic;
    const char* name;
  } formats[] = {
      {4, "ftyp", "M4A or MP4"},      {0, "\x1A\x45\xDF\xA3", "WebM or Matroska"},
      {0, "\x30\x26\xB2\x75", "WMA"}, {0, "\xFF\xF1", "AAC"},
      {0, "\xFF\xF9", "AAC"},         {0, "wvpk", "WavPack"},
      {0, "MAC ", "Monkey's Audio"},  {0, "#!AMR", "AMR"},
      {0, "\x0B\x77", "AC-3"},        {8, "AVI ", "AVI"},
  };
  const uint64_t start = fbm_bytes_skip_id3(bytes, 0);
  for (size_t i = 0; i < sizeof(formats) / sizeof(formats[0]); ++i) {
    if (fbm_bytes_match(bytes, start + formats[i].offset, formats[i].magic)) {
      return formats[i].name;
    }
  }
  return NULL;
}
