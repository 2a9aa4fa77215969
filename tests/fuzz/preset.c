// A Carla state, whose values a person may have typed, gives legal controls or is refused.
#include "fuzz.h"

#include "render/presets/carla.h"

#include "ports/catalog.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  FbmWorld* world = fbm_world_new();
  FbmPreset* preset = calloc(1, sizeof(FbmPreset));
  assert(world && preset);
  preset->flag = "--preset";
  FILE* file = fuzz_file(data, size);
  const FbmPlugin* plugin = fbm_catalog_find("texture");
  float values[FBM_MAX_PORTS];
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    values[i] = plugin->ports[i].initial;
  }
  if (fbm_carla_read(preset, world, file, "state") == FBM_DONE &&
      fbm_port_values_read(&preset->written, plugin, values, preset->flag, "state") == FBM_DONE) {
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const FbmPort* port = &plugin->ports[i];
      assert(port->kind != FBM_CONTROL_IN || (values[i] >= port->min && values[i] <= port->max));
    }
  }
  fclose(file);
  lilv_state_free(preset->state);
  free(preset);
  fbm_world_free(world);
  return 0;
}
