#include "render/plan/order.h"

#include "render/plan/rules.h"
#include "render/presets/preset.h"
#include "render/sources/exact.h"

#include "host/stored.h"
#include "ports/catalog.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>

static const char* implied_plugin(const FbmRequest* request)
{
  if (request->output && fbm_format_names_midi(request->output)) {
    return "mod";
  }
  if (request->chord.count || request->midi || request->cycles) {
    return "synth";
  }
  return request->input ? "drift" : "texture";
}

// Hosts also save a pressed button, or a plugin that was bypassed. Neither is part of the sound.
static bool comes_from_preset(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN && !(port->flags & FBM_TRIGGER) &&
         strcmp(port->symbol, "enabled") != 0;
}

static void take_values(FbmOrder* order, const LilvState* state)
{
  for (uint32_t i = 0; i < order->plugin->port_count; ++i) {
    const FbmPort* port = &order->plugin->ports[i];
    float value = port->initial;
    if (state && comes_from_preset(port)) {
      fbm_stored_control(order->world, state, port->symbol, &value);
    }
    order->values[i] = fbm_port_clean(port, value, port->initial);
  }
}

// The seed that the plugin used in the host: its control, or with that at "auto", its state.
static void take_state(FbmOrder* order, const LilvState* state)
{
  float seed = order->values[fbm_plugin_find_port(order->plugin, "seed")];
  if (seed == 0.0F) {
    fbm_stored_property(order->world, state, FBM_STATE_SEED, &seed);
  }
  if (seed >= 1.0F && seed <= (float)FBM_MAX_SEED) {
    order->first_seed = (uint32_t)seed;
  }
  float version = 0.0F;
  fbm_stored_property(order->world, state, FBM_STATE_SOUND_VERSION, &version);
  if (version >= 1.0F && version < (float)INT32_MAX) {
    order->sound_version = (uint32_t)version;
  }
}

FbmStatus fbm_order_open(FbmOrder* order, const FbmRequest* request, FbmWorld* world)
{
  *order = (FbmOrder){
      .request = request,
      .world = world,
      .first_seed = 1,
      .sound_version = request->sound_version ? request->sound_version : FBM_SOUND_VERSION,
  };
  FbmPreset preset = {request->plugin, NULL};
  FbmStatus status = FBM_DONE;
  if (request->exact) {
    preset.plugin = &fbm_exact_plugin;
  } else if (request->preset) {
    status = fbm_preset_load(&preset, world, request->preset, request->plugin);
  } else if (!preset.plugin) {
    preset.plugin = fbm_catalog_find(implied_plugin(request));
    status = preset.plugin ? FBM_DONE : FBM_FAIL("this build lacks the plugin that is needed");
  }
  if (!status) {
    order->plugin = preset.plugin;
    take_values(order, preset.state);
  }
  if (!status && preset.state) {
    take_state(order, preset.state);
  }
  lilv_state_free(preset.state);
  return status;
}

static FbmStatus settle_seed(FbmOrder* order)
{
  const FbmRequest* request = order->request;
  const uint32_t highest = FBM_MAX_SEED + 1 - request->count;
  if (request->seed == FBM_RANDOM_SEED) {
    uint64_t bits = 0;
    if (getentropy(&bits, sizeof(bits)) != 0) {
      return FBM_FAIL("--seed: cannot draw one: %s", strerror(errno));
    }
    order->first_seed = 1 + (uint32_t)(bits % highest);
  } else if (request->seed) {
    order->first_seed = request->seed;
  }
  if (order->first_seed > highest) {
    return FBM_REFUSE("--count: %u seeds from %u would pass %d; use a --seed of at most %u",
                      request->count, order->first_seed, FBM_MAX_SEED, highest);
  }
  return FBM_DONE;
}

static FbmStatus load_song(FbmSong* song, const char* path)
{
  const FbmStatus status = fbm_song_load(song, path);
  return status || song->note_count ? status : FBM_REFUSE("--midi: '%s' holds no notes", path);
}

FbmStatus fbm_order_complete(FbmOrder* order)
{
  const FbmRequest* request = order->request;
  FbmStatus status = fbm_rules_check(order);
  if (!status && request->midi) {
    status = load_song(&order->song, request->midi);
  }
  if (!status && request->input) {
    status = fbm_input_open(&order->input, request->input);
  }
  if (!status && order->sound_version > FBM_SOUND_VERSION) {
    fbm_report("warning: these settings come from a later release, and may sound different here");
  }
  return status ? status : settle_seed(order);
}

void fbm_order_close(FbmOrder* order)
{
  fbm_song_clear(&order->song);
  fbm_input_close(&order->input);
}

bool fbm_order_is_for(const FbmOrder* order, const char* plugin_id)
{
  return strcmp(order->plugin->id, plugin_id) == 0;
}

bool fbm_order_makes_lanes(const FbmOrder* order)
{
  return fbm_order_is_for(order, "cv") || fbm_order_is_for(order, "mod");
}
