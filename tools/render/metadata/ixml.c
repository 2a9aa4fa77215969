// The document is edited as text, so that all which is not changed stays exactly as it was.
#include "render/metadata/ixml.h"

#include "render/base/numbers.h"
#include "render/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define OWN_START "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<BWFXML><!-- by fbm-render -->\n"
#define EMPTY_DOCUMENT OWN_START "<IXML_VERSION>2.10</IXML_VERSION>\n</BWFXML>\n"

static const char* const standard_keys[] = {"PROJECT", "SCENE", "TAKE", "TAPE", "NOTE", NULL};

static const struct {
  char letter;
  const char* entity;
} entities[] = {{'&', "&amp;"},   {'<', "&lt;"},   {'>', "&gt;"}, {'"', "&quot;"},
                {'\'', "&apos;"}, {'\r', "&#13;"}, {0, NULL}};

/// The content of an element, as offsets in the document.
typedef struct {
  size_t start;
  size_t end;
  bool exists;
} Span;

static Span find_element(const char* xml, Span parent, const char* name)
{
  char opening[sizeof(FbmWord) + 4];
  char closing[sizeof(FbmWord) + 4];
  snprintf(opening, sizeof(opening), "<%s>", name);
  snprintf(closing, sizeof(closing), "</%s>", name);
  const char* start = parent.exists ? strstr(xml + parent.start, opening) : NULL;
  const char* end = start ? strstr(start, closing) : NULL;
  if (!end || (size_t)(end - xml) > parent.end) {
    return (Span){0};
  }
  return (Span){(size_t)(start - xml) + strlen(opening), (size_t)(end - xml), true};
}

static Span find_root(const char* xml)
{
  const char* end = strstr(xml, "</BWFXML>");
  return (Span){0, end ? (size_t)(end - xml) : 0, end != NULL};
}

static void put_unescaped(FbmBuffer* plain, const char* text)
{
  while (*text) {
    size_t i = 0;
    while (entities[i].entity &&
           strncmp(text, entities[i].entity, strlen(entities[i].entity)) != 0) {
      ++i;
    }
    char* end = NULL;
    const bool is_reference = text[0] == '&' && text[1] == '#';
    const bool is_hex = is_reference && text[2] == 'x';
    const unsigned long code =
        is_reference ? strtoul(text + 2 + is_hex, &end, is_hex ? 16 : 10) : 0;
    if (code && *end == ';') {
      fbm_put_character(plain, (uint32_t)code);
      text = end + 1;
    } else {
      fbm_buffer_put(plain, entities[i].entity ? &entities[i].letter : text, 1);
      text += entities[i].entity ? strlen(entities[i].entity) : 1;
    }
  }
}

void fbm_ixml_read(FbmMetadata* metadata, FbmItem chunk)
{
  chunk.origin = FBM_IN_IXML;
  chunk.is_redundant = fbm_cursor_starts_with(chunk.data, OWN_START); // it repeats the other chunks
  fbm_metadata_add(metadata, chunk);
  const char* xml = fbm_metadata_keep_text(metadata, chunk.data);
  for (const char* const* key = standard_keys; *key; ++key) {
    const Span span = find_element(xml, find_root(xml), *key);
    const FbmCursor content = {.at = (const uint8_t*)xml + span.start,
                               .left = span.end - span.start};
    FbmBuffer value = {0};
    put_unescaped(&value, fbm_metadata_keep_text(metadata, content));
    fbm_metadata_add_tag(metadata, FBM_IN_IXML, fbm_cursor_of_text(*key),
                         fbm_metadata_keep(metadata, &value));
  }
}

static void put_escaped(FbmBuffer* xml, const char* text)
{
  while (*text) {
    const uint32_t character = fbm_next_character(&text);
    size_t i = 0;
    while (entities[i].entity && (uint32_t)entities[i].letter != character) {
      ++i;
    }
    const bool is_forbidden = (character < ' ' && character != '\t' && character != '\n') ||
                              character == 0xFFFE || character == 0xFFFF;
    if (entities[i].entity) {
      fbm_buffer_put_text(xml, entities[i].entity);
    } else {
      fbm_put_character(xml, is_forbidden ? 0xFFFD : character);
    }
  }
}

