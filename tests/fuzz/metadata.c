// Whatever metadata a file holds can be written to every format, in well-formed chunks, with no tag
// lost.
#include "fuzz.h"

#include "render/base/text.h"
#include "render/metadata/aiff.h"
#include "render/metadata/read.h"
#include "render/metadata/vorbis_comments.h"
#include "render/metadata/wav.h"

static FbmStatus read_bytes(FbmMetadata* metadata, const uint8_t* data, size_t size)
{
  FILE* file = fuzz_file(data, size);
  *metadata = (FbmMetadata){.rate_hz = 48000};
  const FbmStatus status = fbm_metadata_read(metadata, fileno(file), "file");
  fclose(file);
  return status;
}

static void check_comment(void* context, const char* comment)
{
  (void)context;
  assert(fbm_is_utf8(comment) && strchr(comment, '=') > comment);
}

static void check_chunks(const FbmBuffer* header)
{
  FbmCursor chunks = {header->data, header->size, header->is_big_endian, false};
  while (chunks.left) {
    fbm_cursor_take(&chunks, 4);
    const uint32_t size = fbm_cursor_number(&chunks, 4);
    fbm_cursor_take(&chunks, size + size % 2);
  }
  assert(!chunks.is_overrun && !header->has_failed);
}

// Between formats every item loses its origin. In one format it keeps it.
static void write_as(const FbmMetadata* original, FbmFamily family)
{
  FbmMetadata metadata = {.rate_hz = original->rate_hz};
  FBM_EACH_ITEM(item, original) {
    FbmItem copy = *item;
    copy.origin =
        family == original->family && item->kind != FBM_ITEM_TIMECODE ? item->origin : FBM_ANYWHERE;
    fbm_metadata_add(&metadata, copy);
  }
  fbm_metadata_add_tag(&metadata, FBM_ANYWHERE, fbm_cursor_of_text("SCENE"),
                       fbm_cursor_of_text("<4>"));
  FbmBuffer header = {.is_big_endian = family == FBM_FAMILY_AIFF};
  if (family == FBM_FAMILY_FLAC) {
    fbm_vorbis_comments_write(&metadata, true, check_comment, NULL);
  } else {
    (family == FBM_FAMILY_WAV ? fbm_wav_put_chunks : fbm_aiff_put_chunks)(&metadata, &header);
  }
  check_chunks(&header);
  FBM_EACH_ITEM(item, &metadata) {
    assert(item->is_written || item->kind != FBM_ITEM_TAG);
  }
  fbm_metadata_report_losses(&metadata, "output");
  free(header.data);
  fbm_metadata_clear(&metadata);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  FbmMetadata metadata;
  if (read_bytes(&metadata, data, size) == FBM_DONE) {
    write_as(&metadata, FBM_FAMILY_WAV);
    write_as(&metadata, FBM_FAMILY_AIFF);
    write_as(&metadata, FBM_FAMILY_FLAC);
  }
  fbm_metadata_clear(&metadata);
  return 0;
}
