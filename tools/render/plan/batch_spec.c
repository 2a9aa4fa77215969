#include "render/plan/batch_spec.h"

#include "render/cli/values.h"
#include "render/metadata/read.h"
#include "render/presets/preset.h"
#include "render/sources/exact_ports.h"

#include "host/stored.h"
#include "ports/catalog.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

#define DIGITAL_SILENCE_DB (-90.0) // the peaks of dither at 16 bits

static const char* implied_plugin(const FbmOptions* options)
{
  if (options->output && fbm_format_names_midi(options->output)) {
    return "mod";
  }
  if (options->chord.count || options->midi || options->cycles) {
    return "synth";
  }
  if (options->learn || options->fills || options->layout) {
    return "ambience";
  }
  return options->input ? "drift" : "texture";
}

// The seed that the plugin used in the host: its control, or with that at "auto", its state.
static void take_state(FbmBatchSpec* spec, const LilvState* state)
{
  float seed = spec->values[fbm_plugin_find_port(spec->plugin, "seed")];
  if (seed == 0.0F) {
    fbm_stored_property(spec->world, state, FBM_STATE_SEED, &seed);
  }
  if (seed >= 1.0F && seed <= (float)FBM_MAX_SEED) {
    spec->first_seed = (uint32_t)seed;
  }
  float version = 0.0F;
  fbm_stored_property(spec->world, state, FBM_STATE_SOUND_VERSION, &version);
  if (version >= 1.0F && version < (float)INT32_MAX &&
      !fbm_options_has(spec->options, "sound-version")) {
    spec->sound_version = (uint32_t)version;
  }
}

static FbmStatus choose_preset(FbmPreset* preset, const FbmOptions* options, FbmWorld* world)
{
  if (options->preset && !options->exact) {
    const bool prefers_model = options->layout || options->fills || options->learn;
    return fbm_preset_load(preset, world, options->preset, options->plugin, prefers_model);
  }
  preset->plugin = options->exact    ? fbm_exact_plugin(options->exact)
                   : options->plugin ? options->plugin
                                     : fbm_catalog_find(implied_plugin(options));
  return preset->plugin ? FBM_DONE : FBM_FAIL("this build lacks the plugin that is needed");
}

// The stereo and the surround Ambience play the same presets and settings, as far as they share
// controls. --layout chooses between them.
static void choose_ambience(FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  const FbmPlugin* from = spec->plugin;
  const FbmPlugin* to =
      from->has_model && options->layout ? fbm_catalog_find("ambience-surround") : from;
  if (!to || to == from) {
    return;
  }
  float values[FBM_MAX_PORTS];
  for (uint32_t i = 0; i < to->port_count; ++i) {
    const int32_t index = fbm_plugin_find_port(from, to->ports[i].symbol);
    values[i] = index == FBM_NO_PORT ? to->ports[i].initial : spec->values[index];
  }
  memcpy(spec->values, values, to->port_count * sizeof(float));
  spec->plugin = to;
}

static FbmStatus open_layer(FbmBatchSpec* spec, const FbmOptions* options, FbmWorld* world,
                            const char* preset_flag)
{
  *spec = (FbmBatchSpec){
      .options = options,
      .world = world,
      .first_seed = 1,
      .sound_version = options->sound_version ? options->sound_version : FBM_SOUND_VERSION,
  };
  FbmPreset* preset = fbm_allocate(sizeof(FbmPreset));
  if (!preset) {
    return FBM_FAILED;
  }
  preset->flag = preset_flag;
  FbmStatus status = choose_preset(preset, options, world);
  spec->plugin = preset->plugin;
  status = status ? status : fbm_preset_controls(preset, world, spec->values, options->preset);
  if (!status && preset->state) {
    take_state(spec, preset->state);
    fbm_layer_model_from_state(&spec->model, world, preset->state);
    spec->model.factory_uri = preset->factory_uri;
  }
  if (!status) {
    choose_ambience(spec);
  }
  lilv_state_free(preset->state);
  free(preset);
  return status;
}

FbmStatus fbm_batch_spec_open(FbmBatchSpec* spec, const FbmOptions* options, FbmWorld* world)
{
  FbmStatus status = open_layer(spec, options, world, "--preset");
  for (; options->next_layer && !status; spec = spec->next_layer) {
    options = options->next_layer;
    spec->next_layer = fbm_allocate(sizeof(FbmBatchSpec));
    status = spec->next_layer ? open_layer(spec->next_layer, options, world, "--add") : FBM_FAILED;
  }
  return status;
}

