#include "render/cli/help.h"

#include "render/cli/controls.h"
#include "render/cli/flags.h"
#include "render/presets/bundles.h"
#include "render/presets/preset.h"

#include "ports/catalog.h"

#include <stdio.h>
#include <stdlib.h>

static void print_flag(const FbmFlag* flag)
{
  if (flag->heading) {
    printf("\n%s:\n", flag->heading);
  }
  char usage[FBM_WORD_SIZE];
  snprintf(usage, sizeof(usage), "--%s %s", flag->name, flag->value_name ? flag->value_name : "");
  printf(flag->letter ? "  -%c, " : "     %c", flag->letter ? flag->letter : ' ');
  printf("%-19s %s", usage, flag->help);
  if (flag->initial) {
    printf(" [%s]", flag->initial);
  }
  putchar('\n');
}

// The tool's own flag, where it has one of a control's name, is the one in force.
static const FbmFlag* overriding_flag(const FbmPort* port)
{
  return fbm_flag_find(&(FbmSpelling){.typed = port->symbol});
}

static void print_range(const FbmPort* port, float value)
{
  printf("%s [%s]", fbm_control_range(port).text, fbm_control_value(port, value).text);
  if (value != port->initial) {
    printf(" by the preset, in place of %s", fbm_control_value(port, port->initial).text);
  }
  putchar('\n');
}

void fbm_help_usage(const FbmPlugin* plugin)
{
  puts("Usage: fbm-render [FLAG]... -o FILE\n"
       "Renders sound made from fractional Brownian motion, through the fBm LV2 plugins.\n\n"
       "  fbm-render -p pink -o pink.wav\n"
       "  fbm-render --hurst 0.5 --lacunarity 2 --octaves 10 -d 1:30 -o brown.wav\n"
       "  fbm-render --learn rain.wav -d 10m -o long-rain.wav\n"
       "  fbm-render -p steady-rain -d 30 --loop --normalize=-23LUFS --count 20 -o '{seed}.wav'\n\n"
       "A control may sweep, as in A..B or A..B@60%..C@2s. A~B, in a value or a time, is drawn\n"
       "anew for each seed. Defaults are in [brackets].");
  for (const FbmFlag* flag = fbm_flags; fbm_flag_is_shown(flag); ++flag) {
    print_flag(flag);
  }
  printf("\nControls of %s (--list-controls says what they do):\n", plugin->name);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (fbm_port_is_flag(port)) {
      printf("      %-19s ", fbm_flag_phrase(port->symbol).text);
      print_range(port, port->initial);
    }
  }
  fputs("\nPlugins:", stdout);
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    printf(" %s", fbm_catalog_plugin(i)->id);
  }
  puts("\nExit status: 0 done, 1 a failure while working, 2 a wrong call.");
}

void fbm_help_controls(const FbmPlugin* plugin, const float* values)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind != FBM_CONTROL_IN) {
      continue;
    }
    printf("%-18s ", fbm_flag_phrase(port->symbol).text);
    const FbmFlag* flag = overriding_flag(port);
    if (flag) {
      puts(flag->help);
    } else {
      print_range(port, values[i]);
      printf("    %s\n", port->comment);
    }
  }
}

FbmStatus fbm_help_presets(FbmWorld* world, const FbmPlugin* plugin)
{
  fbm_bundles_load_saved(world);
  FbmPresets presets = {0};
  const FbmStatus status = fbm_preset_list(&presets, world, plugin);
  for (size_t i = 0; i < presets.count; ++i) {
    const FbmPresetEntry* preset = &presets.entries[i];
    const char* id = fbm_catalog_find(preset->plugin_uri)->id;
    char* comment = fbm_preset_comment(world, preset);
    printf("%-20s  %-*s%s\n", preset->label, comment ? 9 : 0, id, comment ? comment : "");
    free(comment);
  }
  fbm_presets_clear(&presets);
  return status;
}
