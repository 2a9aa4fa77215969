#include "render/plan/rules.h"

#include "render/cli/controls.h"
#include "render/cli/flags.h"
#include "render/plot/plot.h"
#include "render/stages/loudness.h"

#include <stdio.h>
#include <sys/stat.h>

/// A refusal reads "--FLAG does not go with CONFLICT; ADVICE".
typedef struct {
  bool applies;
  const char* excluded; // flags' names, with spaces between
  const char* conflict;
  const char* advice; // or null
} Rule;

static FbmPhrase describe_layer(const FbmBatchSpec* spec, uint32_t number)
{
  const char* preset = spec->options->preset;
  FbmWord place = {""};
  if (number > 1 || spec->next_layer) {
    snprintf(place.text, sizeof(place.text), " in layer %u", number);
  }
  FbmPhrase phrase;
  snprintf(phrase.text, sizeof(phrase.text), "%s%s%s%s%.16s", spec->plugin->name,
           preset ? " ('" : "", preset ? preset : "", preset ? "')" : "", place.text);
  return phrase;
}

static bool has_synth(const FbmBatchSpec* spec)
{
  while (spec && !fbm_batch_spec_is_for(spec, "synth")) {
    spec = spec->next_layer;
  }
  return spec != NULL;
}

static FbmStatus check_rule(const FbmOptions* options, Rule rule)
{
  const char* separator = rule.advice ? "; " : "";
  const char* advice = rule.advice ? rule.advice : "";
  for (const char* rest = rule.applies ? rule.excluded : NULL; rest;) {
    FbmWord name;
    fbm_split(rest, " ", &name, &rest);
    if (options->stored & fbm_flag_bit(name.text)) {
      return FBM_REFUSE("--from: the stored --%s does not go with %s%s%s; add --without %s",
                        name.text, rule.conflict, separator, advice, name.text);
    }
    if (fbm_options_has(options, name.text)) {
      return FBM_REFUSE("--%s does not go with %s%s%s", name.text, rule.conflict, separator,
                        advice);
    }
  }
  return FBM_DONE;
}

static FbmStatus check_exclusions(const FbmBatchSpec* spec, uint32_t number)
{
  const FbmOptions* options = spec->options;
  const bool is_synth = fbm_batch_spec_is_for(spec, "synth");
  const bool is_mod = fbm_batch_spec_is_for(spec, "mod");
  const bool has_model = spec->plugin->has_model;
  const bool is_drift = fbm_batch_spec_is_for(spec, "drift");
  const bool takes_sound = is_drift || has_model || fbm_batch_spec_is_for(spec, "texture");
  const FbmPhrase layer = describe_layer(spec, number);
  const Rule rules[] = {
      {options->exact != FBM_NOT_EXACT,
       "plugin preset note midi input tempo wavetable start total fade-in fade-out ceiling "
       "save-preset add learn fill layout",
       "--exact, which uses no plugin and leaves its samples as they are", NULL},
      {fbm_exact_is_unscaled(options->exact), "loop normalize",
       "--exact fbm or fgn, which are unscaled", NULL},
      {options->exact != FBM_EXACT_PERIODIC, "crest", "this sound", "it is for --exact periodic"},
      {!has_model, "learn fill layout", layer.text, "it is for --plugin ambience and its presets"},
      {!fbm_batch_spec_learns(spec), "learn-start learn-length", "a call that learns nothing",
       "add --learn FILE"},
      {!options->fills, "fill-below", "a call that has no --fill", NULL},
      {options->fills, "loop add layout", "--fill, which keeps the input's samples", NULL},
      {fbm_batch_spec_is_surround(spec), "input", "a surround layout, which takes no sound", NULL},
      {fbm_batch_spec_makes_lanes(spec), "add", "a plugin that makes control curves", NULL},
      {is_drift && number > 1, "add", "an effect, which can only be the first layer", NULL},
      {fbm_options_has(options, "add"), "save-preset wavetable",
       "--add, which mixes several plugins", NULL},
      {options->cycles > 0,
       "duration note midi input tempo start total fade-in fade-out loop ceiling",
       "--wavetable, which writes single cycles", NULL},
      {!is_synth && has_synth(spec), "note", layer.text, "put it after the --add of the Synth"},
      {!is_synth && has_synth(spec), "midi", layer.text,
       "it plays the first layer, so put the Synth first"},
      {!is_synth, "note wavetable", layer.text, "it is for --plugin synth"},
      {!is_synth && !is_mod, "midi", layer.text, "it is for --plugin synth"},
      {!takes_sound, "input", layer.text, "it is for --plugin drift"},
      {!options->midi, "midi-channels", "a call that has no --midi file", NULL},
      {options->midi != NULL, "note", "--midi", "use one or the other"},
      {is_mod, "loop", "the Modulator", "use --loop-beats"},
      {is_mod, "bits fade-in fade-out normalize ceiling", "the Modulator, which makes no sound",
       NULL},
      {options->is_loop, "fade-in fade-out", "--loop, whose ends must meet", NULL},
      {options->is_loop && (options->midi || options->input), "start",
       "a --loop of a file, which begins at its start", NULL},
  };
  FbmStatus status = FBM_DONE;
  for (size_t i = 0; i < sizeof(rules) / sizeof(rules[0]) && !status; ++i) {
    status = check_rule(options, rules[i]);
  }
  return status;
}

