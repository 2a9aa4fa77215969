#include "render/metadata/metadata.h"

#include "render/base/report.h"
#include "render/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  MAX_ITEMS = 20000 // some of the work on a list grows with the square of its length
};

void fbm_metadata_add(FbmMetadata* metadata, FbmItem item)
{
  if (metadata->count == metadata->capacity) {
    const size_t capacity = 2 * metadata->capacity + 16;
    FbmItem* items =
        metadata->count < MAX_ITEMS ? realloc(metadata->items, capacity * sizeof(FbmItem)) : NULL;
    if (!items) {
      metadata->has_failed = true;
      return;
    }
    metadata->items = items;
    metadata->capacity = capacity;
  }
  item.name = item.name ? item.name : "";
  item.text = item.text ? item.text : "";
  metadata->items[metadata->count++] = item;
}

FbmCursor fbm_metadata_keep(FbmMetadata* metadata, FbmBuffer* buffer)
{
  fbm_buffer_put(buffer, NULL, 0); // so that an empty text has its terminating zero
  if (!buffer->has_failed) {
    fbm_buffer_put(&metadata->owned, &buffer->data, sizeof(buffer->data));
  }
  if (buffer->has_failed || metadata->owned.has_failed) {
    free(buffer->data);
    metadata->has_failed = true;
    return fbm_cursor_of_text("");
  }
  return (FbmCursor){buffer->data, buffer->size, buffer->is_big_endian, false};
}

const char* fbm_metadata_keep_text(FbmMetadata* metadata, FbmCursor text)
{
  FbmBuffer copy = {0};
  fbm_buffer_put(&copy, text.at, text.left);
  return (const char*)fbm_metadata_keep(metadata, &copy).at;
}

// A key is reduced to what a Vorbis comment allows, which every other format takes too.
void fbm_metadata_add_tag(FbmMetadata* metadata, FbmItemOrigin origin, FbmCursor key,
                          FbmCursor value)
{
  if (!key.left || !value.left || !*value.at) {
    return;
  }
  FbmBuffer name = {0};
  for (size_t i = 0; i < key.left; ++i) {
    const bool is_allowed = key.at[i] >= ' ' && key.at[i] <= '}' && key.at[i] != '=';
    fbm_buffer_put_number(&name, 1, (uint64_t)(is_allowed ? toupper(key.at[i]) : '_'));
  }
  fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_TAG,
                                       .origin = origin,
                                       .name = (const char*)fbm_metadata_keep(metadata, &name).at,
                                       .text = fbm_metadata_keep_text(metadata, value)});
}

FbmItem* fbm_metadata_find(const FbmMetadata* metadata, FbmItemKind kind, const char* name)
{
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == kind && (!name || strcmp(item->name, name) == 0)) {
      return item;
    }
  }
  return NULL;
}

const char* fbm_metadata_settings_text(const FbmMetadata* metadata)
{
  const FbmItem* tag = fbm_metadata_find(metadata, FBM_ITEM_TAG, FBM_SETTINGS_TAG);
  tag = tag ? tag : fbm_metadata_find(metadata, FBM_ITEM_TAG, "COMMENT");
  return tag ? tag->text : "";
}

void fbm_metadata_remove(FbmMetadata* metadata, FbmItem* item)
{
  --metadata->count;
  memmove(item, item + 1, (size_t)(metadata->items + metadata->count - item) * sizeof(FbmItem));
}

void fbm_metadata_mark_tag(FbmMetadata* metadata, const FbmItem* tag)
{
  FBM_EACH_ITEM(item, metadata) {
    item->is_written |= item->kind == FBM_ITEM_TAG && strcmp(item->name, tag->name) == 0 &&
                        strcmp(item->text, tag->text) == 0;
  }
}

// A chunk stays on its side of the samples. A program that cannot parse it has then been able to
// find the samples in the original, and still is.
void fbm_metadata_put_chunks(FbmMetadata* metadata, FbmFamily family, FbmBuffer* header)
{
  metadata->trailer.is_big_endian = header->is_big_endian;
  bool has_positions = false;
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_CHUNK && item->family == family && !item->is_written) {
      fbm_buffer_put_chunk(item->follows_samples ? &metadata->trailer : header, item->name,
                           item->data.at, item->data.left);
      item->is_written = true;
      has_positions = has_positions || item->origin == FBM_IN_POSITIONS;
    }
  }
  FBM_EACH_ITEM(item, metadata) {
    item->is_written |= has_positions && item->origin == FBM_IN_POSITIONS;
  }
}

void fbm_metadata_put_models(FbmMetadata* metadata, FbmBuffer* header)
{
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_MODEL) {
      fbm_buffer_put_chunk(header, FBM_MODEL_CHUNK, item->data.at, item->data.left);
      item->is_written = true;
    }
  }
}

static void describe(char* text, size_t size, const FbmItem* item)
{
  static const char* const kinds[] = {[FBM_ITEM_TIMECODE] = "the timecode",
                                      [FBM_ITEM_MARKER] = "markers",
                                      [FBM_ITEM_LOOP] = "loops",
                                      [FBM_ITEM_ROOT_NOTE] = "the root note",
                                      [FBM_ITEM_PICTURE] = "cover art",
                                      [FBM_ITEM_MODEL] = "the model"};
  if (item->kind == FBM_ITEM_TAG) {
    snprintf(text, size, "the tag %.60s", item->name);
  } else if (item->kind == FBM_ITEM_CHUNK) {
    snprintf(text, size, "the %.60s %s", item->name,
             item->family == FBM_FAMILY_ID3    ? "frame"
             : item->family == FBM_FAMILY_FLAC ? "block"
                                               : "chunk");
  } else {
    snprintf(text, size, "%s",
             item->length && item->kind == FBM_ITEM_MARKER ? "regions" : kinds[item->kind]);
  }
}

void fbm_metadata_report_losses(const FbmMetadata* metadata, const char* path)
{
  FbmBuffer list = {0};
  FBM_EACH_ITEM(item, metadata) {
    if (!item->is_written && !item->is_redundant && item->kind != FBM_ITEM_LOUDNESS) {
      char text[100];
      describe(text, sizeof(text), item);
      if (!strstr(fbm_buffer_text(&list), text)) {
        fbm_buffer_put_text(&list, list.size ? ", " : "");
        fbm_buffer_put_text(&list, text);
      }
    }
  }
  if (list.size) {
    fbm_report("warning: '%s' has no place for some of the input's metadata: %s", path,
               fbm_buffer_text(&list));
  }
  free(list.data);
}

size_t fbm_tag_fit(const FbmItem* tag, size_t size, const char* field)
{
  const size_t length = fbm_text_fit(tag->text, size);
  if (tag->text[length]) {
    fbm_report("warning: the tag %s is too long for %s, and is cut there to %zu bytes", tag->name,
               field, length);
  }
  return length;
}

void fbm_metadata_clear(FbmMetadata* metadata)
{
  for (size_t offset = 0; offset < metadata->owned.size; offset += sizeof(void*)) {
    void* memory = NULL;
    memcpy(&memory, metadata->owned.data + offset, sizeof(memory));
    free(memory);
  }
  free(metadata->owned.data);
  free(metadata->trailer.data);
  free(metadata->items);
  *metadata = (FbmMetadata){0};
}
