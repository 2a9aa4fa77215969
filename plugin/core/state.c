#include "core/state.h"

#include "core/processor_private.h"

#include <stdarg.h>
#include <string.h>

const char* fbm_state_key_uri(FbmStateKey key)
{
  static const char* const uris[FBM_KEY_COUNT] = {
      [FBM_KEY_SEED] = FBM_STATE_SEED,
      [FBM_KEY_SOUND_VERSION] = FBM_STATE_SOUND_VERSION,
      [FBM_KEY_PORT_COUNT] = FBM_STATE_PORT_COUNT,
      [FBM_KEY_STALE_CONTROLS] = FBM_STATE_STALE_CONTROLS,
      [FBM_KEY_MODEL] = FBM_STATE_MODEL,
  };
  return uris[key];
}

static FbmStateValue number(uint32_t value)
{
  return (FbmStateValue){.type = FBM_VALUE_NUMBER, .number = value};
}

static bool save_model(FbmProcessor* processor, FbmStateWriter write, void* handle)
{
  uint8_t* bytes = malloc(FBM_MAX_MODEL_BYTES);
  if (!bytes) {
    return false;
  }
  pthread_mutex_lock(&processor->model_lock);
  const size_t size = processor->type->save_model(processor->engine, bytes);
  pthread_mutex_unlock(&processor->model_lock);
  const FbmStateValue model = {.type = FBM_VALUE_BYTES, .data = bytes, .size = size};
  const bool stored = size == 0 || write(handle, FBM_KEY_MODEL, model);
  free(bytes);
  return stored;
}

bool fbm_state_save(FbmProcessor* processor, FbmStateWriter write, void* handle)
{
  char list[FBM_MAX_STALE_TEXT];
  fbm_stale_list(&processor->stale, list);
  const FbmStateValue stale = {.type = FBM_VALUE_TEXT, .data = list, .size = strlen(list) + 1};
  return write(handle, FBM_KEY_SEED, number(fbm_auto_seed_get(&processor->auto_seed))) &&
         write(handle, FBM_KEY_SOUND_VERSION, number(processor->sound_version)) &&
         write(handle, FBM_KEY_PORT_COUNT, number(processor->type->plugin->port_count)) &&
         write(handle, FBM_KEY_STALE_CONTROLS, stale) &&
         (!processor->type->save_model || save_model(processor, write, handle));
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

// Returns 0 unless the value is a number from 1 up.
static uint32_t positive_number(FbmStateValue value)
{
  const bool good =
      value.type == FBM_VALUE_NUMBER && value.number >= 1.0 && value.number <= INT32_MAX;
  return good ? (uint32_t)value.number : 0;
}

static bool restore_seed(FbmProcessor* processor, FbmStateValue value, FbmLog log)
{
  if (value.type == FBM_VALUE_ABSENT ||
      fbm_auto_seed_set(&processor->auto_seed, positive_number(value))) {
    return true;
  }
  warn(log, "the stored seed is not a number from 1 to %d, so the seed stays", FBM_MAX_SEED);
  return false;
}

static bool restore_sound_version(FbmProcessor* processor, FbmStateValue value, FbmLog log)
{
  if (value.type == FBM_VALUE_ABSENT) {
    return true;
  }
  const uint32_t version = positive_number(value);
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

static bool restore_stale_controls(FbmProcessor* processor, const FbmStateValue* values, FbmLog log)
{
  uint32_t known_ports = positive_number(values[FBM_KEY_PORT_COUNT]);
  if (values[FBM_KEY_PORT_COUNT].type == FBM_VALUE_ABSENT) {
    known_ports = processor->type->plugin->first_release_ports;
    if (values[FBM_KEY_SEED].type == FBM_VALUE_ABSENT || known_ports == 0) {
      return true; // not a state of release 0.2.0, so it says nothing of the ports
    }
  }
  const FbmStateValue list = values[FBM_KEY_STALE_CONTROLS];
  const bool has_list = list.type == FBM_VALUE_TEXT && memchr(list.data, '\0', list.size);
  if (known_ports == 0 || (!has_list && list.type != FBM_VALUE_ABSENT)) {
    warn(log, "the stored list of known ports is damaged, so every control counts as it is set");
    fbm_stale_restore(&processor->stale, FBM_MAX_PORTS, "");
    return false;
  }
  fbm_stale_restore(&processor->stale, known_ports, has_list ? list.data : "");
  return true;
}

static bool restore_model(FbmProcessor* processor, FbmStateValue value, FbmLog log)
{
  if (value.type == FBM_VALUE_ABSENT || !processor->type->load_model) {
    return true;
  }
  const char* fault = "it is not binary data of 32 KB or less";
  if (value.type == FBM_VALUE_BYTES && value.size <= FBM_MAX_MODEL_BYTES) {
    pthread_mutex_lock(&processor->model_lock);
    fault = processor->type->load_model(processor->engine, value.data, value.size);
    pthread_mutex_unlock(&processor->model_lock);
  }
  if (fault) {
    warn(log, "the stored model is refused, and the old one stays: %s", fault);
  }
  return !fault;
}

bool fbm_state_restore(FbmProcessor* processor, const FbmStateValue* values, FbmLog log)
{
  bool good = restore_model(processor, values[FBM_KEY_MODEL], log);
  good &= restore_seed(processor, values[FBM_KEY_SEED], log);
  good &= restore_sound_version(processor, values[FBM_KEY_SOUND_VERSION], log);
  good &= restore_stale_controls(processor, values, log);
  ++processor->restores;
  return good;
}
