#include "host/window.h"

#include "host/events.h"

#include <lv2/atom/util.h>
#include <lv2/options/options.h>

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

void fbm_instance_take_from_window(FbmInstance* instance, uint32_t port, uint32_t format,
                                   const void* value)
{
  const FbmHostPort* target = port < instance->port_count ? &instance->ports[port] : NULL;
  if (target && target->type == FBM_HOST_CONTROL && format == 0) {
    memcpy(target->buffer, value, sizeof(float));
  } else if (target && target->type == FBM_HOST_ATOMS && target->is_input &&
             format == fbm_world_map(instance->world, LV2_ATOM__eventTransfer)) {
    const LV2_Atom* atom = value;
    fbm_sequence_append(target->buffer, 0, *atom, atom + 1);
  }
}

void fbm_instance_tell_window(const FbmInstance* instance,
                              void (*tell)(LV2UI_Handle, uint32_t, uint32_t, uint32_t, const void*),
                              LV2UI_Handle handle)
{
  const LV2_URID format = fbm_world_map(instance->world, LV2_ATOM__eventTransfer);
  for (const FbmHostPort* port = instance->atom_ports; port; port = port->next_atom_port) {
    const LV2_Atom_Sequence* sequence = port->buffer;
    if (port->is_input || sequence->atom.type != instance->forge.Sequence) {
      continue;
    }
    LV2_ATOM_SEQUENCE_FOREACH(sequence, event) {
      tell(handle, (uint32_t)(port - instance->ports), lv2_atom_total_size(&event->body), format,
           &event->body);
    }
  }
}

static void write_port(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t format,
                       const void* value)
{
  (void)size;
  fbm_instance_take_from_window(((FbmHostWindow*)controller)->instance, port, format, value);
}

static void count_touch(LV2UI_Feature_Handle window, uint32_t port, bool held)
{
  (void)port, (void)held;
  ++((FbmHostWindow*)window)->touches;
}

static bool load(FbmHostWindow* window, const LilvUI* ui)
{
  char* path = lilv_file_uri_parse(lilv_node_as_uri(lilv_ui_get_binary_uri(ui)), NULL);
  window->library = dlopen(path, RTLD_NOW);
  lilv_free(path);
  void* symbol = window->library ? dlsym(window->library, "lv2ui_descriptor") : NULL;
  LV2UI_DescriptorFunction describe = NULL;
  memcpy(&describe, &symbol, sizeof(describe)); // ISO C has no such cast
  window->descriptor = describe ? describe(0) : NULL;
  return window->descriptor &&
         strcmp(window->descriptor->URI, lilv_node_as_uri(lilv_ui_get_uri(ui))) == 0;
}

static bool instantiate(FbmHostWindow* window, uintptr_t parent, float scale)
{
  FbmWorld* world = window->instance->world;
  LV2_Options_Option options[2] = {{.key = fbm_world_map(world, LV2_UI__scaleFactor),
                                    .size = sizeof(scale),
                                    .type = fbm_world_map(world, LV2_ATOM__Float),
                                    .value = &scale}};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, &world->map},
      &(LV2_Feature){LV2_OPTIONS__options, options},
      &(LV2_Feature){LV2_UI__idleInterface, NULL},
      &(LV2_Feature){LV2_UI__touch, &window->touch},
      // NOLINTNEXTLINE(performance-no-int-to-ptr): LV2 passes a window's number as a pointer
      parent ? &(LV2_Feature){LV2_UI__parent, (void*)parent} : NULL,
      NULL,
  };
  const LV2UI_Descriptor* descriptor = window->descriptor;
  window->idler = descriptor->extension_data(LV2_UI__idleInterface);
  char* bundle = lilv_file_uri_parse(
      lilv_node_as_uri(lilv_plugin_get_bundle_uri(window->instance->plugin)), NULL);
  window->handle =
      descriptor->instantiate(descriptor, lilv_instance_get_uri(window->instance->lilv), bundle,
                              write_port, window, &window->widget, features);
  lilv_free(bundle);
  return window->handle && window->idler;
}

FbmHostWindow* fbm_host_window_open(FbmInstance* instance, uintptr_t parent, float scale)
{
  FbmHostWindow* window = malloc(sizeof(FbmHostWindow));
  if (!window) {
    return NULL;
  }
  *window = (FbmHostWindow){instance, .touch = {window, count_touch}};
  LilvUIs* uis = lilv_plugin_get_uis(instance->plugin);
  const bool opened = uis && load(window, lilv_uis_get(uis, lilv_uis_begin(uis))) &&
                      instantiate(window, parent, scale);
  lilv_uis_free(uis);
  if (!opened) {
    fbm_host_window_close(window);
    return NULL;
  }
  return window;
}

void fbm_host_window_close(FbmHostWindow* window)
{
  if (window->handle) {
    window->descriptor->cleanup(window->handle);
  }
  if (window->library) {
    dlclose(window->library);
  }
  free(window);
}

void fbm_host_window_run(FbmHostWindow* window, uint32_t frames)
{
  fbm_instance_run(window->instance, frames);
  fbm_instance_tell_window(window->instance, window->descriptor->port_event, window->handle);
}

bool fbm_host_window_update(FbmHostWindow* window)
{
  for (uint32_t i = 0; i < window->instance->port_count; ++i) {
    const FbmHostPort* port = &window->instance->ports[i];
    if (port->type == FBM_HOST_CONTROL) {
      window->descriptor->port_event(window->handle, i, sizeof(float), 0, port->buffer);
    }
  }
  return window->idler->idle(window->handle) == 0;
}
