#include "render/plan/rules.h"

#include "render/call/flags.h"
#include "render/plot/plot.h"
#include "render/stages/loudness.h"

#include <sys/stat.h>

typedef struct {
  bool applies;
  const char* excluded; // flags' names, with spaces between
  const char* reason;   // follows "--FLAG does not go with"
} Rule;

static FbmStatus check_rule(const FbmRequest* request, Rule rule)
{
  for (const char* rest = rule.applies ? rule.excluded : NULL; rest;) {
    FbmWord name;
    fbm_split(rest, " ", &name, &rest);
    if (request->stored & fbm_flag_bit(name.text)) {
      return FBM_REFUSE("--from: the stored --%s does not go with %s; add --without %s", name.text,
                        rule.reason, name.text);
    }
    if (fbm_request_has(request, name.text)) {
      return FBM_REFUSE("--%s does not go with %s", name.text, rule.reason);
    }
  }
  return FBM_DONE;
}

static FbmStatus check_exclusions(const FbmOrder* order)
{
  const FbmRequest* request = order->request;
  const bool is_synth = fbm_order_is_for(order, "synth");
  const bool is_mod = fbm_order_is_for(order, "mod");
  const bool takes_sound = fbm_order_is_for(order, "drift") || fbm_order_is_for(order, "texture");
  const Rule rules[] = {
      {request->exact != FBM_NOT_EXACT,
       "plugin preset note midi input tempo wavetable start total fade-in fade-out loop normalize "
       "ceiling save-preset",
       "--exact, which uses no plugin and leaves its samples as they are"},
      {request->cycles > 0,
       "duration note midi input tempo start total fade-in fade-out loop ceiling",
       "--wavetable, which writes single cycles"},
      {!is_synth, "note wavetable", "this plugin; it is for --plugin synth"},
      {!is_synth && !is_mod, "midi", "this plugin; it is for --plugin synth"},
      {!takes_sound, "input", "this plugin; it is for --plugin drift"},
      {request->midi != NULL, "note", "--midi; use one or the other"},
      {is_mod, "loop", "the Modulator; use --loop-beats"},
      {is_mod, "bits fade-in fade-out normalize ceiling", "the Modulator, which makes no sound"},
      {request->is_loop, "fade-in fade-out", "--loop, whose ends must meet"},
      {request->is_loop && (request->midi || request->input), "start",
       "a --loop of a file, which begins at its start"},
  };
  FbmStatus status = FBM_DONE;
  for (size_t i = 0; i < sizeof(rules) / sizeof(rules[0]) && !status; ++i) {
    status = check_rule(request, rules[i]);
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

static FbmStatus check_needs(const FbmOrder* order)
{
  const FbmRequest* request = order->request;
  const bool renders = request->output || request->plot;
  if (!renders && !request->save_preset) {
    return FBM_REFUSE("no output is named; try -o noise.wav, or --help");
  }
  if (renders && fbm_order_is_for(order, "drift") && !request->input) {
    return FBM_REFUSE("%s is an effect; name the sound to process with -i FILE",
                      order->plugin->name);
  }
  if (renders && (request->stored & fbm_flag_bit("input")) &&
      is_same_file(request->input, request->from)) {
    return FBM_REFUSE("--from: '%s' replaced its own input, and would be processed twice; name the "
                      "original with -i FILE",
                      request->from);
  }
  if (request->dropped && !request->from) {
    return FBM_REFUSE("--without leaves out a setting of --from, which is not given");
  }
  if (request->target.scale == FBM_LUFS && !fbm_loudness_is_built) {
    return FBM_REFUSE("--normalize: this fbm-render was built without libebur128, and cannot "
                      "measure LUFS; use a peak such as -1dBTP, or build with -Dloudness=enabled");
  }
  return request->plot ? fbm_plot_check_name(request->plot) : FBM_DONE;
}

FbmStatus fbm_rules_check(const FbmOrder* order)
{
  const FbmStatus status = check_exclusions(order);
  return status ? status : check_needs(order);
}
