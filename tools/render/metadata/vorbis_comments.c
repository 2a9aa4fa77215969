#include "render/metadata/vorbis_comments.h"

#include "render/base/text.h"
#include "render/base/times.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PICTURE_TAG "METADATA_BLOCK_PICTURE"
#define MAX_CHAPTER_S 1e9

enum {
  MAX_CHAPTERS = 999 // their keys have three digits
};

void fbm_vorbis_comments_read(FbmMetadata* metadata, FbmCursor block)
{
  fbm_cursor_take(&block, fbm_cursor_number(&block, 4));
  for (uint32_t count = fbm_cursor_number(&block, 4); count > 0 && block.left; --count) {
    FbmCursor comment = fbm_cursor_take(&block, fbm_cursor_number(&block, 4));
    const FbmCursor key = fbm_cursor_take_until(&comment, '=');
    fbm_metadata_add_tag(metadata, FBM_ANYWHERE, key, comment);
  }
}

static bool parse_count(const FbmItem* tag, uint64_t* count)
{
  const size_t digits = tag ? strspn(tag->text, "0123456789") : 0;
  if (digits == 0 || digits > 18 || tag->text[digits]) {
    return false;
  }
  *count = strtoull(tag->text, NULL, 10);
  return true;
}

// The second tag of a pair is emptied here, and removed once all are interpreted.
static void interpret_loop(FbmMetadata* metadata, FbmItem* tag)
{
  FbmItem* length_tag = fbm_metadata_find(metadata, FBM_ITEM_TAG, "LOOPLENGTH");
  FbmItem loop = {.kind = FBM_ITEM_LOOP, .name = "", .text = ""};
  if (parse_count(tag, &loop.frame) && parse_count(length_tag, &loop.length) && loop.length) {
    length_tag->text = "";
    *tag = loop;
  }
}

static void interpret_chapter(FbmMetadata* metadata, FbmItem* tag)
{
  FbmTimeRange time;
  if (!strchr(tag->text, ':') || !fbm_parse_times(tag->text, &time) ||
      time.from.amount > MAX_CHAPTER_S) {
    return;
  }
  FbmWord key;
  snprintf(key.text, sizeof(key.text), "%.10sNAME", tag->name);
  FbmItem* label = fbm_metadata_find(metadata, FBM_ITEM_TAG, key.text);
  *tag = (FbmItem){.kind = FBM_ITEM_MARKER,
                   .name = "",
                   .text = label ? label->text : "",
                   .frame = (uint64_t)fbm_time_frames(time.from, metadata->rate_hz)};
  if (label) {
    label->text = "";
  }
}

static void interpret_bytes(FbmMetadata* metadata, FbmItem* tag, FbmItemKind kind)
{
  FbmBuffer bytes = {.is_big_endian = true};
  fbm_put_from_base64(&bytes, fbm_cursor_of_text(tag->text));
  *tag =
      (FbmItem){.kind = kind, .name = "", .text = "", .data = fbm_metadata_keep(metadata, &bytes)};
}

static void interpret(FbmMetadata* metadata, FbmItem* tag)
{
  if (strcmp(tag->name, "LOOPSTART") == 0) {
    interpret_loop(metadata, tag);
  } else if (strncmp(tag->name, "CHAPTER", 7) == 0 && strlen(tag->name) == strlen("CHAPTER001")) {
    interpret_chapter(metadata, tag);
  } else if (strcmp(tag->name, PICTURE_TAG) == 0) {
    interpret_bytes(metadata, tag, FBM_ITEM_PICTURE);
  } else if (strncmp(tag->name, FBM_MODEL_TAG, strlen(FBM_MODEL_TAG)) == 0) {
    interpret_bytes(metadata, tag, FBM_ITEM_MODEL);
  } else if (strcmp(tag->name, FBM_TIMECODE_TAG) == 0 && parse_count(tag, &tag->frame)) {
    tag->kind = FBM_ITEM_TIMECODE;
  }
}

