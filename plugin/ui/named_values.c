#include "ui/named_values.h"

#include "views/scene.h"

#include <string.h>

#define MESSAGES "cc_1 cc_2 cc_3 cc_4"

static const struct {
  const char* symbols;
  float value;
  const char* word;
} words[] = {
    {"seed", 0, "auto"},     {"lowcut loop_beats steps band_low band_high notch", 0, "off"},
    {"steps", 1, "off"},     {MESSAGES, -1, "off"},
    {MESSAGES, 120, "bend"}, {MESSAGES, 121, "pressure"},
    {"voices", 1, "mono"},   {"bed events tones", -60, "off"},
};

enum {
  WORD_COUNT = sizeof(words) / sizeof(words[0])
};

const char* fbm_value_word(const FbmPort* port, float value)
{
  for (size_t i = 0; i < WORD_COUNT; ++i) {
    if (words[i].value == value && fbm_symbol_is_among(port->symbol, words[i].symbols)) {
      return words[i].word;
    }
  }
  return NULL;
}

bool fbm_word_value(const FbmPort* port, const char* word, double* value)
{
  for (size_t i = 0; i < WORD_COUNT; ++i) {
    if (strcmp(words[i].word, word) == 0 && fbm_symbol_is_among(port->symbol, words[i].symbols)) {
      *value = words[i].value;
      return true;
    }
  }
  return false;
}
