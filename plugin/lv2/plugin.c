// The entry point, and the LV2 life cycle of every plugin in the bundle.
#include "lv2/atoms.h"
#include "lv2/instance.h"
#include "plugin_list.h"

#include <lv2/core/lv2_util.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
  LV2_Descriptor lv2; // first, so that a pointer to it is a pointer to this
  const FbmEngine* engine;
} Descriptor;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate_hz, const char* bundle,
                              const LV2_Feature* const* features)
{
  (void)bundle;
  const FbmEngine* engine = ((const Descriptor*)descriptor)->engine;
  FbmLv2Instance* instance = calloc(1, sizeof(FbmLv2Instance));
  if (!instance) {
    return NULL;
  }
  instance->plugin = engine->plugin;
  const FbmWorker worker = fbm_lv2_worker(lv2_features_data(features, LV2_WORKER__schedule));
  instance->processor = fbm_processor_new(engine, rate_hz, worker);
  if (!instance->processor) {
    free(instance);
    return NULL;
  }
  LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
  if (map) {
    fbm_urids_map(&instance->urids, map);
  }
  lv2_log_logger_init(&instance->logger, map,
                      map ? lv2_features_data(features, LV2_LOG__log) : NULL);
  if (instance->plugin->learns && !worker.schedule && instance->logger.log) {
    lv2_log_note(&instance->logger, "%s: this host has no LV2 worker, so it cannot learn\n",
                 instance->plugin->name);
  }
  fbm_lv2_notify_init(&instance->notify, &instance->urids, map);
  fbm_lv2_controls_init(&instance->controls, instance->plugin);
  fbm_lv2_display_init(&instance->display, instance->plugin, rate_hz,
                       fbm_processor_model(instance->processor),
                       lv2_features_data(features, FBM_INLINE_DISPLAY_QUEUE_DRAW));
  fbm_lv2_midi_out_init(&instance->midi_out, instance->processor, &instance->urids);
  return instance;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* buffer)
{
  FbmLv2Instance* instance = handle;
  if (index >= instance->plugin->port_count) {
    return;
  }
  const FbmPortKind kind = instance->plugin->ports[index].kind;
  if (kind == FBM_TIME_IN) {
    instance->time = buffer;
  } else if (kind == FBM_MIDI_IN) {
    instance->midi_in = buffer;
  } else if (kind == FBM_MIDI_OUT) {
    instance->midi_out.sequence = instance->notify.sequence = buffer;
  } else if (kind == FBM_NOTIFY_OUT) {
    instance->notify.sequence = buffer;
  } else if (kind == FBM_CONTROL_IN || kind == FBM_CONTROL_OUT || kind == FBM_FREEWHEEL_IN) {
    fbm_lv2_controls_connect(&instance->controls, index, buffer);
  } else {
    fbm_processor_connect(instance->processor, index, buffer);
  }
}

static void activate(LV2_Handle handle)
{
  FbmLv2Instance* instance = handle;
  fbm_processor_reset(instance->processor);
  fbm_lv2_controls_reset(&instance->controls);
}

static void write_messages(FbmLv2Instance* instance)
{
  FbmLv2Notify* notify = &instance->notify;
  if (!notify->sequence) {
    return;
  }
  if (!instance->midi_out.sequence) {
    fbm_lv2_notify(notify, instance->processor,
                   fbm_atom_begin_output(&instance->urids, notify->sequence));
  } else if (notify->was_addressed) { // otherwise the MIDI output carries nothing but MIDI
    fbm_lv2_notify(notify, instance->processor, (uint32_t)instance->midi_out.room);
  }
}

static void run(LV2_Handle handle, uint32_t frames)
{
  FbmLv2Instance* instance = handle;
  fbm_processor_begin(instance->processor);
  fbm_lv2_controls_poll(&instance->controls, instance->processor);
  fbm_lv2_play_events(instance, frames);
  fbm_lv2_controls_write(&instance->controls, fbm_processor_end(instance->processor, frames));
  write_messages(instance);
  fbm_lv2_display_post(&instance->display, instance->processor, frames);
}

static void cleanup(LV2_Handle handle)
{
  fbm_processor_free(((FbmLv2Instance*)handle)->processor);
  fbm_lv2_display_free(&((FbmLv2Instance*)handle)->display);
  free(handle);
}

static FbmInlineImage* render(LV2_Handle handle, uint32_t width, uint32_t max_height)
{
  return fbm_lv2_display_render(&((FbmLv2Instance*)handle)->display, width, max_height);
}

// Offers what the plugin's Turtle declares, and no more.
static const void* extension_data(const FbmPlugin* plugin, const char* uri)
{
  static const FbmInlineInterface inline_display = {render};
  if (strcmp(uri, FBM_INLINE_DISPLAY_INTERFACE) == 0) {
    return fbm_plugin_has_inline_display(plugin) ? &inline_display : NULL;
  }
  if (strcmp(uri, LV2_WORKER__interface) == 0) {
    return plugin->has_model ? &fbm_lv2_worker_interface : NULL;
  }
  return strcmp(uri, LV2_STATE__interface) == 0 ? &fbm_lv2_state_interface : NULL;
}

// LV2 does not tell `extension_data` which plugin is meant, so each has a function of its own.
#define DECLARE(name)                                                                              \
  extern const FbmEngine fbm_##name##_engine;                                                      \
  static const void* name##_extension_data(const char* uri)                                        \
  {                                                                                                \
    return extension_data(fbm_##name##_engine.plugin, uri);                                        \
  }
FBM_EACH_PLUGIN(DECLARE)

#define DESCRIBE(name, id)                                                                         \
  {{FBM_URI_PREFIX id, instantiate, connect_port, activate, run, NULL, cleanup,                    \
    name##_extension_data},                                                                        \
   &fbm_##name##_engine},
static const Descriptor descriptors[] = {FBM_EACH_PLUGIN_AND_ID(DESCRIBE)};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index)
{
  return index < FBM_PLUGIN_COUNT ? &descriptors[index].lv2 : NULL;
}
