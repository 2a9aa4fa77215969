#include "host/instance.h"

#include "ports/port.h"

#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef bool (*PortTest)(const LilvPlugin* plugin, const LilvPort* port, const LilvNode* uri);

static bool ask(const FbmInstance* instance, const LilvPort* port, PortTest test, const char* uri)
{
  LilvNode* node = lilv_new_uri(instance->world->lilv, uri);
  const bool answer = test(instance->plugin, port, node);
  lilv_node_free(node);
  return answer;
}

static float default_value(const FbmInstance* instance, const LilvPort* port)
{
  LilvNode* node = NULL;
  lilv_port_get_range(instance->plugin, port, &node, NULL, NULL);
  const float value = node ? lilv_node_as_float(node) : 0.0F;
  lilv_node_free(node);
  return value;
}

static bool connect_port(FbmInstance* instance, uint32_t index)
{
  const LilvPort* described = lilv_plugin_get_port_by_index(instance->plugin, index);
  FbmHostPort* port = &instance->ports[index];
  port->symbol = lilv_node_as_string(lilv_port_get_symbol(instance->plugin, described));
  port->is_input = ask(instance, described, lilv_port_is_a, LV2_CORE__InputPort);

  size_t size = instance->max_frames * sizeof(float);
  port->type = FBM_HOST_SIGNAL;
  if (ask(instance, described, lilv_port_is_a, LV2_CORE__ControlPort)) {
    port->type = FBM_HOST_CONTROL;
    size = sizeof(float);
  } else if (ask(instance, described, lilv_port_is_a, LV2_ATOM__AtomPort)) {
    port->type = FBM_HOST_ATOMS;
    port->carries_midi = ask(instance, described, lilv_port_supports_event, LV2_MIDI__MidiEvent);
    port->carries_time = ask(instance, described, lilv_port_supports_event, LV2_TIME__Position);
    size = FBM_HOST_ATOM_CAPACITY;
  }
  port->buffer = calloc(1, size);
  if (port->buffer && port->type == FBM_HOST_CONTROL) {
    *(float*)port->buffer = default_value(instance, described);
  }
  if (port->type == FBM_HOST_ATOMS) {
    port->next_atom_port = instance->atom_ports;
    instance->atom_ports = port;
  }
  lilv_instance_connect_port(instance->lilv, index, port->buffer);
  return port->buffer != NULL;
}

// An input is emptied; an output is given its capacity, as LV2 asks before each run.
static void reset_atom_ports(FbmInstance* instance, bool inputs)
{
  const LV2_Atom empty = {sizeof(LV2_Atom_Sequence_Body), instance->forge.Sequence};
  const LV2_Atom space = {FBM_HOST_ATOM_CAPACITY - sizeof(LV2_Atom), instance->forge.Chunk};
  for (const FbmHostPort* port = instance->atom_ports; port; port = port->next_atom_port) {
    if (port->is_input == inputs) {
      *(LV2_Atom*)port->buffer = inputs ? empty : space;
    }
  }
}

__attribute__((format(printf, 3, 0))) static int log_list(LV2_Log_Handle handle, LV2_URID type,
                                                          const char* format, va_list arguments)
{
  (void)type;
  FbmInstance* instance = handle;
  char* message = instance->last_message;
  const int length = vsnprintf(message, sizeof(instance->last_message), format, arguments);
  message[strcspn(message, "\n")] = '\0';
  return length;
}

__attribute__((format(printf, 3, 4))) static int log_message(LV2_Log_Handle handle, LV2_URID type,
                                                             const char* format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  const int length = log_list(handle, type, format, arguments);
  va_end(arguments);
  return length;
}

static LV2_Worker_Status schedule_work(LV2_Worker_Schedule_Handle handle, uint32_t size,
                                       const void* data)
{
  (void)size, (void)data;
  ((FbmInstance*)handle)->work_is_due = true;
  return LV2_WORKER_SUCCESS;
}

bool fbm_instance_work(FbmInstance* instance)
{
  const LV2_Worker_Interface* worker =
      lilv_instance_get_extension_data(instance->lilv, LV2_WORKER__interface);
  return worker && atomic_exchange(&instance->work_is_due, false) &&
         worker->work(lilv_instance_get_handle(instance->lilv), NULL, NULL, 0, NULL) ==
             LV2_WORKER_SUCCESS;
}

