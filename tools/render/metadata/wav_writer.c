#include "render/metadata/wav.h"

#include "render/metadata/bext.h"
#include "render/metadata/id3.h"
#include "render/metadata/ixml.h"
#include "render/metadata/keys.h"

// The padding counts in the size, since some readers expect none after a chunk.
static void end_text(FbmBuffer* header, size_t body)
{
  fbm_buffer_put(header, NULL, 2 - (header->size - body) % 2);
  fbm_buffer_end_chunk(header, body);
}

static void put_info_tag(FbmMetadata* metadata, FbmItem* tag, FbmBuffer* header)
{
  const bool was_here = tag->origin == FBM_IN_TEXT_CHUNK && tag->data.left == 4;
  const char* id =
      was_here ? (const char*)tag->data.at : fbm_key_translate(tag->name, FBM_KEY, FBM_INFO_ID);
  if (!id || (!was_here && tag->origin != FBM_ANYWHERE && tag->origin != FBM_IN_BEXT)) {
    return;
  }
  // Readers keep only one value for an id, so a key's further values are joined to its first.
  const size_t body = fbm_buffer_begin_chunk(header, id);
  FBM_EACH_ITEM(item, metadata) {
    if (item == tag || (!was_here && item > tag && item->kind == FBM_ITEM_TAG &&
                        item->origin == FBM_ANYWHERE && strcmp(item->name, tag->name) == 0)) {
      fbm_buffer_put_text(header, item == tag ? "" : "; ");
      fbm_buffer_put_text(header, item->text);
      item->is_written = true;
    }
  }
  end_text(header, body);
}

// FFmpeg reads neither iXML nor ID3 in a WAV file. So new tags that have no field are also listed
// as its keywords, if it has none.
static void put_keywords(const FbmMetadata* metadata, FbmBuffer* header)
{
  const FbmItem* loudness = fbm_metadata_find(metadata, FBM_ITEM_LOUDNESS, NULL);
  if (!loudness || loudness->origin != FBM_ANYWHERE ||
      fbm_metadata_find(metadata, FBM_ITEM_TAG, "KEYWORDS")) {
    return;
  }
  size_t body = 0;
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_TAG && item->origin == FBM_ANYWHERE && !item->is_written &&
        strcmp(item->name, "COMMENT") != 0) {
      if (body) {
        fbm_buffer_put_text(header, "; ");
      } else {
        body = fbm_buffer_begin_chunk(header, "IKEY");
      }
      fbm_buffer_put_text(header, item->name);
      fbm_buffer_put_text(header, "=");
      fbm_buffer_put_text(header, item->text);
    }
  }
  if (body) {
    end_text(header, body);
  }
}

// The comment comes last, since libsndfile skips the rest of the list after a long text.
static void put_info(FbmMetadata* metadata, FbmBuffer* header)
{
  const size_t body = fbm_buffer_begin_chunk(header, "LIST");
  fbm_buffer_put_text(header, "INFO");
  for (int is_comment = 0; is_comment < 2; ++is_comment) {
    if (is_comment) {
      put_keywords(metadata, header);
    }
    FBM_EACH_ITEM(item, metadata) {
      if (item->kind == FBM_ITEM_TAG && !item->is_written &&
          (strcmp(item->name, "COMMENT") == 0) == is_comment) {
        put_info_tag(metadata, item, header);
      }
    }
  }
  fbm_buffer_end_chunk(header, body);
}

static bool is_pending(const FbmItem* item, FbmItemKind kind)
{
  return item->kind == kind && !item->is_written && item->frame + item->length <= UINT32_MAX;
}

static uint32_t count_pending(const FbmMetadata* metadata, FbmItemKind kind)
{
  uint32_t count = 0;
  FBM_EACH_ITEM(item, metadata) {
    count += is_pending(item, kind);
  }
  return count;
}

static void put_numbers(FbmBuffer* header, const uint64_t* numbers, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    fbm_buffer_put_number(header, 4, numbers[i]);
  }
}