// Replaces an element's content. If the parent has no such element, one is added at its end.
static void set_element(FbmBuffer* xml, Span parent, const char* name, const char* value)
{
  const char* old = fbm_buffer_text(xml);
  const Span span = find_element(old, parent, name);
  FbmBuffer edited = {.has_failed = xml->has_failed};
  fbm_buffer_put(&edited, old, span.exists ? span.start : parent.end);
  const char* const opening[] = {"<", name, ">"};
  const char* const closing[] = {"</", name, ">\n"};
  for (size_t i = 0; i < 3 && !span.exists; ++i) {
    fbm_buffer_put_text(&edited, opening[i]);
  }
  put_escaped(&edited, value);
  for (size_t i = 0; i < 3 && !span.exists; ++i) {
    fbm_buffer_put_text(&edited, closing[i]);
  }
  fbm_buffer_put_text(&edited, old + (span.exists ? span.end : parent.end));
  free(xml->data);
  *xml = edited;
}

// Returns a child of the root, which is added if it is missing.
static Span open_section(FbmBuffer* xml, const char* name)
{
  if (!find_element(fbm_buffer_text(xml), find_root(fbm_buffer_text(xml)), name).exists) {
    set_element(xml, find_root(fbm_buffer_text(xml)), name, "\n");
  }
  return find_element(fbm_buffer_text(xml), find_root(fbm_buffer_text(xml)), name);
}

// A name must begin with a letter or '_', and must not be that of an element around it.
static FbmWord element_name(const char* key)
{
  const bool needs_prefix =
      !isalpha((unsigned char)*key) || strcmp(key, "USER") == 0 || strcmp(key, "BWFXML") == 0;
  FbmWord name;
  snprintf(name.text, sizeof(name.text), "%s%s", needs_prefix ? "_" : "", key);
  for (char* letter = name.text; *letter; ++letter) {
    *letter = (char)(isalnum((unsigned char)*letter) || strchr("-.", *letter) ? *letter : '_');
  }
  return name;
}

static void set_tag(FbmBuffer* xml, const FbmItem* tag)
{
  const char* const* key = standard_keys;
  while (*key && strcmp(*key, tag->name) != 0) {
    ++key;
  }
  const Span parent = *key ? find_root(fbm_buffer_text(xml)) : open_section(xml, "USER");
  set_element(xml, parent, element_name(tag->name).text, tag->text);
}

static void set_count(FbmBuffer* xml, const char* section, const char* name, uint32_t count)
{
  FbmWord text;
  snprintf(text.text, sizeof(text.text), "%u", count);
  set_element(xml, open_section(xml, section), name, text.text);
}

static void set_timecode(FbmBuffer* xml, uint64_t frame, uint32_t rate_hz)
{
  set_count(xml, "SPEED", "TIMESTAMP_SAMPLE_RATE", rate_hz);
  set_count(xml, "SPEED", "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI", (uint32_t)(frame >> 32U));
  set_count(xml, "SPEED", "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO", (uint32_t)frame);
  if (strstr(fbm_buffer_text(xml), "<BWF_TIME_REFERENCE_LOW>")) { // a copy of the bext chunk
    set_count(xml, "BEXT", "BWF_TIME_REFERENCE_HIGH", (uint32_t)(frame >> 32U));
    set_count(xml, "BEXT", "BWF_TIME_REFERENCE_LOW", (uint32_t)frame);
  }
}

static bool is_new_tag(const FbmItem* item)
{
  return item->kind == FBM_ITEM_TAG && item->origin == FBM_ANYWHERE &&
         strcmp(item->name, "COMMENT") != 0;
}

void fbm_ixml_put_chunk(FbmMetadata* metadata, FbmBuffer* header)
{
  FbmItem* chunk = fbm_metadata_find(metadata, FBM_ITEM_CHUNK, "iXML");
  const FbmItem* timecode = fbm_metadata_find(metadata, FBM_ITEM_TIMECODE, NULL);
  const FbmItem* loudness = fbm_metadata_find(metadata, FBM_ITEM_LOUDNESS, NULL);
  bool is_needed = chunk || (loudness && loudness->origin == FBM_ANYWHERE);
  FBM_EACH_ITEM(item, metadata) {
    is_needed = is_needed || (is_new_tag(item) && !item->is_written);
    item->is_written |= item->origin == FBM_IN_IXML;
  }
  if (!is_needed) {
    return;
  }
  const FbmCursor original = chunk ? chunk->data : fbm_cursor_of_text(EMPTY_DOCUMENT);
  FbmBuffer xml = {0};
  fbm_buffer_put(&xml, original.at, original.left);
  const bool is_editable = find_root(fbm_buffer_text(&xml)).exists;
  FBM_EACH_ITEM(item, metadata) {
    if (is_editable && is_new_tag(item)) {
      set_tag(&xml, item);
    }
  }
  if (is_editable && timecode && timecode->origin == FBM_ANYWHERE) {
    set_timecode(&xml, timecode->frame, metadata->rate_hz);
  }
  fbm_buffer_put_chunk(header, "iXML", xml.data, xml.size);
  header->has_failed |= xml.has_failed;
  free(xml.data);
}
