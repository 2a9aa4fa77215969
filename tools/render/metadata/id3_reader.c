#include "render/metadata/id3.h"

#include "render/base/text.h"
#include "render/metadata/keys.h"

#include "sound_file/bytes.h"

#include <stdlib.h>

enum {
  LATIN_1,
  UTF_16,
  UTF_16_BIG_ENDIAN,
};

enum {
  TAG_IS_UNSYNCHRONISED = 0x80,
  TAG_HAS_EXTENDED_HEADER = 0x40,
  V3_FRAME_IS_OPAQUE = 0xE0, // compressed, encrypted or grouped
  V4_FRAME_IS_OPAQUE = 0x4C,
  V4_FRAME_IS_UNSYNCHRONISED = 0x02,
  V4_FRAME_HAS_LENGTH = 0x01,
};

static uint32_t take_synchsafe(FbmCursor* cursor)
{
  const FbmCursor bytes = fbm_cursor_take(cursor, 4);
  return bytes.left == 4 ? fbm_unpack_synchsafe(bytes.at) : 0;
}

// "Unsynchronisation" puts a zero after each 0xFF, so that nothing looks like an MPEG frame.
static FbmCursor resynchronise(FbmMetadata* metadata, FbmCursor bytes)
{
  FbmBuffer plain = {.is_big_endian = true};
  for (size_t i = 0; i < bytes.left; ++i) {
    fbm_buffer_put(&plain, &bytes.at[i], i == 0 || bytes.at[i] || bytes.at[i - 1] != 0xFF);
  }
  return fbm_metadata_keep(metadata, &plain);
}

static FbmCursor take_text(FbmMetadata* metadata, FbmCursor* body, uint32_t encoding)
{
  FbmBuffer text = {0};
  if (encoding == UTF_16 || encoding == UTF_16_BIG_ENDIAN) {
    fbm_put_from_utf16(&text, body);
  } else {
    fbm_put_utf8(&text, fbm_metadata_keep_text(metadata, fbm_cursor_take_until(body, 0)));
  }
  return fbm_metadata_keep(metadata, &text);
}

static void put_counted(FbmBuffer* block, FbmCursor bytes)
{
  fbm_buffer_put_number(block, 4, bytes.left);
  fbm_buffer_put(block, bytes.at, bytes.left);
}

static void read_picture(FbmMetadata* metadata, FbmCursor body, uint32_t version)
{
  const uint32_t encoding = fbm_cursor_number(&body, 1);
  FbmCursor media_type = version == 2 ? fbm_cursor_take(&body, 3) : fbm_cursor_take_until(&body, 0);
  if (version == 2) {
    media_type =
        fbm_cursor_of_text(fbm_cursor_starts_with(media_type, "PNG") ? "image/png" : "image/jpeg");
  }
  FbmBuffer block = {.is_big_endian = true};
  fbm_buffer_put_number(&block, 4, fbm_cursor_number(&body, 1)); // what it shows
  put_counted(&block, media_type);
  put_counted(&block, take_text(metadata, &body, encoding));
  fbm_buffer_put(&block, NULL, 16); // the size and colours, which ID3 does not state
  put_counted(&block, body);
  fbm_metadata_add(
      metadata, (FbmItem){.kind = FBM_ITEM_PICTURE, .data = fbm_metadata_keep(metadata, &block)});
}

// Returns false if the frame is not a tag. A comment with a description is some program's own data.
static bool read_text(FbmMetadata* metadata, const char* id, FbmCursor body)
{
  const char* known_key = fbm_key_translate(id, FBM_ID3_ID, FBM_KEY);
  if (!known_key) {
    return false;
  }
  FbmCursor key = fbm_cursor_of_text(known_key);
  const uint32_t encoding = fbm_cursor_number(&body, 1);
  if (strcmp(id, "TXXX") == 0) {
    key = take_text(metadata, &body, encoding);
  } else if (*id != 'T') {
    fbm_cursor_take(&body, 3); // the language
    if (take_text(metadata, &body, encoding).left) {
      return false;
    }
  }
  while (body.left && !metadata->has_failed) {
    fbm_metadata_add_tag(metadata, FBM_IN_ID3, key, take_text(metadata, &body, encoding));
  }
  return true;
}