static void put_labels(FbmMetadata* metadata, FbmBuffer* header)
{
  const size_t list = fbm_buffer_begin_chunk(header, "LIST");
  fbm_buffer_put_text(header, "adtl");
  uint32_t id = 0;
  FBM_EACH_ITEM(marker, metadata) {
    if (!is_pending(marker, FBM_ITEM_MARKER)) {
      continue;
    }
    size_t body = fbm_buffer_begin_chunk(header, "labl");
    fbm_buffer_put_number(header, 4, ++id);
    fbm_buffer_put(header, marker->text, strlen(marker->text) + 1);
    fbm_buffer_end_chunk(header, body);
    if (marker->length) {
      body = fbm_buffer_begin_chunk(header, "ltxt");
      put_numbers(header, (uint64_t[]){id, marker->length}, 2);
      fbm_buffer_put_text(header, "rgn ");
      fbm_buffer_put(header, NULL, 8); // no country, language, dialect or code page
      fbm_buffer_end_chunk(header, body);
    }
    marker->is_written = true;
  }
  fbm_buffer_end_chunk(header, list);
}

static void put_markers(FbmMetadata* metadata, FbmBuffer* header)
{
  const uint32_t count = count_pending(metadata, FBM_ITEM_MARKER);
  if (!count) {
    return;
  }
  const size_t body = fbm_buffer_begin_chunk(header, "cue ");
  fbm_buffer_put_number(header, 4, count);
  uint32_t id = 0;
  FBM_EACH_ITEM(marker, metadata) {
    if (is_pending(marker, FBM_ITEM_MARKER)) {
      put_numbers(header, (uint64_t[]){++id, marker->frame}, 2);
      fbm_buffer_put_text(header, "data");
      put_numbers(header, (uint64_t[]){0, 0, marker->frame}, 3);
    }
  }
  fbm_buffer_end_chunk(header, body);
  put_labels(metadata, header);
}

static void put_sampler(FbmMetadata* metadata, FbmBuffer* header)
{
  const uint32_t count = count_pending(metadata, FBM_ITEM_LOOP);
  FbmItem* root = fbm_metadata_find(metadata, FBM_ITEM_ROOT_NOTE, NULL);
  if (!count && (!root || root->is_written)) {
    return;
  }
  const uint64_t period_ns = 1000000000 / metadata->rate_hz;
  const size_t body = fbm_buffer_begin_chunk(header, "smpl");
  put_numbers(
      header,
      (uint64_t[]){0, 0, period_ns, root ? root->number : FBM_DEFAULT_ROOT_NOTE, 0, 0, 0, count, 0},
      9);
  FBM_EACH_ITEM(item, metadata) {
    const bool is_loop = is_pending(item, FBM_ITEM_LOOP);
    if (is_loop) { // the last two numbers mean no fraction of a frame, and no end to the repeats
      put_numbers(header,
                  (uint64_t[]){0, item->number, item->frame, item->frame + item->length - 1, 0, 0},
                  6);
    }
    item->is_written |= is_loop || item == root;
  }
  fbm_buffer_end_chunk(header, body);
}

// Programs differ in where they look, so a new tag goes in the INFO list and the bext chunk if they
// have a field for it, in iXML for sound libraries, and in ID3, which alone states its encoding.
void fbm_wav_put_chunks(FbmMetadata* metadata, FbmBuffer* header)
{
  fbm_bext_put_chunk(metadata, header);
  put_info(metadata, header);
  fbm_ixml_put_chunk(metadata, header);
  fbm_metadata_put_models(metadata, header);
  fbm_metadata_put_chunks(metadata, FBM_FAMILY_WAV, header);
  put_markers(metadata, header);
  put_sampler(metadata, header);
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_TAG && item->origin == FBM_ANYWHERE &&
        strcmp(item->name, "COMMENT") != 0) {
      item->is_written = false;
    }
  }
  fbm_id3_put_chunk(metadata, "id3 ", header);
}
