#include "render/plan/rules.h"

#include "render/cli/flags.h"
#include "render/plot/plot.h"
#include "render/stages/loudness.h"

#include <sys/stat.h>

typedef struct {
  bool applies;
  const char* excluded; // flags' names, with spaces between
  const char* reason;   // follows "--FLAG does not go with"
} Rule;

static FbmStatus check_rule(const FbmOptions* options, Rule rule)
{
  for (const char* rest = rule.applies ? rule.excluded : NULL; rest;) {
    FbmWord name;
    fbm_split(rest, " ", &name, &rest);
    if (options->stored & fbm_flag_bit(name.text)) {
      return FBM_REFUSE("--from: the stored --%s does not go with %s; add --without %s", name.text,
                        rule.reason, name.text);
    }
    if (fbm_options_has(options, name.text)) {
      return FBM_REFUSE("--%s does not go with %s", name.text, rule.reason);
    }
  }
  return FBM_DONE;
}

static FbmStatus check_exclusions(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  const bool is_synth = fbm_batch_spec_is_for(spec, "synth");
  const bool is_mod = fbm_batch_spec_is_for(spec, "mod");
  const bool takes_sound =
      fbm_batch_spec_is_for(spec, "drift") || fbm_batch_spec_is_for(spec, "texture");
  const Rule rules[] = {
      {options->exact != FBM_NOT_EXACT,
       "plugin preset note midi input tempo wavetable start total fade-in fade-out loop normalize "
       "ceiling save-preset",
       "--exact, which uses no plugin and leaves its samples as they are"},
      {options->cycles > 0,
       "duration note midi input tempo start total fade-in fade-out loop ceiling",
       "--wavetable, which writes single cycles"},
      {!is_synth, "note wavetable", "this plugin; it is for --plugin synth"},
      {!is_synth && !is_mod, "midi", "this plugin; it is for --plugin synth"},
      {!takes_sound, "input", "this plugin; it is for --plugin drift"},
      {!options->midi, "midi-channels", "a call that has no --midi file"},
      {options->midi != NULL, "note", "--midi; use one or the other"},
      {is_mod, "loop", "the Modulator; use --loop-beats"},
      {is_mod, "bits fade-in fade-out normalize ceiling", "the Modulator, which makes no sound"},
      {options->is_loop, "fade-in fade-out", "--loop, whose ends must meet"},
      {options->is_loop && (options->midi || options->input), "start",
       "a --loop of a file, which begins at its start"},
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

static FbmStatus check_needs(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  const bool renders = options->output || options->plot;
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
  const FbmStatus status = check_exclusions(spec);
  return status ? status : check_needs(spec);
}
