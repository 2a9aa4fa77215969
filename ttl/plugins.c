#include "describe.h"
#include "turtle.h"

#include "ports/catalog.h"

// Hosts take minor version 0, and odd ones, for unfinished work. New ports raise it by 2.
enum {
  MINOR_VERSION = 2,
  MICRO_VERSION = 0
};

static const char project[] = "\n<urn:fbm-lv2:project>\n"
                              "  a doap:Project ;\n"
                              "  lv2:symbol \"fbm\" ;\n"
                              "  doap:name \"fbm.lv2\" ;\n"
                              "  doap:shortdesc \"Sound from fractional Brownian motion\" ;\n"
                              "  doap:license <http://opensource.org/licenses/isc> ;\n"
                              "  doap:maintainer [ a foaf:Person ; foaf:name \"fbm.lv2\" ] .\n";

static void describe_plugin(const char* bundle, const FbmPlugin* plugin)
{
  FILE* file = fbm_turtle_open(bundle, plugin->id);
  fprintf(file, "\n<%s>\n  a lv2:Plugin, %s ;\n  doap:name ", plugin->uri, plugin->lv2_class);
  fbm_turtle_string(file, plugin->name);
  fputs(" ;\n  rdfs:comment ", file);
  fbm_turtle_string(file, plugin->comment);
  fprintf(file,
          " ;\n  doap:license <http://opensource.org/licenses/isc> ;\n"
          "  lv2:project <urn:fbm-lv2:project> ;\n"
          "  lv2:minorVersion %d ;\n  lv2:microVersion %d ;\n"
          "  lv2:optionalFeature lv2:hardRTCapable, urid:map ;\n"
          "  lv2:extensionData state:interface .\n",
          MINOR_VERSION, MICRO_VERSION);
  fbm_describe_plugins_graphics(file, plugin);
  fbm_describe_ports(file, plugin);
  fbm_turtle_close(file);
}

void fbm_describe_plugins(const char* bundle)
{
  FILE* manifest = fbm_turtle_open(bundle, "manifest");
  fputs(project, manifest);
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