static FbmStatus settle_seed(FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  const uint32_t highest = FBM_MAX_SEED + 1 - options->count;
  if (options->seed == FBM_RANDOM_SEED) {
    uint64_t bits = 0;
    if (getentropy(&bits, sizeof(bits)) != 0) {
      return FBM_FAIL("--seed: cannot draw one: %s", strerror(errno));
    }
    spec->first_seed = 1 + (uint32_t)(bits % highest);
  } else if (options->seed) {
    spec->first_seed = options->seed;
  }
  if (spec->first_seed > highest) {
    return FBM_REFUSE("--count: %u seeds from %u would pass %d; use a --seed of at most %u",
                      options->count, spec->first_seed, FBM_MAX_SEED, highest);
  }
  return FBM_DONE;
}

static FbmStatus load_song(FbmSong* song, const FbmOptions* options)
{
  const FbmStatus status = fbm_song_load(
      song, options->midi, options->midi_channels ? options->midi_channels : UINT16_MAX);
  if (status || song->note_count) {
    return status;
  }
  return song->channels ? FBM_REFUSE("--midi-channels: '%s' holds no notes on those, only on %s",
                                     options->midi, fbm_midi_channels_word(song->channels).text)
                        : FBM_REFUSE("--midi: '%s' holds no notes", options->midi);
}

static FbmStatus load_input(FbmBatchSpec* spec)
{
  FbmInput* input = &spec->input;
  FbmStatus status = fbm_input_open(input, "--input", spec->options->input);
  status = status ? status : fbm_input_measure(input);
  if (!status && spec->options->fills) {
    status = fbm_gaps_find(&spec->gaps, input, spec->options->fill_below_db);
  }
  spec->metadata.rate_hz = input->info.rate_hz;
  return status ? status : fbm_metadata_read(&spec->metadata, fileno(input->file), input->name);
}

bool fbm_batch_spec_learns(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  return options->learn || (options->fills && !options->preset && !options->model);
}

static FbmStatus load_model(FbmBatchSpec* spec, const FbmMetadata* earlier)
{
  const FbmOptions* options = spec->options;
  if (!spec->plugin->has_model || fbm_batch_spec_learns(spec)) {
    return options->learn ? fbm_input_open(&spec->recording, "--learn", options->learn) : FBM_DONE;
  }
  FbmStatus status = FBM_DONE;
  if (options->model) {
    status = fbm_layer_model_from_name(&spec->model, spec->world, options->model, earlier,
                                       options->from);
  } else if (!spec->model.bytes) {
    status = fbm_layer_model_from_plugin(&spec->model, spec->world, spec->plugin);
  }
  return status || *spec->model.factory_uri.text
             ? status
             : fbm_layer_model_check(&spec->model, spec->world, spec->plugin);
}

FbmStatus fbm_batch_spec_load_inputs(FbmBatchSpec* spec, const FbmMetadata* earlier)
{
  const FbmOptions* options = spec->options;
  FbmStatus status = options->midi ? load_song(&spec->song, options) : FBM_DONE;
  status = status || !options->input ? status : load_input(spec);
  for (FbmBatchSpec* layer = spec; layer && !status; layer = layer->next_layer) {
    layer->scene_song = &spec->song;
    status = load_model(layer, earlier);
  }
  return status ? status : settle_seed(spec);
}

FbmStatus fbm_batch_spec_learn(FbmBatchSpec* spec, bool room_tone)
{
  // The learner leaves out digital silence by itself. It would take louder gaps, such as a noise
  // gate leaves, for the room's own pauses.
  const FbmOptions* options = spec->options;
  const bool has_loud_gaps = !options->learn && options->fill_below_db > DIGITAL_SILENCE_DB;
  return fbm_recording_learn(&spec->learned, &spec->model,
                             options->learn ? &spec->recording : &spec->input,
                             has_loud_gaps ? &spec->gaps : NULL, options, room_tone);
}

static void close_layer(FbmBatchSpec* spec)
{
  fbm_song_clear(&spec->song);
  fbm_input_close(&spec->input);
  fbm_input_close(&spec->recording);
  fbm_metadata_clear(&spec->metadata);
  free(spec->gaps.list);
  free(spec->model.bytes);
}

void fbm_batch_spec_close(FbmBatchSpec* spec)
{
  close_layer(spec);
  while (spec->next_layer) {
    FbmBatchSpec* layer = spec->next_layer;
    spec->next_layer = layer->next_layer;
    close_layer(layer);
    free(layer);
  }
}

bool fbm_batch_spec_is_for(const FbmBatchSpec* spec, const char* plugin_id)
{
  return strcmp(spec->plugin->id, plugin_id) == 0;
}

bool fbm_batch_spec_is_surround(const FbmBatchSpec* spec)
{
  return fbm_plugin_find_port(spec->plugin, "layout") != FBM_NO_PORT;
}

bool fbm_batch_spec_makes_lanes(const FbmBatchSpec* spec)
{
  return fbm_batch_spec_is_for(spec, "cv") || fbm_batch_spec_is_for(spec, "mod");
}
