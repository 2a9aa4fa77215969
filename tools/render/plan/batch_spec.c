#include "render/plan/batch_spec.h"

#include "render/cli/values.h"
#include "render/metadata/read.h"
#include "render/presets/preset.h"
#include "render/sources/exact.h"

#include "host/stored.h"
#include "ports/catalog.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

static const char* implied_plugin(const FbmOptions* options)
{
  if (options->output && fbm_format_names_midi(options->output)) {
    return "mod";
  }
  if (options->chord.count || options->midi || options->cycles) {
    return "synth";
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
    return fbm_preset_load(preset, world, options->preset, options->plugin);
  }
  preset->plugin = options->exact    ? &fbm_exact_plugin
                   : options->plugin ? options->plugin
                                     : fbm_catalog_find(implied_plugin(options));
  return preset->plugin ? FBM_DONE : FBM_FAIL("this build lacks the plugin that is needed");
}

FbmStatus fbm_batch_spec_open(FbmBatchSpec* spec, const FbmOptions* options, FbmWorld* world)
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
  FbmStatus status = choose_preset(preset, options, world);
  spec->plugin = preset->plugin;
  status = status ? status : fbm_preset_controls(preset, world, spec->values, options->preset);
  if (!status && preset->state) {
    take_state(spec, preset->state);
  }
  lilv_state_free(preset->state);
  free(preset);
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
  spec->metadata.rate_hz = input->info.rate_hz;
  return status ? status : fbm_metadata_read(&spec->metadata, fileno(input->file), input->name);
}

FbmStatus fbm_batch_spec_load_inputs(FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  FbmStatus status = options->midi ? load_song(&spec->song, options) : FBM_DONE;
  if (!status && options->input) {
    status = load_input(spec);
  }
  return status ? status : settle_seed(spec);
}

void fbm_batch_spec_close(FbmBatchSpec* spec)
{
  fbm_song_clear(&spec->song);
  fbm_input_close(&spec->input);
  fbm_metadata_clear(&spec->metadata);
}

bool fbm_batch_spec_is_for(const FbmBatchSpec* spec, const char* plugin_id)
{
  return strcmp(spec->plugin->id, plugin_id) == 0;
}

bool fbm_batch_spec_makes_lanes(const FbmBatchSpec* spec)
{
  return fbm_batch_spec_is_for(spec, "cv") || fbm_batch_spec_is_for(spec, "mod");
}