void fbm_vorbis_comments_interpret(FbmMetadata* metadata)
{
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_TAG) {
      interpret(metadata, item);
    }
  }
  for (size_t i = metadata->count; i-- > 0;) {
    if (metadata->items[i].kind == FBM_ITEM_TAG && !*metadata->items[i].text) {
      fbm_metadata_remove(metadata, &metadata->items[i]);
    }
  }
}

typedef struct {
  FbmMetadata* metadata;
  FbmCommentAdder add;
  void* context;
  bool has_loop;
  bool has_timecode;
  uint32_t chapter_count;
  uint32_t model_count;
} Writer;

static void put(const Writer* writer, const char* key, const char* text, FbmCursor bytes)
{
  FbmBuffer comment = {0};
  fbm_buffer_put_text(&comment, key);
  fbm_buffer_put_text(&comment, "=");
  fbm_put_utf8(&comment, text);
  fbm_put_base64(&comment, bytes.at, bytes.left);
  writer->metadata->has_failed |= comment.has_failed;
  if (!comment.has_failed) {
    writer->add(writer->context, fbm_buffer_text(&comment));
  }
  free(comment.data);
}

static void put_count(const Writer* writer, const char* key, uint64_t count)
{
  FbmWord text;
  snprintf(text.text, sizeof(text.text), "%" PRIu64, count);
  put(writer, key, text.text, (FbmCursor){0});
}

static void put_chapter(Writer* writer, const FbmItem* marker)
{
  const uint64_t ms = (uint64_t)llround(1e3 * (double)marker->frame / writer->metadata->rate_hz);
  FbmWord key;
  FbmWord time;
  snprintf(key.text, sizeof(key.text), "CHAPTER%03u", ++writer->chapter_count);
  snprintf(time.text, sizeof(time.text), "%02" PRIu64 ":%02u:%02u.%03u", ms / 3600000,
           (unsigned)(ms / 60000 % 60), (unsigned)(ms / 1000 % 60), (unsigned)(ms % 1000));
  put(writer, key.text, time.text, (FbmCursor){0});
  snprintf(key.text, sizeof(key.text), "CHAPTER%03uNAME", writer->chapter_count);
  if (*marker->text) {
    put(writer, key.text, marker->text, (FbmCursor){0});
  }
}

// Each model has a key of its own, since FFmpeg would join the values of a repeated one.
static void put_model(Writer* writer, const FbmItem* model)
{
  FbmWord key;
  snprintf(key.text, sizeof(key.text), FBM_MODEL_TAG "%.0u", writer->model_count++);
  put(writer, key.text, "", model->data);
}

// Returns whether the whole item found a place.
static bool put_item(Writer* writer, const FbmItem* item, bool with_pictures)
{
  if (item->kind == FBM_ITEM_TAG) {
    put(writer, item->name, item->text, (FbmCursor){0});
    fbm_metadata_mark_tag(writer->metadata, item);
  } else if (item->kind == FBM_ITEM_TIMECODE && !writer->has_timecode) {
    put_count(writer, FBM_TIMECODE_TAG, item->frame);
    writer->has_timecode = true;
  } else if (item->kind == FBM_ITEM_LOOP && item->number == 0 && !writer->has_loop) {
    put_count(writer, "LOOPSTART", item->frame);
    put_count(writer, "LOOPLENGTH", item->length);
    writer->has_loop = true;
  } else if (item->kind == FBM_ITEM_MARKER && writer->chapter_count < MAX_CHAPTERS) {
    put_chapter(writer, item);
    return item->length == 0;
  } else if (item->kind == FBM_ITEM_PICTURE && with_pictures) {
    put(writer, PICTURE_TAG, "", item->data);
  } else if (item->kind == FBM_ITEM_MODEL) {
    put_model(writer, item);
  } else {
    return false;
  }
  return true;
}

void fbm_vorbis_comments_write(FbmMetadata* metadata, bool with_pictures, FbmCommentAdder add,
                               void* context)
{
  Writer writer = {.metadata = metadata, .add = add, .context = context};
  FBM_EACH_ITEM(item, metadata) {
    item->is_written = item->is_written || put_item(&writer, item, with_pictures);
  }
}
