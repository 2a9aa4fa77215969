#include "turtle.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char prefixes[] = "@prefix atom: <http://lv2plug.in/ns/ext/atom#> .\n"
                               "@prefix doap: <http://usefulinc.com/ns/doap#> .\n"
                               "@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n"
                               "@prefix log: <http://lv2plug.in/ns/ext/log#> .\n"
                               "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
                               "@prefix midi: <http://lv2plug.in/ns/ext/midi#> .\n"
                               "@prefix opts: <http://lv2plug.in/ns/ext/options#> .\n"
                               "@prefix patch: <http://lv2plug.in/ns/ext/patch#> .\n"
                               "@prefix pg: <http://lv2plug.in/ns/ext/port-groups#> .\n"
                               "@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .\n"
                               "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"
                               "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
                               "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
                               "@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .\n"
                               "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n"
                               "@prefix time: <http://lv2plug.in/ns/ext/time#> .\n"
                               "@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .\n"
                               "@prefix units: <http://lv2plug.in/ns/extensions/units#> .\n"
                               "@prefix urid: <http://lv2plug.in/ns/ext/urid#> .\n"
                               "@prefix work: <http://lv2plug.in/ns/ext/worker#> .\n"
                               "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";

_Noreturn void fbm_turtle_fail(const char* subject, const char* cause)
{
  fprintf(stderr, "fbm-describe: %s: %s\n", subject, cause);
  exit(EXIT_FAILURE);
}

FILE* fbm_turtle_open(const char* bundle, const char* name)
{
  char path[PATH_MAX];
  snprintf(path, sizeof(path), "%s/%s.ttl", bundle, name);
  FILE* file = fopen(path, "w");
  if (!file) {
    fbm_turtle_fail(path, strerror(errno));
  }
  fputs(prefixes, file);
  return file;
}

void fbm_turtle_close(FILE* file)
{
  if (ferror(file) || fclose(file) != 0) {
    fbm_turtle_fail("cannot write Turtle", strerror(errno));
  }
}

void fbm_turtle_string(FILE* file, const char* text)
{
  fputc('"', file);
  for (; *text; ++text) {
    if (*text == '"' || *text == '\\') {
      fputc('\\', file);
    }
    fputc(*text, file);
  }
  fputc('"', file);
}
