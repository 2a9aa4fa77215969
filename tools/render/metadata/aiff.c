#include "render/metadata/aiff.h"

#include "render/base/text.h"
#include "render/metadata/id3.h"
#include "render/metadata/keys.h"

#include <stdlib.h>

enum {
  MAX_TEXT_BYTES = 8000, // libsndfile cannot open a file with a longer text chunk
  MAX_LABEL_BYTES = 255,
  MAX_MARKERS = 2500, // nor read more markers
  MAX_LOOPS = 2,      // an instrument has one for the sustain and one for the release
};

// A marker keeps its id in `number`, by which a loop refers to it.
static void read_markers(FbmMetadata* metadata, FbmCursor body)
{
  for (uint32_t count = fbm_cursor_number(&body, 2); count > 0 && body.left >= 7; --count) {
    FbmItem marker = {.kind = FBM_ITEM_MARKER, .origin = FBM_IN_POSITIONS};
    marker.number = fbm_cursor_number(&body, 2);
    marker.frame = fbm_cursor_number(&body, 4);
    const uint32_t length = fbm_cursor_number(&body, 1);
    marker.text = fbm_metadata_keep_text(metadata, fbm_cursor_take(&body, length));
    fbm_cursor_take(&body, 1 - length % 2);
    fbm_metadata_add(metadata, marker);
  }
}

static void read_comments(FbmMetadata* metadata, FbmCursor body)
{
  for (uint32_t count = fbm_cursor_number(&body, 2); count > 0 && body.left >= 8; --count) {
    fbm_cursor_take(&body, 6); // its date and marker
    const uint32_t length = fbm_cursor_number(&body, 2);
    fbm_metadata_add_tag(metadata, FBM_IN_TEXT_CHUNK, fbm_cursor_of_text("COMMENT"),
                         fbm_cursor_take(&body, length));
    fbm_cursor_take(&body, length % 2);
  }
}

void fbm_aiff_read_chunk(FbmMetadata* metadata, FbmItem chunk)
{
  const char* key = fbm_key_translate(chunk.name, FBM_AIFF_ID, FBM_KEY);
  const bool is_markers = strcmp(chunk.name, "MARK") == 0;
  if (key) {
    fbm_metadata_add_tag(metadata, FBM_IN_TEXT_CHUNK, fbm_cursor_of_text(key), chunk.data);
  } else if (strcmp(chunk.name, "COMT") == 0) {
    read_comments(metadata, chunk.data);
  } else {
    chunk.is_redundant = is_markers || strcmp(chunk.name, "INST") == 0;
    chunk.origin = chunk.is_redundant ? FBM_IN_POSITIONS : FBM_ANYWHERE;
    fbm_metadata_add(metadata, chunk);
  }
  if (is_markers) {
    read_markers(metadata, chunk.data);
  }
}

static FbmItem* find_marker(const FbmMetadata* metadata, uint32_t id)
{
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_MARKER && item->number == id) {
      return item;
    }
  }
  return NULL;
}

void fbm_aiff_read_loops(FbmMetadata* metadata)
{
  const FbmItem* chunk = fbm_metadata_find(metadata, FBM_ITEM_CHUNK, "INST");
  if (!chunk || chunk->family != FBM_FAMILY_AIFF) {
    return;
  }
  FbmCursor body = chunk->data;
  fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_ROOT_NOTE,
                                       .origin = FBM_IN_POSITIONS,
                                       .number = fbm_cursor_number(&body, 1) & 0x7FU});
  fbm_cursor_take(&body, 7);
  for (int i = 0; i < MAX_LOOPS; ++i) {
    const uint32_t mode = fbm_cursor_number(&body, 2);
    FbmItem* start = find_marker(metadata, fbm_cursor_number(&body, 2));
    FbmItem* end = find_marker(metadata, fbm_cursor_number(&body, 2));
    if (mode && start && end && start->frame < end->frame) {
      start->is_redundant = end->is_redundant = true;
      fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_LOOP,
                                           .origin = FBM_IN_POSITIONS,
                                           .frame = start->frame,
                                           .length = end->frame - start->frame,
                                           .number = mode - 1});
    }
  }
  for (size_t i = metadata->count; i-- > 0;) {
    if (metadata->items[i].kind == FBM_ITEM_MARKER && metadata->items[i].is_redundant) {
      fbm_metadata_remove(metadata, &metadata->items[i]);
    }
  }
}

