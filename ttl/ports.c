#include "describe.h"
#include "turtle.h"

#include "ports/state.h"

#include <ctype.h>
#include <string.h>

#define SEQUENCE_OF(type) " ;\n    atom:bufferType atom:Sequence ;\n    atom:supports " type

enum {
  MESSAGE_ROOM = 8192 // bytes, for all messages but a model
};

static const char* const kinds[] = {
    [FBM_CONTROL_IN] = "lv2:InputPort, lv2:ControlPort",
    [FBM_CONTROL_OUT] = "lv2:OutputPort, lv2:ControlPort",
    [FBM_AUDIO_IN] = "lv2:InputPort, lv2:AudioPort",
    [FBM_AUDIO_OUT] = "lv2:OutputPort, lv2:AudioPort",
    [FBM_CV_IN] = "lv2:InputPort, lv2:CVPort",
    [FBM_CV_OUT] = "lv2:OutputPort, lv2:CVPort",
    [FBM_TIME_IN] = ("lv2:InputPort, atom:AtomPort" SEQUENCE_OF("time:Position")),
    [FBM_MIDI_IN] = ("lv2:InputPort, atom:AtomPort" SEQUENCE_OF("midi:MidiEvent")),
    [FBM_MIDI_OUT] = ("lv2:OutputPort, atom:AtomPort" SEQUENCE_OF("midi:MidiEvent")),
    [FBM_NOTIFY_OUT] = "lv2:OutputPort, atom:AtomPort ;\n    atom:bufferType atom:Sequence",
    [FBM_FREEWHEEL_IN] = "lv2:InputPort, lv2:ControlPort ;\n    lv2:portProperty pprops:notOnGUI",
};

static const char* const units[] = {
    [FBM_HZ] = "hz",           [FBM_DB] = "db",      [FBM_SECONDS] = "s",
    [FBM_MILLISECONDS] = "ms", [FBM_CENTS] = "cent", [FBM_SEMITONES] = "semitone12TET",
    [FBM_OCTAVES] = "oct",     [FBM_BEATS] = "beat", [FBM_FRAMES] = "frame",
};

static const struct {
  FbmPortFlag flag;
  const char* properties;
} flags[] = {
    {FBM_OPTIONAL, "lv2:connectionOptional"},
    {FBM_LOGARITHMIC, "pprops:logarithmic"},
    {FBM_INTEGER, "lv2:integer"},
    {FBM_TOGGLE, "lv2:toggled"},
    {FBM_TRIGGER, "lv2:toggled, pprops:trigger"},
};

// Groups and ports share one space of symbols, hence the prefix.
static void write_group_symbol(FILE* file, const char* group)
{
  fputs("group_", file);
  for (; *group; ++group) {
    fputc(isalnum((unsigned char)*group) ? tolower((unsigned char)*group) : '_', file);
  }
}

static void write_group_uri(FILE* file, const FbmPlugin* plugin, const char* group)
{
  fprintf(file, "<%s#", plugin->uri);
  write_group_symbol(file, group);
  fputc('>', file);
}

static bool opens_group(const FbmPlugin* plugin, const FbmPort* port)
{
  if (!port->group) {
    return false;
  }
  for (const FbmPort* earlier = plugin->ports; earlier < port; ++earlier) {
    if (earlier->group && strcmp(earlier->group, port->group) == 0) {
      return false;
    }
  }
  return true;
}

static void describe_group(FILE* file, const FbmPlugin* plugin, const FbmPort* first)
{
  const bool input = first->kind == FBM_AUDIO_IN;
  const bool audio = input || first->kind == FBM_AUDIO_OUT;
  fputc('\n', file);
  if (audio) {
    fprintf(file, "<%s> pg:%s ", plugin->uri, input ? "mainInput" : "mainOutput");
    write_group_uri(file, plugin, first->group);
    fputs(" .\n", file);
  }
  write_group_uri(file, plugin, first->group);
  if (audio) {
    const bool stereo = first->designation && strcmp(first->designation, "pg:left") == 0;
    fprintf(file, "\n  a pg:%s, pg:%s", stereo ? "StereoGroup" : "Group",
            input ? "InputGroup" : "OutputGroup");
  } else {
    fputs("\n  a pg:Group", file);
  }
  fputs(" ;\n  lv2:symbol \"", file);
  write_group_symbol(file, first->group);
  fputs("\" ;\n  lv2:name ", file);
  fbm_turtle_string(file, first->group);
  fputs(" .\n", file);
}

