#include "render/call/flags.h"

#include "ports/catalog.h"

#include <string.h>
#include <strings.h>

enum {
  MIN_RATE_HZ = 8000,
  MAX_RATE_HZ = 384000
};

static FbmStatus set_output(FbmRequest* request, const char* value)
{
  request->output = value;
  return FBM_DONE;
}

static FbmStatus set_duration(FbmRequest* request, const char* value)
{
  if (!fbm_parse_time(value, &request->duration)) {
    return FBM_REFUSE("--duration: '%s' is not a length of time; write it like 10, 2.5s, 500ms, "
                      "10m, 1:30, 8h or 4096f",
                      value);
  }
  return FBM_DONE;
}

static FbmStatus set_rate(FbmRequest* request, const char* value)
{
  if (!fbm_parse_whole(value, MIN_RATE_HZ, MAX_RATE_HZ, &request->rate_hz)) {
    return FBM_REFUSE("--rate: '%s' is not a whole number from %d to %d (Hz)", value, MIN_RATE_HZ,
                      MAX_RATE_HZ);
  }
  return FBM_DONE;
}

static FbmStatus set_channels(FbmRequest* request, const char* value)
{
  if (!fbm_parse_whole(value, 1, UINT32_MAX, &request->channels)) {
    return FBM_REFUSE(
        "--channels: '%s' is not a number of channels; use 1 for mono or 2 for stereo", value);
  }
  return FBM_DONE;
}

static FbmStatus set_bits(FbmRequest* request, const char* value)
{
  FbmSpelling spelling = {.typed = value};
  if (fbm_spelling_offer(&spelling, "16")) {
    request->encoding = FBM_PCM_16;
  } else if (fbm_spelling_offer(&spelling, "24")) {
    request->encoding = FBM_PCM_24;
  } else if (fbm_spelling_offer(&spelling, "float")) {
    request->encoding = FBM_FLOAT;
  } else {
    return FBM_REFUSE("--bits: there is no choice '%s'; use 16, 24 or float", value);
  }
  return FBM_DONE;
}

static FbmStatus set_plugin(FbmRequest* request, const char* value)
{
  FbmSpelling spelling = {.typed = value};
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    const FbmPlugin* plugin = fbm_catalog_plugin(i);
    if (fbm_spelling_offer(&spelling, plugin->id) || strcmp(value, plugin->uri) == 0) {
      request->plugin = plugin;
      return FBM_DONE;
    }
  }
  return FBM_REFUSE("--plugin: there is no plugin '%s'; did you mean '%s'?", value,
                    spelling.nearest);
}

static FbmStatus set_preset(FbmRequest* request, const char* value)
{
  request->preset = value;
  return FBM_DONE;
}

static FbmStatus set_seed(FbmRequest* request, const char* value)
{
  request->draws_seed = strcasecmp(value, "random") == 0;
  if (!request->draws_seed && !fbm_parse_whole(value, 1, FBM_MAX_SEED, &request->seed)) {
    return FBM_REFUSE("--seed: '%s' is not a seed; use a whole number from 1 to %d, or 'random'",
                      value, FBM_MAX_SEED);
  }
  return FBM_DONE;
}

// Defines the function for a flag that takes no value.
#define SWITCH(function, field, setting)                                                           \
  static FbmStatus function(FbmRequest* request, const char* value)                                \
  {                                                                                                \
    (void)value;                                                                                   \
    request->field = setting;                                                                      \
    return FBM_DONE;                                                                               \
  }

SWITCH(be_quiet, is_quiet, true)
SWITCH(list_controls, action, FBM_LIST_CONTROLS)
SWITCH(list_presets, action, FBM_LIST_PRESETS)
SWITCH(show_help, action, FBM_SHOW_HELP)
SWITCH(show_version, action, FBM_SHOW_VERSION)

const FbmFlag fbm_flags[] = {
    {"output", 'o', "FILE", NULL, set_output,
     "a .wav, .flac, .ogg or .aiff file; - is WAV on stdout"},
    {"duration", 'd', "TIME", "10", set_duration, "such as 2.5s, 500ms, 10m, 1:30, 8h or 4096f"},
    {"rate", 'r', "HZ", "48000", set_rate, "the sample rate, 8000 to 384000"},
    {"channels", 'c', "N", "2", set_channels, "1 or 2; mono sets --width to 0"},
    {"bits", 'b', "BITS", "24", set_bits, "16 (dithered), 24 or float"},
    {"plugin", 0, "NAME", NULL, set_plugin,
     "the plugin to run; by default the preset's, or texture"},
    {"preset", 'p', "NAME", NULL, set_preset, "a preset's name or path; other flags override it"},
    {"seed", 0, "N", NULL, set_seed, "1 to 999999, or random; by default the preset's, or 1"},
    {"list-controls", 0, NULL, NULL, list_controls, "describe the plugin's controls"},
    {"list-presets", 0, NULL, NULL, list_presets, "list the factory presets and your own"},
    {"quiet", 'q', NULL, NULL, be_quiet, "show no progress"},
    {"help", 'h', NULL, NULL, show_help, "show this help"},
    {"version", 'V', NULL, NULL, show_version, "show the version"},
    {0},
};

const FbmFlag* fbm_flag_find(FbmSpelling* spelling)
{
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    if (fbm_spelling_offer(spelling, flag->name)) {
      return flag;
    }
  }
  return NULL;
}

const FbmFlag* fbm_flag_by_letter(char letter)
{
  for (const FbmFlag* flag = fbm_flags; letter && flag->name; ++flag) {
    if (flag->letter == letter) {
      return flag;
    }
  }
  return NULL;
}
