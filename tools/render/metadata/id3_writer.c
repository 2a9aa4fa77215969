#include "render/metadata/id3.h"

#include "render/base/numbers.h"
#include "render/base/text.h"
#include "render/metadata/keys.h"
#include "render/metadata/vorbis_comments.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  UTF_8 = 3,
  MAX_TAG_BYTES = 0x0FFFFFFF,
};

static uint32_t synchsafe(size_t size)
{
  return (uint32_t)((size & 0x7FU) | (size >> 7U & 0x7FU) << 8U | (size >> 14U & 0x7FU) << 16U |
                    (size >> 21U & 0x7FU) << 24U);
}

static size_t begin_frame(FbmBuffer* frames, const char* id)
{
  fbm_buffer_put(frames, id, 4);
  fbm_buffer_put(frames, NULL, 6); // the size and the flags
  return frames->size;
}

static void end_frame(FbmBuffer* frames, size_t body)
{
  fbm_buffer_set_number(frames, body - 6, 4, synchsafe(frames->size - body));
}

static size_t begin_text(FbmBuffer* frames, const char* key)
{
  const char* id = fbm_key_translate(key, FBM_KEY, FBM_ID3_ID);
  const size_t body = begin_frame(frames, id ? id : "TXXX");
  fbm_buffer_put_number(frames, 1, UTF_8);
  if (!id || *id != 'T') { // a key, or an unknown language and an empty description
    fbm_buffer_put_text(frames, id ? "XXX" : key);
    fbm_buffer_put(frames, NULL, 1);
  }
  return body;
}

// A key may have only one frame. Its values are separated by zeros, or in a comment by lines.
static void put_tag(FbmMetadata* metadata, const FbmItem* first, FbmBuffer* frames)
{
  const size_t body = begin_text(frames, first->name);
  const char* id = fbm_key_translate(first->name, FBM_KEY, FBM_ID3_ID);
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_TAG && !item->is_written && strcmp(item->name, first->name) == 0) {
      fbm_buffer_put(frames, id && *id != 'T' ? "\n" : "", item != first);
      fbm_put_utf8(frames, item->text);
      fbm_metadata_mark_tag(metadata, item);
    }
  }
  end_frame(frames, body);
}

static void put_picture(FbmCursor block, FbmBuffer* frames)
{
  const uint32_t subject = fbm_cursor_number(&block, 4);
  const FbmCursor media_type = fbm_cursor_take(&block, fbm_cursor_number(&block, 4));
  const FbmCursor description = fbm_cursor_take(&block, fbm_cursor_number(&block, 4));
  fbm_cursor_take(&block, 16); // the size and colours
  const FbmCursor image = fbm_cursor_take(&block, fbm_cursor_number(&block, 4));

  const size_t body = begin_frame(frames, "APIC");
  fbm_buffer_put_number(frames, 1, UTF_8);
  fbm_buffer_put(frames, media_type.at, media_type.left);
  fbm_buffer_put_number(frames, 2, subject & 0xFFU); // after the zero that ends the media type
  fbm_buffer_put(frames, description.at, description.left);
  fbm_buffer_put(frames, NULL, 1);
  fbm_buffer_put(frames, image.at, image.left);
  end_frame(frames, body);
}

static bool put_item(FbmMetadata* metadata, const FbmItem* item, FbmBuffer* frames)
{
  if (item->kind == FBM_ITEM_TAG) {
    put_tag(metadata, item, frames);
  } else if (item->kind == FBM_ITEM_TIMECODE) {
    FbmWord count;
    snprintf(count.text, sizeof(count.text), "%" PRIu64, item->frame);
    const size_t body = begin_text(frames, FBM_TIMECODE_TAG);
    fbm_buffer_put_text(frames, count.text);
    end_frame(frames, body);
  } else if (item->kind == FBM_ITEM_PICTURE) {
    put_picture(item->data, frames);
  } else if (item->family == FBM_FAMILY_ID3 && strlen(item->name) == 4 && item->data.left) {
    const size_t body = begin_frame(frames, item->name);
    fbm_buffer_put(frames, item->data.at, item->data.left);
    end_frame(frames, body);
  } else {
    return false;
  }
  return true;
}

void fbm_id3_put_chunk(FbmMetadata* metadata, const char* id, FbmBuffer* header)
{
  FbmBuffer tag = {.is_big_endian = true};
  fbm_buffer_put(&tag, "ID3\4\0\0\0\0\0\0", 10);
  const size_t frames = tag.size;
  FBM_EACH_ITEM(item, metadata) {
    item->is_written = item->is_written || put_item(metadata, item, &tag);
  }
  fbm_buffer_set_number(&tag, frames - 4, 4, synchsafe(tag.size - frames));
  if (tag.size > frames) {
    fbm_buffer_put_chunk(header, id, tag.data, tag.size);
  }
  header->has_failed |= tag.has_failed || tag.size > MAX_TAG_BYTES;
  free(tag.data);
}
