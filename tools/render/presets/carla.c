#include "render/presets/carla.h"

#include "render/base/numbers.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <serd/serd.h>

#include <stdlib.h>
#include <string.h>

enum {
  MAX_FILE_BYTES = 1 << 16,
  FIELD_SIZE = 256
};

typedef struct {
  char text[FIELD_SIZE];
} Field;

// Returns the text of the first element `tag` after `xml`; "" unless it is safe to put in Turtle.
static Field read_field(const char* xml, const char* tag)
{
  Field field = {""};
  const char* start = strstr(xml, tag);
  char end = '\0';
  if (!start ||
      sscanf(start + strlen(tag), " %255[-+=/:#.,_0-9A-Za-z] %c", field.text, &end) != 2 ||
      end != '<') {
    field.text[0] = '\0';
  }
  return field;
}

static bool translate_controls(const char* xml, FILE* turtle)
{
  for (const char* at = strstr(xml, "<Symbol>"); at; at = strstr(at + 1, "<Symbol>")) {
    const char* start = strstr(at, "<Value>");
    const char* end = strstr(at, "</Parameter>");
    if (end && (!start || start > end)) {
      continue; // an output has no value
    }
    double value = 0.0;
    if (!fbm_scan_number(read_field(at, "<Value>").text, &value)) {
      return false;
    }
    fprintf(turtle,
            "; <" LV2_CORE__port "> [ <" LV2_CORE__symbol "> \"%s\" ; <" LV2_PRESETS__value
            "> %.9e ]\n",
            read_field(at, "<Symbol>").text, value);
  }
  return true;
}

// A property that is not text is stored as its bytes in base 64.
static void translate_properties(const char* xml, FILE* turtle)
{
  fputs("; <" LV2_STATE__state "> [\n", turtle);
  for (const char* at = strstr(xml, "<CustomData>"); at; at = strstr(at + 1, "<CustomData>")) {
    const Field key = read_field(at, "<Key>");
    const Field value = read_field(at, "<Value>");
    size_t size = 0;
    int32_t* number = serd_base64_decode((const uint8_t*)value.text, strlen(value.text), &size);
    if (size == sizeof(int32_t) && *key.text &&
        strcmp(read_field(at, "<Type>").text, LV2_ATOM__Int) == 0) {
      fprintf(turtle, "<%s> \"%d\"^^<" LILV_NS_XSD "int> ;\n", key.text, *number);
    }
    serd_free(number);
  }
  fputs("] .\n", turtle);
}

static bool translate(const char* xml, FILE* turtle)
{
  const Field uri = read_field(xml, "<URI>");
  fprintf(turtle,
          "<urn:fbm-lv2:carla> a <" LV2_PRESETS__Preset "> ; <" LV2_CORE__appliesTo "> <%s>\n",
          uri.text);
  if (!*uri.text || !strstr(xml, "</CARLA-PRESET>") || !translate_controls(xml, turtle)) {
    return false;
  }
  translate_properties(xml, turtle);
  return true;
}

FbmStatus fbm_carla_read(LilvState** state, FbmWorld* world, FILE* file, const char* path)
{
  char xml[MAX_FILE_BYTES];
  xml[fread(xml, 1, sizeof(xml) - 1, file)] = '\0';

  char* text = NULL;
  size_t size = 0;
  FILE* turtle = open_memstream(&text, &size);
  if (!turtle) {
    return FBM_FAIL("out of memory");
  }
  const bool is_whole = translate(xml, turtle);
  if (fclose(turtle) == 0 && is_whole) {
    *state = lilv_state_new_from_string(world->lilv, &world->map, text);
  }
  free(text);
  return *state ? FBM_DONE
                : FBM_REFUSE("--preset: '%s' is not a whole Carla state of an LV2 plugin", path);
}
