// A value or sweep that is accepted is legal for its port at every frame. The first two bytes
// choose the plugin and the port.
#include "fuzz.h"

#include "render/cli/automation.h"

#include "plugin_list.h"
#include "ports/catalog.h"

static void check(const FbmPlugin* plugin, uint32_t index, const char* text)
{
  FbmAutomation automation = {.plugin = plugin};
  if (fbm_automation_parse(&automation, index, text, 1, 48000) ||
      fbm_automation_lay_out(&automation, 48000.0, 48000)) {
    return;
  }
  for (int frame = -1; frame < 100000; frame += 4999) {
    const float value = fbm_automation_at(&automation, index, frame);
    assert(fbm_port_clean(&plugin->ports[index], value, 0.0F) == value);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  if (size >= 2) {
    const FbmPlugin* plugin = fbm_catalog_plugin(data[0] % FBM_PLUGIN_COUNT);
    const uint32_t index = data[1] % plugin->port_count;
    char* text = fuzz_text(data + 2, size - 2);
    if (plugin->ports[index].kind == FBM_CONTROL_IN) {
      check(plugin, index, text);
    }
    free(text);
  }
  return 0;
}
