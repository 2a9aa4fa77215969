#include "render/metadata/read.h"

#include "render/base/text.h"
#include "render/metadata/aiff.h"
#include "render/metadata/id3.h"
#include "render/metadata/vorbis_comments.h"
#include "render/metadata/wav.h"

#include "sound_file/chunks.h"
#include "sound_file/ogg.h"

#include <stdlib.h>
#include <sys/stat.h>

enum {
  MAX_BLOCK_BYTES = 256 << 20,
  FLAC_BLOCK_HEADER_BYTES = 4,
  FULL_OGG_SEGMENT = 255,
};

static FbmCursor load(FbmMetadata* metadata, FbmBytes* bytes, uint64_t offset, uint64_t size,
                      bool is_big_endian)
{
  const uint64_t left = offset < bytes->size ? bytes->size - offset : 0;
  FbmBuffer copy = {.is_big_endian = is_big_endian};
  size = size < left ? size : left;
  copy.has_failed = size > MAX_BLOCK_BYTES;
  fbm_buffer_put(&copy, NULL, (size_t)size);
  fbm_bytes_copy(bytes, offset, copy.data, copy.size);
  return fbm_metadata_keep(metadata, &copy);
}

// These hold the samples, describe them, or only fill space, so they do not apply to another file.
static bool is_about_samples(const FbmChunk* chunk)
{
  static const char* const ids[] = {"fmt ", "fact", "data", "ds64", "PEAK", "levl", "MD5 ",
                                    "JUNK", "junk", "PAD ", "FLLR", "COMM", "SSND", "FVER",
                                    "CHAN", "desc", "chan", "free", "pakt", "kuki", "peak"};
  for (size_t i = 0; i < sizeof(ids) / sizeof(ids[0]); ++i) {
    if (fbm_chunk_is(chunk, ids[i])) {
      return true;
    }
  }
  return false;
}

static void read_caf_info(FbmMetadata* metadata, FbmCursor body)
{
  fbm_cursor_take(&body, 4); // the number of entries
  while (body.left) {
    const FbmCursor key = fbm_cursor_take_until(&body, 0);
    fbm_metadata_add_tag(metadata, FBM_ANYWHERE, key, fbm_cursor_take_until(&body, 0));
  }
}

static void read_chunk(FbmMetadata* metadata, FbmBytes* bytes, const FbmChunk* chunk,
                       bool follows_samples)
{
  const FbmItem item = {
      .kind = FBM_ITEM_CHUNK,
      .family = metadata->family,
      .follows_samples = follows_samples,
      .name = fbm_metadata_keep_text(metadata, fbm_cursor_of_text(chunk->id)),
      .data = load(metadata, bytes, chunk->body, chunk->size, chunk->layout->is_big_endian)};
  if (fbm_chunk_is(chunk, FBM_MODEL_CHUNK)) {
    fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_MODEL, .data = item.data});
  } else if (fbm_chunk_is(chunk, "id3 ") || fbm_chunk_is(chunk, "ID3 ")) {
    fbm_id3_read(metadata, item.data);
  } else if (metadata->family == FBM_FAMILY_AIFF) {
    fbm_aiff_read_chunk(metadata, item);
  } else if (strcmp(chunk->layout->magic, "caff") != 0) {
    fbm_wav_read_chunk(metadata, item);
  } else if (fbm_chunk_is(chunk, "info")) {
    read_caf_info(metadata, item.data);
  } else {
    fbm_metadata_add(metadata, item);
  }
}

static void read_chunks(FbmMetadata* metadata, FbmBytes* bytes, FbmChunk chunk)
{
  const char* magic = chunk.layout->magic;
  const bool is_wav = strcmp(magic, "RIFF") == 0 || strcmp(magic, "RF64") == 0;
  metadata->family = is_wav                       ? FBM_FAMILY_WAV
                     : strcmp(magic, "FORM") == 0 ? FBM_FAMILY_AIFF
                                                  : FBM_FAMILY_NONE;
  bool follows_samples = false;
  do {
    follows_samples = follows_samples || fbm_chunk_is(&chunk, chunk.layout->samples_id);
    if (!is_about_samples(&chunk)) {
      read_chunk(metadata, bytes, &chunk, follows_samples);
    }
  } while (!metadata->has_failed && fbm_chunk_next(&chunk, bytes));
  fbm_wav_read_labels(metadata);
  fbm_aiff_read_loops(metadata);
}