static bool is_same_file(const char* a, const char* b)
{
  struct stat first;
  struct stat second;
  return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

static uint32_t count_readers_of_stdin(const FbmOptions* options)
{
  uint32_t count = options->input && strcmp(options->input, "-") == 0;
  for (; options; options = options->next_layer) {
    count += options->learn && strcmp(options->learn, "-") == 0;
  }
  return count;
}

static FbmStatus check_needs(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  const bool renders = fbm_options_names_output(options);
  if (!renders && !options->save_preset) {
    return FBM_REFUSE("no output is named; try -o noise.wav, or --help");
  }
  if (renders && fbm_batch_spec_is_for(spec, "drift") && !options->input) {
    return FBM_REFUSE("%s is an effect; name the sound to process with -i FILE",
                      spec->plugin->name);
  }
  if (renders && (options->stored & fbm_flag_bit("input")) &&
      is_same_file(options->input, options->from)) {
    return FBM_REFUSE("--from: '%s' replaced its own input, and would be processed twice; name the "
                      "original with -i FILE",
                      options->from);
  }
  if (count_readers_of_stdin(options) > 1) {
    return FBM_REFUSE("'-' is named twice, and standard input can be read only once");
  }
  if (options->fills && !options->input) {
    return FBM_REFUSE("--fill fills the gaps in a sound; name it with -i FILE");
  }
  if (options->stem > fbm_options_layer_count(options)) {
    return FBM_REFUSE("--from: '%s' is a stem of a layer that it lacks", options->from);
  }
  if (options->dropped && !options->from) {
    return FBM_REFUSE("--without leaves out a setting of --from, which is not given");
  }
  if (options->target.scale == FBM_LUFS && !fbm_loudness_is_built) {
    return FBM_REFUSE("--normalize: this fbm-render was built without libebur128, and cannot "
                      "measure LUFS; use a peak such as -1dBTP, or build with -Dloudness=enabled");
  }
  return options->plot ? fbm_plot_check_name(options->plot) : FBM_DONE;
}

FbmStatus fbm_rules_check(const FbmBatchSpec* spec)
{
  FbmStatus status = FBM_DONE;
  const bool is_scene_without_layout = spec->next_layer && !spec->options->layout;
  uint32_t number = 0;
  for (const FbmBatchSpec* layer = spec; layer && !status; layer = layer->next_layer) {
    status = check_exclusions(layer, ++number);
    if (!status && is_scene_without_layout && fbm_batch_spec_is_surround(layer)) {
      status = FBM_REFUSE("--add: a scene in surround needs a --layout");
    }
  }
  return status ? status : check_needs(spec);
}
