#include "ports/state.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  HEX_DIGITS = 8 // of a float
};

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