static void read_flac(FbmMetadata* metadata, FbmBytes* bytes, uint64_t offset)
{
  metadata->family = FBM_FAMILY_FLAC;
  for (bool is_last = false; !is_last && offset < bytes->size && !metadata->has_failed;) {
    const uint32_t header =
        (uint32_t)fbm_bytes_number(bytes, offset, FLAC_BLOCK_HEADER_BYTES, true);
    const uint32_t type = header >> 24U & 0x7FU;
    const uint32_t size = header & FBM_MAX_FLAC_BLOCK_BYTES;
    offset += FLAC_BLOCK_HEADER_BYTES;
    if (type == FBM_FLAC_COMMENTS) {
      fbm_vorbis_comments_read(metadata, load(metadata, bytes, offset, size, false));
    } else if (type == FBM_FLAC_APPLICATION || type >= FBM_FLAC_CUESHEET) {
      fbm_metadata_add(
          metadata, (FbmItem){.kind = type == FBM_FLAC_PICTURE ? FBM_ITEM_PICTURE : FBM_ITEM_CHUNK,
                              .origin = type == FBM_FLAC_CUESHEET ? FBM_IN_POSITIONS : FBM_ANYWHERE,
                              .family = FBM_FAMILY_FLAC,
                              .name = type == FBM_FLAC_CUESHEET ? "CUESHEET" : "APPLICATION",
                              .number = type,
                              .data = load(metadata, bytes, offset, size, true)});
    }
    offset += size;
    is_last = header >> 31U;
  }
}

// The comments are a stream's second packet, which begins on its second page and may fill many. A
// segment that is not full ends it.
static void read_ogg(FbmMetadata* metadata, FbmBytes* bytes, uint64_t offset)
{
  const FbmOggPage first = fbm_ogg_page_at(bytes, offset);
  FbmBuffer packet = {0};
  bool has_ended = false;
  for (FbmOggPage page = first; page.size && !has_ended; page = fbm_ogg_page_at(bytes, offset)) {
    const uint8_t* start = fbm_bytes_at(bytes, offset, page.size);
    offset += page.size;
    if (!start || page.serial != first.serial || page.begins_stream) {
      continue;
    }
    const uint8_t* sizes = start + FBM_OGG_HEADER_BYTES;
    size_t size = 0;
    for (uint32_t i = 0; i < page.segment_count && !has_ended; ++i) {
      size += sizes[i];
      has_ended = sizes[i] < FULL_OGG_SEGMENT;
    }
    fbm_buffer_put(&packet, sizes + page.segment_count, size);
  }
  FbmCursor body = fbm_metadata_keep(metadata, &packet);
  if (fbm_cursor_starts_with(body, "\3vorbis") || fbm_cursor_starts_with(body, "OpusTags")) {
    fbm_cursor_take(&body, *body.at == 'O' ? strlen("OpusTags") : strlen("\3vorbis"));
    fbm_vorbis_comments_read(metadata, body);
  }
}

static void read_file(FbmMetadata* metadata, FbmBytes* bytes)
{
  const uint64_t start = fbm_bytes_skip_id3(bytes, 0);
  FbmChunk chunk;
  if (fbm_chunk_first(&chunk, bytes, start)) {
    read_chunks(metadata, bytes, chunk);
  } else if (fbm_bytes_match(bytes, start, "fLaC")) {
    read_flac(metadata, bytes, start + strlen("fLaC"));
  } else if (fbm_bytes_match(bytes, start, "OggS")) {
    read_ogg(metadata, bytes, start);
  }
  if (start) {
    fbm_id3_read(metadata, load(metadata, bytes, 0, start, true));
  }
  if (fbm_bytes_match(bytes, bytes->size - FBM_ID3V1_BYTES, "TAG") && !metadata->family) {
    fbm_id3_read_version_1(
        metadata, load(metadata, bytes, bytes->size - FBM_ID3V1_BYTES, FBM_ID3V1_BYTES, true));
  }
  fbm_vorbis_comments_interpret(metadata);
}

FbmStatus fbm_metadata_read(FbmMetadata* metadata, int descriptor, const char* name)
{
  FbmBytes* bytes = fbm_allocate(sizeof(FbmBytes));
  if (!bytes) {
    return FBM_FAILED;
  }
  struct stat facts;
  bytes->descriptor = descriptor;
  bytes->size =
      fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
  read_file(metadata, bytes);
  const int error = bytes->error;
  free(bytes);
  if (error || metadata->has_failed) {
    return FBM_FAIL("cannot read the metadata of '%s': %s", name,
                    error ? strerror(error) : "there is too much of it");
  }
  return FBM_DONE;
}