static bool start(FbmInstance* instance, double rate_hz)
{
  const LV2_Feature map = {LV2_URID__map, &instance->world->map};
  const LV2_Feature unmap = {LV2_URID__unmap, &instance->world->unmap};
  instance->log = (LV2_Log_Log){instance, log_message, log_list};
  const LV2_Feature log = {LV2_LOG__log, &instance->log};
  instance->schedule = (LV2_Worker_Schedule){instance, schedule_work};
  const LV2_Feature worker = {LV2_WORKER__schedule, &instance->schedule};
  const bool is_ours = strncmp(lilv_node_as_uri(lilv_plugin_get_uri(instance->plugin)),
                               FBM_URI_PREFIX, strlen(FBM_URI_PREFIX)) == 0;
  const LV2_Feature* const features[] = {&map, &unmap, &log, is_ours ? &worker : NULL, NULL};
  instance->lilv = lilv_plugin_instantiate(instance->plugin, rate_hz, features);
  if (!instance->lilv) {
    return false;
  }
  lilv_instance_activate(instance->lilv);
  const uint32_t port_count = lilv_plugin_get_num_ports(instance->plugin);
  instance->ports = calloc(port_count, sizeof(FbmHostPort));
  while (instance->ports && instance->port_count < port_count) {
    if (!connect_port(instance, instance->port_count++)) {
      return false;
    }
  }
  return instance->ports != NULL;
}

FbmInstance* fbm_instance_new(FbmWorld* world, const char* uri, double rate_hz, uint32_t max_frames)
{
  FbmInstance* instance = calloc(1, sizeof(FbmInstance));
  if (!instance) {
    return NULL;
  }
  instance->world = world;
  instance->plugin = fbm_world_plugin(world, uri);
  instance->max_frames = max_frames;
  instance->midi_event = fbm_world_map(world, LV2_MIDI__MidiEvent);
  lv2_atom_forge_init(&instance->forge, &world->map);
  if (!instance->plugin || !start(instance, rate_hz)) {
    fbm_instance_free(instance);
    return NULL;
  }
  reset_atom_ports(instance, true);
  return instance;
}

void fbm_instance_free(FbmInstance* instance)
{
  if (!instance) {
    return;
  }
  if (instance->lilv) {
    lilv_instance_deactivate(instance->lilv);
    lilv_instance_free(instance->lilv);
  }
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    free(instance->ports[i].buffer);
  }
  free(instance->ports);
  free(instance);
}

float* fbm_instance_floats(const FbmInstance* instance, const char* symbol)
{
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    const FbmHostPort* port = &instance->ports[i];
    if (port->type != FBM_HOST_ATOMS && strcmp(port->symbol, symbol) == 0) {
      return port->buffer;
    }
  }
  return NULL;
}

bool fbm_instance_set(FbmInstance* instance, const char* settings)
{
  char symbol[64];
  int length = 0;
  while (sscanf(settings, " %63[^= ]%n", symbol, &length) == 1) {
    float* control = fbm_instance_floats(instance, symbol);
    if (!control || settings[length] != '=') {
      return false;
    }
    char* end = NULL;
    *control = strtof(settings + length + 1, &end);
    settings = end;
  }
  return true;
}

float* fbm_instance_signal(const FbmInstance* instance, bool input, uint32_t nth)
{
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    const FbmHostPort* port = &instance->ports[i];
    if (port->type == FBM_HOST_SIGNAL && port->is_input == input && nth-- == 0) {
      return port->buffer;
    }
  }
  return NULL;
}

void fbm_instance_set_freewheeling(FbmInstance* instance, bool freewheeling)
{
  LilvNode* designation = lilv_new_uri(instance->world->lilv, LV2_CORE__freeWheeling);
  const LilvPort* port = lilv_plugin_get_port_by_designation(instance->plugin, NULL, designation);
  lilv_node_free(designation);
  if (port) {
    *(float*)instance->ports[lilv_port_get_index(instance->plugin, port)].buffer =
        freewheeling ? 1.0F : 0.0F;
  }
}

void fbm_instance_restart(FbmInstance* instance)
{
  lilv_instance_deactivate(instance->lilv);
  lilv_instance_activate(instance->lilv);
}

void fbm_instance_run(FbmInstance* instance, uint32_t frames)
{
  reset_atom_ports(instance, false);
  lilv_instance_run(instance->lilv, frames);
  reset_atom_ports(instance, true);
}
