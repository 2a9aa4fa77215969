#include "render/metadata/bext.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  UMID_BYTES = 64,
  LOUDNESS_BYTES = 10,
  RESERVED_BYTES = 180,
  VERSION_WITH_LOUDNESS = 2,
  UNKNOWN_LOUDNESS = 0x7FFF,
};

// The chunk begins with these texts.
static const struct {
  const char* key;
  size_t size;
} fields[] = {{"DESCRIPTION", 256},
              {"ORIGINATOR", 32},
              {"ORIGINATOR_REFERENCE", 32},
              {"ORIGINATION_DATE", 10},
              {"ORIGINATION_TIME", 8}};

enum {
  FIELD_COUNT = sizeof(fields) / sizeof(fields[0])
};

static void read_umid(FbmMetadata* metadata, FbmCursor umid)
{
  char digits[2 * UMID_BYTES + 1] = "";
  for (size_t i = 0; i < umid.left; ++i) {
    snprintf(digits + 2 * i, 3, "%02X", umid.at[i]);
  }
  if (digits[strspn(digits, "0")]) {
    fbm_metadata_add_tag(metadata, FBM_IN_BEXT, fbm_cursor_of_text("UMID"),
                         fbm_cursor_of_text(digits));
  }
}

void fbm_bext_read(FbmMetadata* metadata, FbmCursor body)
{
  for (size_t i = 0; i < FIELD_COUNT; ++i) {
    fbm_metadata_add_tag(metadata, FBM_IN_BEXT, fbm_cursor_of_text(fields[i].key),
                         fbm_cursor_take(&body, fields[i].size));
  }
  const uint64_t low = fbm_cursor_number(&body, 4);
  const uint64_t frame = low | (uint64_t)fbm_cursor_number(&body, 4) << 32U;
  fbm_metadata_add(metadata,
                   (FbmItem){.kind = FBM_ITEM_TIMECODE, .origin = FBM_IN_BEXT, .frame = frame});
  if (fbm_cursor_number(&body, 2) >= VERSION_WITH_LOUDNESS) {
    fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_LOUDNESS, .origin = FBM_IN_BEXT});
  }
  read_umid(metadata, fbm_cursor_take(&body, UMID_BYTES));
  fbm_cursor_take(&body, LOUDNESS_BYTES + RESERVED_BYTES);
  fbm_metadata_add_tag(metadata, FBM_IN_BEXT, fbm_cursor_of_text("CODING_HISTORY"), body);
}

static FbmItem* find_tag(const FbmMetadata* metadata, const char* key)
{
  FBM_EACH_ITEM(item, metadata) {
    if (item->kind == FBM_ITEM_TAG && strcmp(item->name, key) == 0 &&
        (item->origin == FBM_IN_BEXT || item->origin == FBM_ANYWHERE)) {
      return item;
    }
  }
  return NULL;
}

// A text that had to be cut is left unmarked, so that it is also written whole elsewhere. So is a
// description that the INFO list lacks, since FFmpeg hides this one behind the comment.
static void put_field(const FbmMetadata* metadata, const char* key, size_t size, FbmBuffer* header)
{
  FbmItem* tag = find_tag(metadata, key);
  const size_t length = tag ? fbm_tag_fit(tag, size, "the bext chunk") : 0;
  fbm_buffer_put(header, tag ? tag->text : NULL, length);
  fbm_buffer_put(header, NULL, size - length);
  if (tag && !tag->text[length]) {
    tag->is_written = strcmp(key, "DESCRIPTION") != 0;
  }
  FBM_EACH_ITEM(other, metadata) {
    if (tag && other->origin == FBM_IN_TEXT_CHUNK && strcmp(other->name, key) == 0) {
      tag->is_written = true;
    }
  }
}

static void put_umid(const FbmMetadata* metadata, FbmBuffer* header)
{
  FbmItem* tag = find_tag(metadata, "UMID");
  const bool is_umid = tag && strlen(tag->text) == 2 * UMID_BYTES &&
                       strspn(tag->text, "0123456789ABCDEFabcdef") == 2 * UMID_BYTES;
  for (size_t i = 0; i < UMID_BYTES; ++i) {
    const char* digits = is_umid ? tag->text + 2 * i : "00";
    fbm_buffer_put_number(header, 1, strtoul((char[]){digits[0], digits[1], '\0'}, NULL, 16));
  }
  if (is_umid) {
    tag->is_written = true;
  }
}

static void put_loudness(const FbmLoudness* loudness, FbmBuffer* header)
{
  // The loudness range and the highest short-term loudness are not measured.
  const double values[] = {loudness->integrated_lufs, NAN, loudness->true_peak_db,
                           loudness->max_momentary_lufs, NAN};
  for (size_t i = 0; i < sizeof(values) / sizeof(values[0]); ++i) {
    const long hundredths = fabs(values[i]) < 99.99 ? lround(100.0 * values[i]) : UNKNOWN_LOUDNESS;
    fbm_buffer_put_number(header, 2, (uint16_t)hundredths);
  }
}

static bool is_needed(const FbmMetadata* metadata)
{
  bool has_field = find_tag(metadata, "CODING_HISTORY");
  for (size_t i = 1; i < FIELD_COUNT; ++i) { // a description alone has a place in the INFO list
    has_field = has_field || find_tag(metadata, fields[i].key);
  }
  return has_field || fbm_metadata_find(metadata, FBM_ITEM_TIMECODE, NULL) ||
         fbm_metadata_find(metadata, FBM_ITEM_LOUDNESS, NULL);
}

void fbm_bext_put_chunk(FbmMetadata* metadata, FbmBuffer* header)
{
  if (!is_needed(metadata)) {
    return;
  }
  const size_t body = fbm_buffer_begin_chunk(header, "bext");
  for (size_t i = 0; i < FIELD_COUNT; ++i) {
    put_field(metadata, fields[i].key, fields[i].size, header);
  }
  FbmItem* timecode = fbm_metadata_find(metadata, FBM_ITEM_TIMECODE, NULL);
  fbm_buffer_put_number(header, 8, timecode ? timecode->frame : 0);
  if (timecode) {
    timecode->is_written = true;
  }
  const bool has_loudness = fbm_metadata_find(metadata, FBM_ITEM_LOUDNESS, NULL);
  fbm_buffer_put_number(header, 2, has_loudness ? VERSION_WITH_LOUDNESS : 1);
  put_umid(metadata, header);
  if (has_loudness) {
    put_loudness(&metadata->loudness, header);
  }
  fbm_buffer_put(header, NULL, RESERVED_BYTES + (has_loudness ? 0 : LOUDNESS_BYTES));
  const FbmItem* history = find_tag(metadata, "CODING_HISTORY");
  put_field(metadata, "CODING_HISTORY", history ? strlen(history->text) : 0, header);
  fbm_buffer_end_chunk(header, body);
}
