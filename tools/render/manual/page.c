// The manual page, in roff.
#include "render/cli/controls.h"
#include "render/cli/flags.h"
#include "render/manual/manual.h"

#include "ports/catalog.h"

#include <stdio.h>

static void put_text(const char* text)
{
  fputs(*text == '.' || *text == '\'' ? "\\&" : "", stdout);
  for (; *text; ++text) {
    const char* escape = *text == '-'    ? "\\-"
                         : *text == '~'  ? "\\(ti"
                         : *text == '^'  ? "\\(ha"
                         : *text == '\'' ? "\\(aq"
                         : *text == '\\' ? "\\e"
                                         : NULL;
    fputs(escape ? escape : (char[]){*text, '\0'}, stdout);
  }
}

static void put_lines(const char* macro, const char* text)
{
  puts(macro);
  put_text(text);
  putchar('\n');
}

static void put_flag(const FbmFlag* flag)
{
  if (flag->heading) {
    printf(".SS %s\n", flag->heading);
  }
  puts(".TP");
  if (flag->letter) {
    printf("\\fB\\-%c\\fR, ", flag->letter);
  }
  fputs("\\fB", stdout);
  put_text(fbm_flag_phrase(flag->name).text);
  printf("\\fR \\fI%s\\fR\n", flag->value_name ? flag->value_name : "");
  put_text(flag->help);
  if (flag->initial) {
    printf(" [%s]", flag->initial);
  }
  putchar('\n');
}

static void put_controls(const FbmPlugin* plugin)
{
  printf(".SS %s (\\-\\-plugin %s)\n", plugin->name, plugin->id);
  put_lines(".PP", plugin->comment);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (fbm_port_is_flag(port)) {
      put_lines(".TP\n.B", fbm_flag_phrase(port->symbol).text);
      put_text(fbm_control_range(port).text);
      fputs(" [", stdout);
      put_text(fbm_control_value(port, port->initial).text);
      put_lines("].", port->comment);
    }
  }
}

static void put_start(void)
{
  puts(".TH FBM\\-RENDER 1 \"\" \"fbm.lv2 " FBM_VERSION "\"\n.nh\n.ad l");
  put_lines(".SH NAME", "fbm-render - write sound made from fractional Brownian motion to files");
  puts(".SH SYNOPSIS\n.B fbm\\-render\n[\\fIFLAG\\fR]... \\fB\\-o\\fR \\fIFILE\\fR");
  put_lines(".SH DESCRIPTION",
            "fbm-render hosts the fBm LV2 plugins, so a file sounds as they do in a DAW. The same "
            "settings give the same file, and every file carries its settings.");
  put_lines(".PP",
            "Any control of the plugin is a flag. It takes a value; a sweep such as A..B..C, "
            "whose points may each have an @TIME or @N%; or A~B, in a value or a time, which "
            "is drawn for each file from its seed. Defaults are in [brackets].");
}

static void put_end(void)
{
  static const char* const examples[][2] = {
      {"Ninety seconds of brown noise:", "fbm-render --hurst 0.5 -d 1:30 -o brown.wav"},
      {"Twenty seamless loops at broadcast loudness:",
       "fbm-render -p steady-rain -d 30 --loop --normalize=-23LUFS \\\n  --count 20 -o "
       "'rain-{seed}.wav'"},
      {"Ten minutes more of a recording:", "fbm-render --learn rain.wav -d 10m -o long-rain.wav"},
      {"Room tone in the gaps of an edit:", "fbm-render -i edited.wav --fill -o filled.wav"},
      {"A chord that grows rougher:", "fbm-render --note C3,E3,G3 --hurst 1.5..0.2 -o chord.flac"},
      {"The same again, louder:", "fbm-render --from chord.flac --level -16 -o louder.flac"},
  };
  puts(".SH EXAMPLES");
  for (size_t i = 0; i < sizeof(examples) / sizeof(examples[0]); ++i) {
    put_lines(".PP", examples[i][0]);
    put_lines(".IP\n.EX", examples[i][1]);
    puts(".EE");
  }
  put_lines(".SH EXIT STATUS", "0 is done, 1 a failure while working, and 2 a wrong call. After a "
                               "failure or a signal, an older file of the same name is untouched.");
  put_lines(".SH ENVIRONMENT\n.TP\n.B LV2_PATH",
            "Where saved presets are sought, and the plugins if they are not beside the tool.");
  put_lines(".TP\n.B HOME", "Presets are saved in its folder .lv2.");
  puts(".SH SEE ALSO\n.BR lv2ls (1),\n.BR sox (1)");
}

void fbm_manual_page(void)
{
  put_start();
  puts(".SH OPTIONS");
  for (const FbmFlag* flag = fbm_flags; fbm_flag_is_shown(flag); ++flag) {
    put_flag(flag);
  }
  puts(".SH CONTROLS");
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    put_controls(fbm_catalog_plugin(i));
  }
  put_end();
}