static void read_frame(FbmMetadata* metadata, const char* id, FbmCursor body, uint32_t flags,
                       uint32_t version)
{
  const bool is_opaque = flags & (version == 3 ? V3_FRAME_IS_OPAQUE : V4_FRAME_IS_OPAQUE);
  if (version == 4 && !is_opaque) {
    fbm_cursor_take(&body, (flags & V4_FRAME_HAS_LENGTH) ? 4 : 0);
    body = (flags & V4_FRAME_IS_UNSYNCHRONISED) ? resynchronise(metadata, body) : body;
  }
  const char* newer_id = version == 2 ? fbm_key_translate(id, FBM_ID3_22_ID, FBM_ID3_ID) : NULL;
  id = newer_id ? newer_id : id;
  if (!is_opaque && strcmp(id, "APIC") == 0) {
    read_picture(metadata, body, version);
  } else if (is_opaque || !read_text(metadata, id, body)) {
    // A chapter holds frames of its own, whose layout differs between the versions.
    const bool is_nested = version < 4 && (strcmp(id, "CHAP") == 0 || strcmp(id, "CTOC") == 0);
    fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_CHUNK,
                                         .family = FBM_FAMILY_ID3,
                                         .name = id,
                                         .data = is_opaque || is_nested ? (FbmCursor){0} : body});
  }
}

void fbm_id3_read(FbmMetadata* metadata, FbmCursor tag)
{
  tag.is_big_endian = true;
  const bool is_id3 = fbm_cursor_starts_with(fbm_cursor_take(&tag, 3), "ID3");
  const uint32_t version = fbm_cursor_number(&tag, 2) >> 8U;
  const uint32_t flags = fbm_cursor_number(&tag, 1);
  FbmCursor frames = fbm_cursor_take(&tag, take_synchsafe(&tag));
  if (!is_id3 || version < 2 || version > 4) {
    return;
  }
  if (version < 4 && (flags & TAG_IS_UNSYNCHRONISED)) {
    frames = resynchronise(metadata, frames);
  }
  if (flags & TAG_HAS_EXTENDED_HEADER) {
    fbm_cursor_take(&frames,
                    version == 4 ? take_synchsafe(&frames) - 4 : fbm_cursor_number(&frames, 4));
  }
  const uint32_t width = version == 2 ? 3 : 4;
  while (frames.left > 2 * width && *frames.at >= 'A' && *frames.at <= 'Z' &&
         !metadata->has_failed) {
    const char* id = fbm_metadata_keep_text(metadata, fbm_cursor_take(&frames, width));
    const uint32_t size =
        version == 4 ? take_synchsafe(&frames) : fbm_cursor_number(&frames, width);
    const uint32_t frame_flags = fbm_cursor_number(&frames, version == 2 ? 0 : 2);
    read_frame(metadata, id, fbm_cursor_take(&frames, size), frame_flags, version);
  }
}

void fbm_id3_read_version_1(FbmMetadata* metadata, FbmCursor tag)
{
  static const struct {
    const char* key;
    size_t size;
  } fields[] = {{"TITLE", 30}, {"ARTIST", 30}, {"ALBUM", 30}, {"DATE", 4}, {"COMMENT", 30}};
  fbm_cursor_take(&tag, strlen("TAG"));
  for (size_t i = 0; i < sizeof(fields) / sizeof(fields[0]); ++i) {
    FbmCursor value = fbm_cursor_take(&tag, fields[i].size);
    while (value.left && value.at[value.left - 1] == ' ') {
      --value.left;
    }
    if (!fbm_metadata_find(metadata, FBM_ITEM_TAG, fields[i].key)) {
      fbm_metadata_add_tag(metadata, FBM_ANYWHERE, fbm_cursor_of_text(fields[i].key), value);
    }
  }
}
