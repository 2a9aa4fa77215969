#include "render/metadata/wav.h"

#include "render/metadata/bext.h"
#include "render/metadata/ixml.h"
#include "render/metadata/keys.h"

static FbmCursor take_subchunk(FbmCursor* list, FbmCursor* id)
{
  *id = fbm_cursor_take(list, 4);
  const uint32_t size = fbm_cursor_number(list, 4);
  const FbmCursor body = fbm_cursor_take(list, size);
  fbm_cursor_take(list, size % 2 && list->left && *list->at == 0); // some writers do not pad
  return body;
}

// A tag keeps its id in `data`, since several ids can mean one key.
static void read_info(FbmMetadata* metadata, FbmCursor list)
{
  while (list.left >= 8 && !metadata->has_failed) {
    FbmCursor id;
    const FbmCursor value = take_subchunk(&list, &id);
    const char* key = fbm_key_translate(fbm_metadata_keep_text(metadata, id), FBM_INFO_ID, FBM_KEY);
    const size_t count = metadata->count;
    fbm_metadata_add_tag(metadata, FBM_IN_TEXT_CHUNK, key ? fbm_cursor_of_text(key) : id, value);
    if (metadata->count > count) {
      metadata->items[count].data = id;
    }
  }
}

// A marker keeps its id in `number`, by which its label refers to it.
static void read_cues(FbmMetadata* metadata, FbmCursor body)
{
  for (uint32_t count = fbm_cursor_number(&body, 4); count > 0 && body.left >= 24; --count) {
    FbmItem marker = {.kind = FBM_ITEM_MARKER, .origin = FBM_IN_POSITIONS};
    marker.number = fbm_cursor_number(&body, 4);
    const uint32_t position = fbm_cursor_number(&body, 4);
    fbm_cursor_take(&body, 12);
    const uint32_t offset = fbm_cursor_number(&body, 4);
    marker.frame = offset ? offset : position; // writers fill in either, or both
    fbm_metadata_add(metadata, marker);
  }
}

static void read_sampler(FbmMetadata* metadata, FbmCursor body)
{
  fbm_cursor_take(&body, 12);
  fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_ROOT_NOTE,
                                       .origin = FBM_IN_POSITIONS,
                                       .number = fbm_cursor_number(&body, 4) & 0x7FU});
  fbm_cursor_take(&body, 12);
  uint32_t count = fbm_cursor_number(&body, 4);
  fbm_cursor_take(&body, 4);
  for (; count > 0 && body.left >= 24; --count) {
    FbmItem loop = {.kind = FBM_ITEM_LOOP, .origin = FBM_IN_POSITIONS};
    fbm_cursor_take(&body, 4);
    loop.number = fbm_cursor_number(&body, 4);
    loop.frame = fbm_cursor_number(&body, 4);
    const uint64_t last = fbm_cursor_number(&body, 4);
    fbm_cursor_take(&body, 8);
    if (last >= loop.frame) {
      loop.length = last + 1 - loop.frame;
      fbm_metadata_add(metadata, loop);
    }
  }
}

static bool is_list(FbmItem chunk, const char* type)
{
  return chunk.kind == FBM_ITEM_CHUNK && strcmp(chunk.name, "LIST") == 0 &&
         fbm_cursor_starts_with(chunk.data, type);
}

void fbm_wav_read_chunk(FbmMetadata* metadata, FbmItem chunk)
{
  const bool is_cues = strcmp(chunk.name, "cue ") == 0;
  const bool is_sampler = strcmp(chunk.name, "smpl") == 0;
  if (is_list(chunk, "INFO")) {
    fbm_cursor_take(&chunk.data, 4);
    read_info(metadata, chunk.data);
  } else if (strcmp(chunk.name, "bext") == 0) {
    fbm_bext_read(metadata, chunk.data);
  } else if (strcmp(chunk.name, "iXML") == 0) {
    fbm_ixml_read(metadata, chunk);
  } else {
    chunk.is_redundant = is_cues || is_sampler || is_list(chunk, "adtl");
    chunk.origin =
        chunk.is_redundant || strcmp(chunk.name, "plst") == 0 ? FBM_IN_POSITIONS : FBM_ANYWHERE;
    fbm_metadata_add(metadata, chunk);
  }
  if (is_cues) {
    read_cues(metadata, chunk.data);
  } else if (is_sampler) {
    read_sampler(metadata, chunk.data);
  }
}

// Returns whether the marker now holds all that the subchunk says.
static bool read_label(FbmMetadata* metadata, FbmCursor id, FbmCursor body)
{
  const uint32_t number = fbm_cursor_number(&body, 4);
  FBM_EACH_ITEM(marker, metadata) {
    if (marker->kind != FBM_ITEM_MARKER || marker->number != number) {
      continue;
    }
    if (fbm_cursor_starts_with(id, "ltxt")) {
      marker->length = fbm_cursor_number(&body, 4);
      fbm_cursor_take(&body, 12);
    } else if (fbm_cursor_starts_with(id, "labl")) {
      marker->text = fbm_metadata_keep_text(metadata, fbm_cursor_take(&body, body.left));
    }
    break;
  }
  return !body.left || !*body.at;
}

void fbm_wav_read_labels(FbmMetadata* metadata)
{
  FBM_EACH_ITEM(chunk, metadata) {
    FbmCursor list = is_list(*chunk, "adtl") ? chunk->data : (FbmCursor){0};
    fbm_cursor_take(&list, 4);
    while (list.left >= 8) {
      FbmCursor id;
      const FbmCursor body = take_subchunk(&list, &id);
      chunk->is_redundant &= read_label(metadata, id, body);
    }
  }
}
