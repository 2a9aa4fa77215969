#include "render/cli/options.h"

#include "render/cli/flags.h"

#include <stdlib.h>
#include <string.h>

void fbm_options_init(FbmOptions* options)
{
  *options = (FbmOptions){0};
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    if (flag->initial) {
      fbm_options_set(options, flag, flag->initial);
    }
  }
  options->given = 0;
}

void fbm_options_clear(FbmOptions* options)
{
  while (options->next_layer) {
    FbmOptions* layer = options->next_layer;
    options->next_layer = layer->next_layer;
    free(layer);
  }
}

uint32_t fbm_options_layer_count(const FbmOptions* first)
{
  uint32_t count = 0;
  for (const FbmOptions* layer = first; layer; layer = layer->next_layer) {
    ++count;
  }
  return count;
}

FbmStatus fbm_options_add_layer(FbmOptions* first, FbmOptions** previous)
{
  if (fbm_options_layer_count(first) == FBM_MAX_SCENE_LAYERS) {
    return FBM_REFUSE("--add: a scene has at most %d layers", FBM_MAX_SCENE_LAYERS);
  }
  FbmOptions* layer = fbm_allocate(sizeof(FbmOptions));
  if (!layer) {
    return FBM_FAILED;
  }
  fbm_options_init(layer);
  layer->next_layer = (*previous)->next_layer;
  *previous = (*previous)->next_layer = layer;
  first->given |= fbm_flag_bit("add");
  return FBM_DONE;
}

// The input and the song belong to the first layer alone.
static void share_with(FbmOptions* layer, const FbmOptions* first)
{
  const FbmOptions own = *layer;
  FbmFlagSet own_flags = fbm_flag_bit("input") | fbm_flag_bit("midi") |
                         fbm_flag_bit("midi-channels") | fbm_flag_bit("plugin") |
                         fbm_flag_bit("preset") | fbm_flag_bit("sound-version");
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    own_flags |= flag->is_per_layer ? fbm_flag_bit(flag->name) : 0;
  }
  *layer = *first;
  layer->given = (first->given & ~own_flags) | own.given;
  layer->stored = (first->stored & ~own_flags) | own.stored;
  layer->input = layer->midi = NULL;
  layer->midi_channels = 0;
  layer->preset = own.preset;
  layer->plugin = own.plugin;
  layer->chord = own.chord;
  layer->learn = own.learn;
  layer->learn_start = own.learn_start;
  layer->learn_length = own.learn_length;
  layer->model = own.model;
  if (fbm_options_typed_flag(first, "sound-version")) {
    layer->given |= fbm_flag_bit("sound-version");
  } else {
    layer->sound_version = own.sound_version;
  }
  memcpy(layer->assignments, own.assignments, sizeof(own.assignments));
  layer->assignment_count = own.assignment_count;
  layer->stored_assignments = own.stored_assignments;
  layer->next_layer = own.next_layer;
}

void fbm_options_share(FbmOptions* first)
{
  for (FbmOptions* layer = first->next_layer; layer; layer = layer->next_layer) {
    share_with(layer, first);
  }
}

FbmStatus fbm_options_set(FbmOptions* options, const FbmFlag* flag, const char* text)
{
  options->given |= fbm_flag_bit(flag->name);
  return flag->read(flag, text, (char*)options + flag->offset);
}

bool fbm_options_has(const FbmOptions* options, const char* name)
{
  return (options->given & fbm_flag_bit(name)) != 0;
}

bool fbm_options_typed_flag(const FbmOptions* options, const char* name)
{
  return (options->given & ~options->stored & fbm_flag_bit(name)) != 0;
}

bool fbm_options_names_output(const FbmOptions* options)
{
  return options->output || options->plot;
}

// Returns the count if the control has no assignment.
static uint32_t find_assignment(const FbmOptions* options, const char* symbol)
{
  uint32_t i = 0;
  while (i < options->assignment_count && strcmp(options->assignments[i].symbol, symbol) != 0) {
    ++i;
  }
  return i;
}

void fbm_options_assign(FbmOptions* options, const char* symbol, const char* text)
{
  const uint32_t index = find_assignment(options, symbol);
  options->assignments[index] = (FbmAssignment){symbol, text};
  options->assignment_count += index == options->assignment_count;
}

const char* fbm_options_assigned(const FbmOptions* options, const char* symbol)
{
  return options->assignments[find_assignment(options, symbol)].text;
}

bool fbm_options_typed_control(const FbmOptions* options, const char* symbol)
{
  return find_assignment(options, symbol) < options->assignment_count - options->stored_assignments;
}
