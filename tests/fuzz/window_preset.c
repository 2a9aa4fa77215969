// A preset file, as the window reads it, gives legal controls or is skipped.
#include "fuzz.h"

#include "ports/catalog.h"
#include "ui/hash.h"
#include "ui/presets/preset.h"

#include <math.h>

#define PRESET_URI "file:///a.lv2/preset.ttl"

static void read_as(const FbmPlugin* plugin, const FbmTriples* triples)
{
  FbmModelPool models = {0};
  FbmLibraryPreset preset = {0};
  const FbmPresetSource source = {plugin, &models, triples, triples};
  if (!fbm_preset_read(&preset, &source, fbm_hash_text(PRESET_URI))) {
    assert(!strchr(preset.name, '\n'));
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const float value = preset.settings.values[i];
      assert(isnan(value) || (value >= plugin->ports[i].min && value <= plugin->ports[i].max));
    }
  }
  fbm_model_pool_clear(&models);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  char* text = fuzz_text(data, size);
  FbmTriples triples = {0};
  if (fbm_triples_parse(&triples, text, PRESET_URI)) {
    read_as(fbm_catalog_find("texture"), &triples);
    read_as(fbm_catalog_find("ambience"), &triples);
  } else {
    assert(triples.count == 0 && triples.fault[0]);
  }
  fbm_triples_clear(&triples);
  free(text);
  return 0;
}
