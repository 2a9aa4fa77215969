#include "core/stale.h"

#include "ports/state.h"

void fbm_stale_init(FbmStaleControls* stale, const FbmPlugin* plugin)
{
  stale->plugin = plugin;
  for (uint32_t id = 0; id < plugin->port_count; ++id) {
    atomic_init(&stale->controls[id].is_stale, false);
    atomic_init(&stale->controls[id].host_value, plugin->ports[id].initial);
    atomic_init(&stale->controls[id].restored, NAN);
  }
}

void fbm_stale_restore(FbmStaleControls* stale, uint32_t known_ports, const char* list)
{
  const FbmPlugin* plugin = stale->plugin;
  for (uint32_t id = plugin->first_release_ports; id < plugin->port_count; ++id) {
    if (plugin->ports[id].kind == FBM_CONTROL_IN) {
      const float listed = fbm_state_find_stale(list, plugin->ports[id].symbol);
      stale->controls[id].restored = listed;
      stale->controls[id].is_stale = id >= known_ports || !isnan(listed);
    }
  }
}

void fbm_stale_list(const FbmStaleControls* stale, char* list)
{
  float values[FBM_MAX_PORTS];
  for (uint32_t id = 0; id < stale->plugin->port_count; ++id) {
    const FbmStaleControl* control = &stale->controls[id];
    const float restored = control->restored;
    const float value = isnan(restored) ? control->host_value : restored;
    values[id] = control->is_stale && value != stale->plugin->ports[id].initial ? value : NAN;
  }
  fbm_state_list_stale(stale->plugin, values, list);
}

void fbm_stale_set_host_value(FbmStaleControls* stale, uint32_t id, float value)
{
  FbmStaleControl* control = &stale->controls[id];
  if (control->is_stale && value != control->host_value) {
    // The host restores its saved port values some time after the state. That is not an edit, so
    // the control stays stale.
    control->is_stale = fbm_stored_value_matches(control->restored, value);
  }
  atomic_store_explicit(&control->host_value, value, memory_order_relaxed);
}

float fbm_stale_value(const FbmStaleControls* stale, uint32_t id)
{
  const FbmStaleControl* control = &stale->controls[id];
  return control->is_stale ? stale->plugin->ports[id].initial : control->host_value;
}
