#include "core/state.h"

#include "core/processor_private.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool save_model(FbmProcessor* processor, FbmPropertyWriter write, void* handle)
{
  uint8_t* bytes = malloc(FBM_MAX_MODEL_BYTES);
  if (!bytes) {
    return false;
  }
  const size_t size = fbm_model_copy(processor->model, bytes);
  const FbmValue model = {.type = FBM_VALUE_BYTES, .data = bytes, .size = size};
  const bool stored = size == 0 || write(handle, FBM_PROP_MODEL, model);
  free(bytes);
  return stored;
}

bool fbm_state_save(FbmProcessor* processor, FbmPropertyWriter write, void* handle)
{
  char list[FBM_MAX_STALE_TEXT];
  fbm_stale_list(&processor->stale, list);
  const FbmValue stale = {.type = FBM_VALUE_TEXT, .data = list, .size = strlen(list) + 1};
  return write(handle, FBM_PROP_SEED, fbm_number_value(fbm_auto_seed_get(&processor->auto_seed))) &&
         write(handle, FBM_PROP_SOUND_VERSION, fbm_number_value(processor->sound_version)) &&
         write(handle, FBM_PROP_PORT_COUNT,
               fbm_number_value(processor->type->plugin->port_count)) &&
         write(handle, FBM_PROP_PRESET, fbm_number_value(processor->preset)) &&
         write(handle, FBM_PROP_STALE_CONTROLS, stale) &&
         (!processor->model || save_model(processor, write, handle));
}

__attribute__((format(printf, 2, 3))) static void warn(FbmLog log, const char* format, ...)
{
  char message[256];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof(message), format, arguments);
  va_end(arguments);
  log.warn(log.handle, message);
}

static bool restore_seed(FbmProcessor* processor, FbmValue value, FbmLog log)
{
  if (value.type == FBM_VALUE_ABSENT ||
      fbm_auto_seed_set(&processor->auto_seed, fbm_value_as_count(value))) {
    return true;
  }
  warn(log, "the stored seed is not a number from 1 to %d, so the seed stays", FBM_MAX_SEED);
  return false;
}

static bool restore_sound_version(FbmProcessor* processor, FbmValue value, FbmLog log)
{
  if (value.type == FBM_VALUE_ABSENT) {
    return true;
  }
  const uint32_t version = fbm_value_as_count(value);
  if (version == 0) {
    warn(log, "the stored sound version is not a number from 1 up, so the version stays");
    return false;
  }
  if (version > FBM_SOUND_VERSION) {
    warn(log, "these settings are of sound version %u, and play as version %d; update fbm.lv2",
         version, FBM_SOUND_VERSION);
  }
  processor->sound_version = fbm_min_u32(version, FBM_SOUND_VERSION);
  return true;
}

static bool restore_stale_controls(FbmProcessor* processor, const FbmValue* values, FbmLog log)
{
  uint32_t known_ports = fbm_value_as_count(values[FBM_PROP_PORT_COUNT]);
  if (values[FBM_PROP_PORT_COUNT].type == FBM_VALUE_ABSENT) {
    known_ports = processor->type->plugin->first_release_ports;
    if (values[FBM_PROP_SEED].type == FBM_VALUE_ABSENT || known_ports == 0) {
      return true; // not a state of release 0.2.0, so it says nothing of the ports
    }
  }
  const FbmValue list = values[FBM_PROP_STALE_CONTROLS];
  const bool has_list = list.type == FBM_VALUE_TEXT && list.size <= FBM_MAX_STALE_TEXT;
  if (known_ports == 0 || (!has_list && list.type != FBM_VALUE_ABSENT)) {
    warn(log, "the stored list of known ports is damaged, so every control counts as it is set");
    fbm_stale_restore(&processor->stale, FBM_MAX_PORTS, "");
    return false;
  }
  char text[FBM_MAX_STALE_TEXT + 1] = ""; // Carla leaves the terminator out of a string's size
  if (has_list) {
    memcpy(text, list.data, list.size);
  }
  fbm_stale_restore(&processor->stale, known_ports, text);
  return true;
}

static bool restore_model(FbmProcessor* processor, FbmValue value, FbmLog log)
{
  if (value.type == FBM_VALUE_ABSENT || !processor->model) {
    return true;
  }
  const char* fault = "it is not binary data of 32 KB or less";
  if (value.type == FBM_VALUE_BYTES && value.size <= FBM_MAX_MODEL_BYTES) {
    fault = fbm_model_load(processor->model, fbm_model_take_ticket(processor->model), value.data,
                           value.size);
  }
  if (fault) {
    warn(log, "the stored model is refused, and the old one stays: %s", fault);
  }
  return !fault;
}

bool fbm_state_restore(FbmProcessor* processor, const FbmValue* values, FbmLog log)
{
  bool good = restore_model(processor, values[FBM_PROP_MODEL], log);
  good &= restore_seed(processor, values[FBM_PROP_SEED], log);
  good &= restore_sound_version(processor, values[FBM_PROP_SOUND_VERSION], log);
  good &= restore_stale_controls(processor, values, log);
  processor->preset = fbm_value_as_int(values[FBM_PROP_PRESET]);
  ++processor->restores;
  return good;
}
