#include "render/presets/carla.h"

#include "render/base/text.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>

#include <ctype.h>
#include <stdlib.h>

#define SAFE_IN_TURTLE "-+=/:#.,_ \t0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

enum {
  MAX_FILE_BYTES = 1 << 20
};

static void blank_comments(char* xml)
{
  for (char* start = strstr(xml, "<!--"); start; start = strstr(start, "<!--")) {
    const char* end = strstr(start + strlen("<!--"), "-->");
    memset(start, ' ', end ? (size_t)(end - start) + strlen("-->") : strlen(start));
  }
}

// Returns the trimmed text of the first element that opens with `tag` before `end`.
static FbmCursor find_text(const char* xml, const char* end, const char* tag)
{
  const char* start = strstr(xml, tag);
  if (!start || !end || start > end) {
    return (FbmCursor){0};
  }
  start += strlen(tag);
  start += strspn(start, " \t\r\n");
  size_t length = strcspn(start, "<");
  while (length > 0 && isspace((unsigned char)start[length - 1])) {
    --length;
  }
  return (FbmCursor){.at = (const uint8_t*)start, .left = length};
}

static FbmWord word_of(FbmCursor text)
{
  FbmWord word = {""};
  snprintf(word.text, sizeof(word.text), "%.*s", (int)text.left,
           text.at ? (const char*)text.at : "");
  return word;
}

static void read_controls(const char* xml, FbmPortValues* ports)
{
  for (const char* at = strstr(xml, "<Parameter>"); at; at = strstr(at + 1, "<Parameter>")) {
    const char* end = strstr(at, "</Parameter>");
    const FbmCursor value = find_text(at, end, "<Value>"); // an output has none
    FbmPortValue* entry = value.at ? fbm_port_values_add(ports) : NULL;
    if (entry) {
      *entry = (FbmPortValue){word_of(find_text(at, end, "<Symbol>")), word_of(value)};
    }
  }
}

// Leaves out whatever could end the string or URI that it is put in.
static void put_safely(FILE* turtle, const char* before, FbmCursor text, const char* after)
{
  fputs(before, turtle);
  for (size_t i = 0; i < text.left; ++i) {
    if (strchr(SAFE_IN_TURTLE, text.at[i])) {
      fputc(text.at[i], turtle);
    }
  }
  fputs(after, turtle);
}

// Carla stores a property that is not text as its bytes in base 64.
static void translate_property(const char* xml, FILE* turtle)
{
  const char* end = strstr(xml, "</CustomData>");
  const FbmWord type = word_of(find_text(xml, end, "<Type>"));
  const FbmCursor key = find_text(xml, end, "<Key>");
  const FbmCursor value = find_text(xml, end, "<Value>");
  if (!fbm_cursor_starts_with(key, FBM_URI_PREFIX) || memchr(key.at, ' ', key.left)) {
    return;
  }
  FbmBuffer bytes = {0};
  fbm_put_from_base64(&bytes, value);
  int32_t number = 0;
  if (strcmp(type.text, LV2_ATOM__Int) == 0 && bytes.size == sizeof(number)) {
    memcpy(&number, bytes.data, sizeof(number));
    put_safely(turtle, "<", key, "> ");
    fprintf(turtle, "\"%d\"^^<" LILV_NS_XSD "int> ;\n", number);
  } else if (strcmp(type.text, LV2_ATOM__Chunk) == 0) {
    put_safely(turtle, "<", key, "> ");
    put_safely(turtle, "\"", value, "\"^^<" LILV_NS_XSD "base64Binary> ;\n");
  } else if (strcmp(type.text, LV2_ATOM__String) == 0) {
    put_safely(turtle, "<", key, "> ");
    put_safely(turtle, "\"", value, "\" ;\n");
  }
  free(bytes.data);
}

static bool translate_state(const char* xml, FILE* turtle)
{
  const FbmCursor uri = find_text(xml, strstr(xml, "</CARLA-PRESET>"), "<URI>");
  put_safely(turtle,
             "<urn:fbm-lv2:carla> a <" LV2_PRESETS__Preset "> ; <" LV2_CORE__appliesTo "> <", uri,
             "> ;\n<" LV2_STATE__state "> [\n");
  for (const char* at = strstr(xml, "<CustomData>"); at; at = strstr(at + 1, "<CustomData>")) {
    translate_property(at, turtle);
  }
  fputs("] .\n", turtle);
  return uri.left > 0;
}

FbmStatus fbm_carla_read(FbmPreset* preset, FbmWorld* world, FILE* file, const char* path)
{
  char* xml = calloc(MAX_FILE_BYTES + 1, 1);
  char* text = NULL;
  size_t size = 0;
  FILE* turtle = xml ? open_memstream(&text, &size) : NULL;
  if (!turtle) {
    free(xml);
    return FBM_FAIL("out of memory");
  }
  xml[fread(xml, 1, MAX_FILE_BYTES, file)] = '\0';
  blank_comments(xml);
  read_controls(xml, &preset->written);
  const bool is_whole = translate_state(xml, turtle);
  if (fclose(turtle) == 0 && is_whole) {
    preset->state = lilv_state_new_from_string(world->lilv, &world->map, text);
  }
  free(text);
  free(xml);
  return preset->state ? FBM_DONE
                       : FBM_REFUSE("%s: '%s' is not a whole Carla state of an LV2 plugin",
                                    preset->flag, path);
}
