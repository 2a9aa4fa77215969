#include "ports/state.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  HEX_DIGITS = 8 // of a float
};

static void write_base64(FILE* file, const uint8_t* bytes, size_t size)
{
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (size_t i = 0; i < size; i += 3) {
    const size_t count = size - i < 3 ? size - i : 3;
    uint32_t group = 0;
    for (size_t k = 0; k < count; ++k) {
      group |= (uint32_t)bytes[i + k] << (16U - 8U * k);
    }
    for (size_t k = 0; k < 4; ++k) {
      fputc(k <= count ? digits[(group >> (18U - 6U * k)) & 63U] : '=', file);
    }
  }
}

void fbm_state_write_turtle(FILE* file, const FbmPlugin* plugin, const FbmPresetState* state)
{
  fputs("state:state [\n", file);
  if (state->seed) {
    fprintf(file, "    <" FBM_STATE_SEED "> \"%u\"^^xsd:int ;\n", state->seed);
  }
  if (state->model) {
    fputs("    <" FBM_STATE_MODEL "> \"", file);
    write_base64(file, state->model, state->model_size);
    fputs("\"^^xsd:base64Binary ;\n", file);
  }
  fprintf(file,
          "    <" FBM_STATE_PORT_COUNT "> \"%u\"^^xsd:int ;\n"
          "    <" FBM_STATE_SOUND_VERSION "> \"%u\"^^xsd:int\n  ]",
          plugin->port_count, state->sound_version);
}

float fbm_state_find_stale(const char* list, const char* symbol)
{
  const size_t length = strlen(symbol);
  for (const char* word = list; *word; word += strcspn(word, " "), word += strspn(word, " ")) {
    if (strncmp(word, symbol, length) == 0 && word[length] == '=') {
      char* end = NULL;
      const uint32_t bits = (uint32_t)strtoul(word + length + 1, &end, 16);
      float value = NAN;
      if (end == word + length + 1 + HEX_DIGITS) {
        memcpy(&value, &bits, sizeof(value));
      }
      return value;
    }
  }
  return NAN;
}

void fbm_state_list_stale(const FbmPlugin* plugin, const float* values, char* list)
{
  size_t size = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const size_t length = strlen(plugin->ports[i].symbol);
    if (isnan(values[i]) || size + length + HEX_DIGITS + 2 > FBM_MAX_STALE_TEXT) {
      continue;
    }
    uint32_t bits = 0;
    memcpy(&bits, &values[i], sizeof(bits));
    memcpy(list + size, plugin->ports[i].symbol, length);
    size += length;
    list[size++] = '=';
    for (uint32_t digit = HEX_DIGITS; digit-- > 0;) {
      list[size++] = "0123456789abcdef"[(bits >> (4U * digit)) & 15U];
    }
    list[size++] = ' ';
  }
  if (size == 0) {
    memcpy(list, "none", sizeof("none"));
  } else {
    list[size - 1] = '\0';
  }
}
