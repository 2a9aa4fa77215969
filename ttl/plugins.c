#include "describe.h"
#include "turtle.h"

#include "ports/catalog.h"
#include "ports/state.h"

// Hosts take minor version 0, and odd ones, for unfinished work. New ports raise it by 2.
enum {
  MINOR_VERSION = 4,
  MICRO_VERSION = 0
};

static const char project[] = "\n<urn:fbm-lv2:project>\n"
                              "  a doap:Project ;\n"
                              "  lv2:symbol \"fbm\" ;\n"
                              "  doap:name \"fbm.lv2\" ;\n"
                              "  doap:shortdesc \"Sound from fractional Brownian motion\" ;\n"
                              "  doap:license <http://opensource.org/licenses/isc> ;\n"
                              "  doap:maintainer [ a foaf:Person ; foaf:name \"fbm.lv2\" ] .\n";

static const char recording[] =
    "\n<" FBM_PROPERTY_RECORDING ">\n"
    "  a lv2:Parameter ;\n"
    "  rdfs:label \"Recording\" ;\n"
    "  rdfs:comment \"A sound file to learn. It is not needed afterwards.\" ;\n"
    "  rdfs:range atom:Path .\n";

static void describe_properties(FILE* manifest)
{
  static const struct {
    const char* uri;
    const char* label;
    const char* range;
  } properties[] = {
      {FBM_STATE_SEED, "Automatic seed", "Int"},
      {FBM_STATE_SOUND_VERSION, "Sound version", "Int"},
      {FBM_STATE_PORT_COUNT, "Known ports", "Int"},
      {FBM_STATE_STALE_CONTROLS, "Stale controls", "String"},
      {FBM_STATE_PRESET, "Window's preset", "Int"},
      {FBM_STATE_MODEL, "Model", "Chunk"},
  };
  for (size_t i = 0; i < sizeof(properties) / sizeof(properties[0]); ++i) {
    fprintf(manifest,
            "\n<%s>\n  a rdf:Property ;\n  rdfs:label \"%s\" ;\n  rdfs:comment \"An atom:%s in the "
            "state.\" .\n",
            properties[i].uri, properties[i].label, properties[i].range);
  }
}

// C cannot count a table's ports by kind while it compiles, so this stops the build instead.
static void check_signal_counts(const FbmPlugin* plugin)
{
  uint32_t inputs = 0;
  uint32_t outputs = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPortKind kind = plugin->ports[i].kind;
    inputs += kind == FBM_AUDIO_IN || kind == FBM_CV_IN;
    outputs += kind == FBM_AUDIO_OUT || kind == FBM_CV_OUT;
  }
  if (inputs > FBM_MAX_INPUTS || outputs > FBM_MAX_OUTPUTS) {
    fbm_turtle_fail(plugin->name, "more signal ports than FBM_MAX_INPUTS or FBM_MAX_OUTPUTS");
  }
}

static void describe_plugin(const char* bundle, const FbmPlugin* plugin)
{
  check_signal_counts(plugin);
  FILE* file = fbm_turtle_open(bundle, plugin->id);
  fprintf(file, "\n<%s>\n  a lv2:Plugin, %s ;\n  doap:name ", plugin->uri, plugin->lv2_class);
  fbm_turtle_string(file, plugin->name);
  fputs(" ;\n  rdfs:comment ", file);
  fbm_turtle_string(file, plugin->comment);
  fprintf(file,
          " ;\n  doap:license <http://opensource.org/licenses/isc> ;\n"
          "  lv2:project <urn:fbm-lv2:project> ;\n"
          "  lv2:minorVersion %d ;\n  lv2:microVersion %d ;\n"
          "  lv2:optionalFeature lv2:hardRTCapable, log:log, state:threadSafeRestore, urid:map ;\n"
          "  lv2:extensionData state:interface .\n",
          MINOR_VERSION, MICRO_VERSION);
  if (plugin->has_model) {
    fprintf(file,
            "\n<%s>\n  lv2:optionalFeature work:schedule ;\n  lv2:extensionData work:interface .\n",
            plugin->uri);
  }
  if (plugin->learns) {
    fprintf(file, "\n<%s> patch:writable <" FBM_PROPERTY_RECORDING "> .\n%s", plugin->uri,
            recording);
  }
  fbm_describe_plugin_graphics(file, plugin);
  fbm_describe_ports(file, plugin);
  fbm_turtle_close(file);
}

void fbm_describe_plugins(const char* bundle)
{
  FILE* manifest = fbm_turtle_open(bundle, "manifest");
  fputs(project, manifest);
  describe_properties(manifest);
  fbm_describe_graphics(manifest);
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    const FbmPlugin* plugin = fbm_catalog_plugin(i);
    fprintf(manifest,
            "\n<%s>\n  a lv2:Plugin ;\n  lv2:binary <fbm.so> ;\n  rdfs:seeAlso <%s.ttl> .\n",
            plugin->uri, plugin->id);
    describe_plugin(bundle, plugin);
  }
  fbm_turtle_close(manifest);
}
