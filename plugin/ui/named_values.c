#include "ui/named_values.h"

#include "views/scene.h"

#include <string.h>

#define CC_PORTS "cc_1 cc_2 cc_3 cc_4"

static const struct {
  const char* symbols;
  float value;
  const char* name;
} names[] = {
    {"seed", 0, "auto"},     {"lowcut loop_beats steps band_low band_high notch", 0, "off"},
    {"steps", 1, "off"},     {CC_PORTS, -1, "off"},
    {CC_PORTS, 120, "bend"}, {CC_PORTS, 121, "pressure"},
    {"voices", 1, "mono"},   {"bed events tones", -60, "off"},
};

enum {
  NAME_COUNT = sizeof(names) / sizeof(names[0])
};

const char* fbm_value_name(const FbmPort* port, float value)
{
  for (size_t i = 0; i < NAME_COUNT; ++i) {
    if (names[i].value == value && fbm_symbol_is_among(port->symbol, names[i].symbols)) {
      return names[i].name;
    }
  }
  return NULL;
}

bool fbm_named_value(const FbmPort* port, const char* name, double* value)
{
  for (size_t i = 0; i < NAME_COUNT; ++i) {
    if (strcmp(names[i].name, name) == 0 && fbm_symbol_is_among(port->symbol, names[i].symbols)) {
      *value = names[i].value;
      return true;
    }
  }
  return false;
}