static void describe_values(FILE* file, const FbmPort* port)
{
  if (port->min < port->max) {
    fprintf(file, " ;\n    lv2:minimum %.7g ;\n    lv2:maximum %.7g", (double)port->min,
            (double)port->max);
  }
  if (port->kind == FBM_CONTROL_IN || port->kind == FBM_FREEWHEEL_IN || port->kind == FBM_CV_IN) {
    fprintf(file, " ;\n    lv2:default %.7g", (double)port->initial);
  }
  if (port->unit != FBM_UNITLESS) {
    fprintf(file, " ;\n    units:unit units:%s", units[port->unit]);
  }
  if (port->choices) {
    fputs(" ;\n    lv2:portProperty lv2:integer, lv2:enumeration", file);
  }
  for (const FbmChoice* choice = port->choices; choice && choice->label; ++choice) {
    fprintf(file, " ;\n    lv2:scalePoint [ rdf:value %.7g ; rdfs:label ", (double)choice->value);
    fbm_turtle_string(file, choice->label);
    fputs(" ]", file);
  }
}

static void describe_port(FILE* file, const FbmPlugin* plugin, uint32_t index)
{
  const FbmPort* port = &plugin->ports[index];
  fprintf(
      file,
      "\n<%s> lv2:port [\n    a %s ;\n    lv2:index %u ;\n    lv2:symbol \"%s\" ;\n    lv2:name ",
      plugin->uri, kinds[port->kind], index, port->symbol);
  fbm_turtle_string(file, port->name);
  fputs(" ;\n    rdfs:comment ", file);
  fbm_turtle_string(file, port->comment);
  if (port->group) {
    fputs(" ;\n    pg:group ", file);
    write_group_uri(file, plugin, port->group);
  }
  if (port->kind == FBM_MIDI_IN && fbm_plugin_find_port(plugin, "time") == FBM_NO_PORT) {
    fputs(" ;\n    atom:supports time:Position ;\n    lv2:designation lv2:control", file);
  }
  const bool is_notify = (int32_t)index == fbm_plugin_notify_output(plugin);
  const bool is_control = (int32_t)index == fbm_plugin_control_input(plugin);
  // For each patch:Set on an output that declares them, Ardour prints a warning from its audio
  // thread, which the meters would make 30 times a second. But with no window open it notices
  // state:StateChanged only on such an output, and a learned model needs that.
  if (is_control || (is_notify && plugin->has_model)) {
    fputs(" ;\n    atom:supports patch:Message", file);
  }
  if (is_control || is_notify) {
    // Ardour sizes its queue for the window from this too, and two models may be on their way.
    fprintf(file, " ;\n    rsz:minimumSize %d",
            MESSAGE_ROOM + (plugin->has_model ? 2 * FBM_MAX_MODEL_BYTES : 0));
  }
  if (port->designation) {
    fprintf(file, " ;\n    lv2:designation %s", port->designation);
  }
  for (size_t i = 0; i < sizeof(flags) / sizeof(flags[0]); ++i) {
    if (port->flags & flags[i].flag) {
      fprintf(file, " ;\n    lv2:portProperty %s", flags[i].properties);
    }
  }
  describe_values(file, port);
  fputs("\n  ] .\n", file);
}

void fbm_describe_ports(FILE* file, const FbmPlugin* plugin)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (opens_group(plugin, &plugin->ports[i])) {
      describe_group(file, plugin, &plugin->ports[i]);
    }
    describe_port(file, plugin, i);
  }
}
