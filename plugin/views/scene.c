#include "views/scene.h"

#include <string.h>

void fbm_scene_init(FbmScene* scene, const FbmPlugin* plugin)
{
  *scene = (FbmScene){.plugin = plugin};
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    scene->values[i] = plugin->ports[i].initial;
  }
}

bool fbm_scene_set(FbmScene* scene, uint32_t port, float value)
{
  if (port >= scene->plugin->port_count) {
    return false;
  }
  const FbmPort* spec = &scene->plugin->ports[port];
  const float old = scene->values[port];
  if (spec->min < spec->max) {
    scene->values[port] = fbm_port_clean(spec, value, old);
  } else if (isfinite(value)) {
    scene->values[port] = value;
  }
  return scene->values[port] != old;
}

double fbm_scene_value(const FbmScene* scene, const char* symbol)
{
  const int32_t port = fbm_plugin_find_port(scene->plugin, symbol);
  return port == FBM_NO_PORT ? 0.0 : (double)scene->values[port];
}

uint32_t fbm_scene_seed(const FbmScene* scene)
{
  const double seed = fbm_scene_value(scene, "seed");
  return (uint32_t)(seed > 0.0 ? seed : fbm_scene_value(scene, "seed_used"));
}

FbmFractal fbm_scene_fractal(const FbmScene* scene)
{
  return (FbmFractal){fbm_scene_value(scene, "hurst"), fbm_scene_value(scene, "lacunarity"),
                      fbm_scene_value(scene, "octaves")};
}

bool fbm_symbol_is_among(const char* symbol, const char* symbols)
{
  const size_t length = strlen(symbol);
  for (const char* at = strstr(symbols, symbol); at; at = strstr(at + 1, symbol)) {
    if ((at == symbols || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
      return true;
    }
  }
  return false;
}
