#include "ports/port.h"

#include <math.h>
#include <string.h>

int32_t fbm_plugin_find_port(const FbmPlugin* plugin, const char* symbol)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (strcmp(plugin->ports[i].symbol, symbol) == 0) {
      return (int32_t)i;
    }
  }
  return FBM_NO_PORT;
}

int32_t fbm_plugin_control_input(const FbmPlugin* plugin)
{
  const int32_t time = fbm_plugin_find_port(plugin, "time");
  return time == FBM_NO_PORT ? fbm_plugin_find_port(plugin, "midi_in") : time;
}

int32_t fbm_plugin_notify_output(const FbmPlugin* plugin)
{
  const int32_t notify = fbm_plugin_find_port(plugin, "notify");
  return notify == FBM_NO_PORT ? fbm_plugin_find_port(plugin, "midi_out") : notify;
}

bool fbm_port_is_continuous(const FbmPort* port)
{
  return !port->choices && !(port->flags & (FBM_INTEGER | FBM_TOGGLE | FBM_TRIGGER));
}

const FbmChoice* fbm_port_nearest_choice(const FbmPort* port, float value)
{
  const FbmChoice* nearest = port->choices;
  for (const FbmChoice* choice = nearest; choice->label; ++choice) {
    if (fabsf(choice->value - value) < fabsf(nearest->value - value)) {
      nearest = choice;
    }
  }
  return nearest;
}

float fbm_port_clean(const FbmPort* port, float value, float last_good)
{
  if (isnan(value)) {
    return last_good;
  }
  if (port->flags & (FBM_TOGGLE | FBM_TRIGGER)) {
    return value > 0.0F ? 1.0F : 0.0F; // LV2's rule for toggles
  }
  const float bounded = fminf(fmaxf(value, port->min), port->max) + 0.0F; // -0 becomes 0
  if (port->choices) {
    return fbm_port_nearest_choice(port, bounded)->value;
  }
  return (port->flags & FBM_INTEGER) ? roundf(bounded) : bounded;
}

const char* fbm_unit_symbol(FbmUnit unit)
{
  static const char* const symbols[] = {
      [FBM_UNITLESS] = "",           [FBM_HZ] = "Hz",           [FBM_DB] = "dB",
      [FBM_SECONDS] = "s",           [FBM_MILLISECONDS] = "ms", [FBM_CENTS] = "cents",
      [FBM_SEMITONES] = "semitones", [FBM_OCTAVES] = "octaves", [FBM_BEATS] = "beats",
      [FBM_FRAMES] = "frames",
  };
  return symbols[unit];
}
