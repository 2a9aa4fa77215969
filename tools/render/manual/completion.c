// Completion for bash. The tables come first, and then the function that reads them.
#include "render/cli/controls.h"
#include "render/cli/flags.h"
#include "render/manual/manual.h"

#include "ports/catalog.h"

#include <stdio.h>
#include <string.h>

// Bash cuts --flag=value into three words.
static const char function[] =
    "_fbm_render() {\n"
    "  local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} plugin='*' i offer\n"
    "  if [[ $word == = ]]; then\n"
    "    word=\n"
    "  elif [[ $flag == = ]]; then\n"
    "    flag=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "  fi\n"
    "  for ((i = 1; i < COMP_CWORD - 1; i++)); do\n"
    "    [[ ${COMP_WORDS[i]} == --plugin ]] || continue\n"
    "    [[ ${COMP_WORDS[i + 1]} == = ]] && ((i++))\n"
    "    plugin=${COMP_WORDS[i + 1]}\n"
    "  done\n"
    "  local offers=()\n"
    "  _fbm_render_offer \"$1\" \"$plugin\" \"${flag//_/-}\"\n"
    "  word=${word//\\\\/}\n"
    "  COMPREPLY=()\n"
    "  for offer in \"${offers[@]}\"; do\n"
    "    [[ ${offer,,} == \"${word,,}\"* ]] || continue\n"
    "    printf -v offer %q \"$offer\"\n"
    "    [[ \" ${COMPREPLY[*]} \" == *\" $offer \"* ]] || COMPREPLY+=(\"$offer\")\n"
    "  done\n"
    "}\n\n"
    "complete -F _fbm_render fbm-render\n";

static void put_values(const FbmFlag* flag)
{
  printf("    --%s", flag->name);
  if (flag->letter) {
    printf(" | -%c", flag->letter);
  }
  if (strcmp(flag->value_name, "FILE") == 0) {
    puts(") compopt -o default 2>/dev/null ;;");
  } else if (strcmp(flag->value_name, "PRESET") == 0) {
    puts(")\n      compopt -o default 2>/dev/null\n"
         "      mapfile -t offers < <(\"${1/#\\~/$HOME}\" --list-presets 2>/dev/null | sed 's/  "
         ".*//') ;;");
  } else {
    printf(") offers=(%s", flag->words ? flag->words : "");
    for (uint32_t i = 0; strcmp(flag->value_name, "PLUGIN") == 0 && fbm_catalog_plugin(i); ++i) {
      printf(" %s", fbm_catalog_plugin(i)->id);
    }
    puts(") ;;");
  }
}

static void put_controls(const FbmPlugin* plugin)
{
  printf("  if [[ $2 == '*' || $2 == %s ]]; then\n    case $3 in\n", plugin->id);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (fbm_port_is_flag(port)) {
      printf("      %s) is_control=1 offers+=(", fbm_flag_phrase(port->symbol).text);
      for (const FbmChoice* choice = fbm_control_choices(port); choice && choice->label; ++choice) {
        printf(" '%s'", choice->label);
      }
      puts(") ;;");
    }
  }
  fputs("    esac\n    flags+=(", stdout);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (fbm_port_is_flag(&plugin->ports[i])) {
      printf(" %s", fbm_flag_phrase(plugin->ports[i].symbol).text);
    }
  }
  puts(")\n  fi");
}

void fbm_manual_completion(void)
{
  fputs("# Completion for fbm-render " FBM_VERSION ", written by its build.\n\n"
        "# Usage: _fbm_render_offer COMMAND PLUGIN LAST_WORD. Sets the array `offers`.\n"
        "_fbm_render_offer() {\n  local is_control='' flags=(",
        stdout);
  for (const FbmFlag* flag = fbm_flags; fbm_flag_is_shown(flag); ++flag) {
    printf(" --%s", flag->name);
  }
  puts(")");
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    put_controls(fbm_catalog_plugin(i));
  }
  puts("  case $3 in");
  for (const FbmFlag* flag = fbm_flags; fbm_flag_is_shown(flag); ++flag) {
    if (flag->value_name) {
      put_values(flag);
    }
  }
  puts("    *) [[ $is_control ]] || offers=(\"${flags[@]}\") ;;\n  esac\n}\n");
  fputs(function, stdout);
}