// AIFF's texts are ASCII by its standard, and one to a key. The rest goes in the ID3 tag too.
static void put_texts(FbmMetadata* metadata, FbmBuffer* header)
{
  FBM_EACH_ITEM(tag, metadata) {
    const char* id =
        tag->kind == FBM_ITEM_TAG ? fbm_key_translate(tag->name, FBM_KEY, FBM_AIFF_ID) : NULL;
    if (!id || tag->origin == FBM_IN_ID3 || strlen(tag->text) > MAX_TEXT_BYTES ||
        (tag->origin != FBM_IN_TEXT_CHUNK &&
         tag != fbm_metadata_find(metadata, FBM_ITEM_TAG, tag->name))) {
      continue;
    }
    fbm_buffer_put_chunk(header, id, tag->text, strlen(tag->text));
    bool is_ascii = true;
    for (const char* letter = tag->text; *letter; ++letter) {
      is_ascii = is_ascii && (unsigned char)*letter < 0x80;
    }
    tag->is_written = is_ascii || tag->origin == FBM_IN_TEXT_CHUNK;
  }
}

typedef struct {
  FbmBuffer body;
  uint32_t count;
} Markers;

// Returns the new marker's id.
static uint32_t add_marker(Markers* markers, uint64_t frame, const char* label)
{
  const size_t length = fbm_text_fit(label, MAX_LABEL_BYTES);
  fbm_buffer_put_number(&markers->body, 2, ++markers->count);
  fbm_buffer_put_number(&markers->body, 4, frame);
  fbm_buffer_put_number(&markers->body, 1, length);
  fbm_buffer_put(&markers->body, label, length);
  fbm_buffer_put(&markers->body, NULL, 1 - length % 2);
  return markers->count;
}

// A loop is a pair of markers that the instrument chunk names. Markers lie between frames.
static void put_instrument(FbmMetadata* metadata, Markers* markers, FbmBuffer* chunk)
{
  FbmItem* root = fbm_metadata_find(metadata, FBM_ITEM_ROOT_NOTE, NULL);
  const size_t body = fbm_buffer_begin_chunk(chunk, "INST");
  fbm_buffer_put_number(chunk, 1, root ? root->number : FBM_DEFAULT_ROOT_NOTE);
  fbm_buffer_put(chunk, "\0\0\177\1\177\0\0", 7); // no detuning, all keys and velocities, no gain
  size_t count = 0;
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_LOOP && !item->is_written && item->number < 2 && count < MAX_LOOPS) {
      fbm_buffer_put_number(chunk, 2, item->number + 1);
      fbm_buffer_put_number(chunk, 2, add_marker(markers, item->frame, ""));
      fbm_buffer_put_number(chunk, 2, add_marker(markers, item->frame + item->length, "end"));
      item->is_written = true;
      ++count;
    }
  }
  fbm_buffer_put(chunk, NULL, 6 * (MAX_LOOPS - count));
  fbm_buffer_end_chunk(chunk, body);
  chunk->size = count || (root && !root->is_written) ? chunk->size : 0;
  if (root) {
    root->is_written = true;
  }
}

static void put_positions(FbmMetadata* metadata, FbmBuffer* header)
{
  Markers markers = {.body = {.is_big_endian = true}};
  FbmBuffer instrument = {.is_big_endian = true};
  fbm_buffer_put(&markers.body, NULL, 2);
  put_instrument(metadata, &markers, &instrument);
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_MARKER && !item->is_written && markers.count < MAX_MARKERS) {
      add_marker(&markers, item->frame, item->text);
      item->is_written = item->length == 0 && strlen(item->text) <= MAX_LABEL_BYTES;
    }
  }
  fbm_buffer_set_number(&markers.body, 0, 2, markers.count);
  if (markers.count) {
    fbm_buffer_put_chunk(header, "MARK", markers.body.data, markers.body.size);
  }
  fbm_buffer_put(header, instrument.data, instrument.size);
  header->has_failed |= markers.body.has_failed || instrument.has_failed;
  free(markers.body.data);
  free(instrument.data);
}

void fbm_aiff_put_chunks(FbmMetadata* metadata, FbmBuffer* header)
{
  put_texts(metadata, header);
  fbm_metadata_put_models(metadata, header);
  fbm_metadata_put_chunks(metadata, FBM_FAMILY_AIFF, header);
  put_positions(metadata, header);
  fbm_id3_put_chunk(metadata, "ID3 ", header);
}
