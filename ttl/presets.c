// A preset's source is Turtle without prefixes that names only the controls it changes. The rest
// are added here at their defaults, so that loading it undoes whatever was set before. A file
// NAME.model beside the source becomes the model in its state.
#include "describe.h"
#include "turtle.h"

#include "ports/catalog.h"
#include "ports/state_turtle.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <string.h>

enum {
  NAME_SIZE = 64,
  SOURCE_SIZE = 16384
};

typedef struct {
  const FbmPlugin* plugin;
  char name[NAME_SIZE];
  char label[NAME_SIZE];
  char uri[2 * NAME_SIZE];
  char source[SOURCE_SIZE];
  uint8_t model[FBM_MAX_MODEL_BYTES + 1];
  size_t model_size;
} Preset;

static void identify(Preset* preset, const char* path)
{
  const char* folder = strrchr(path, '/');
  while (folder && folder > path && folder[-1] != '/') {
    --folder;
  }
  char id[NAME_SIZE] = "";
  if (folder && sscanf(folder, "%63[^/]/%63[^.]", id, preset->name) == 2) {
    preset->plugin = fbm_catalog_find(id);
  }
  if (!preset->plugin) {
    fbm_turtle_fail(path, "a preset's path must end in PLUGIN/NAME.ttl");
  }
  snprintf(preset->uri, sizeof(preset->uri), "<%s#%s>", preset->plugin->uri, preset->name);
}

static void read_source(Preset* preset, const char* path)
{
  FILE* file = fopen(path, "r");
  if (!file) {
    fbm_turtle_fail(path, strerror(errno));
  }
  const size_t size = fread(preset->source, 1, SOURCE_SIZE - 1, file);
  fclose(file);
  if (size == SOURCE_SIZE - 1) {
    fbm_turtle_fail(path, "too long for a preset");
  }
  if (!strstr(preset->source, preset->uri)) {
    fbm_turtle_fail(path, "its subject must be <PLUGIN_URI#NAME>");
  }
  const char* label = strstr(preset->source, "rdfs:label");
  if (!label || sscanf(label, "rdfs:label \"%63[^\"]", preset->label) != 1) {
    fbm_turtle_fail(path, "it has no rdfs:label");
  }
}

static void read_model(Preset* preset, const char* source_path)
{
  char path[PATH_MAX];
  snprintf(path, sizeof(path), "%.*s.model", (int)(strlen(source_path) - strlen(".ttl")),
           source_path);
  FILE* file = fopen(path, "rb");
  if (!file && errno == ENOENT) {
    return; // the preset leaves the instance's model as it is
  }
  if (!file) {
    fbm_turtle_fail(path, strerror(errno));
  }
  preset->model_size = fread(preset->model, 1, sizeof(preset->model), file);
  fclose(file);
  if (preset->model_size == 0 || preset->model_size > FBM_MAX_MODEL_BYTES) {
    fbm_turtle_fail(path, "a model must have from 1 byte to 32 KB");
  }
}

static bool is_left_at_default(const Preset* preset, const FbmPort* port)
{
  char statement[2 * NAME_SIZE];
  snprintf(statement, sizeof(statement), "lv2:symbol \"%s\"", port->symbol);
  return port->kind == FBM_CONTROL_IN && !(port->flags & FBM_NOT_IN_PRESETS) &&
         !strstr(preset->source, statement);
}

// A model is the same to every plugin that plays one.
static bool is_shared_with(const Preset* preset, const FbmPlugin* other)
{
  return preset->model_size > 0 && other->has_model && other != preset->plugin;
}

static void write_identity(FILE* file, const Preset* preset)
{
  fprintf(file, "\n%s\n  a pset:Preset ;\n  lv2:appliesTo <%s>", preset->uri, preset->plugin->uri);
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    if (is_shared_with(preset, fbm_catalog_plugin(i))) {
      fprintf(file, " , <%s>", fbm_catalog_plugin(i)->uri);
    }
  }
}

// A shared preset must not seem older than either plugin's last ports.
static const FbmPlugin* plugin_with_most_ports(const Preset* preset)
{
  const FbmPlugin* most = preset->plugin;
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    const FbmPlugin* other = fbm_catalog_plugin(i);
    most = is_shared_with(preset, other) && other->port_count > most->port_count ? other : most;
  }
  return most;
}

static void write_preset(const char* bundle, const char* file_name, const Preset* preset)
{
  FILE* file = fbm_turtle_open(bundle, file_name);
  fprintf(file, "\n%s", preset->source);
  write_identity(file, preset);
  for (uint32_t i = 0; i < preset->plugin->port_count; ++i) {
    const FbmPort* port = &preset->plugin->ports[i];
    if (is_left_at_default(preset, port)) {
      fprintf(file, " ;\n  lv2:port [ lv2:symbol \"%s\" ; pset:value %.7g ]", port->symbol,
              (double)port->initial);
    }
  }
  const FbmPresetState state = {.sound_version = FBM_SOUND_VERSION,
                                .model = preset->model_size ? preset->model : NULL,
                                .model_size = preset->model_size};
  fputs(" ;\n  ", file);
  fbm_state_write_turtle(file, plugin_with_most_ports(preset), &state);
  fputs(" .\n", file);
  fbm_turtle_close(file);
}

// A source may say "pset:bank <URI#bank-NAME>". The manifest repeats that, so that a host can sort
// its menu before it loads any preset, and gives the bank NAME as its label.
static void write_bank(FILE* manifest, const Preset* preset)
{
  const char* statement = strstr(preset->source, "pset:bank");
  if (!statement) {
    return;
  }
  char base[NAME_SIZE];
  char name[NAME_SIZE];
  if (sscanf(statement, "pset:bank <%63[^#>]#bank-%63[^>]", base, name) != 2) {
    fbm_turtle_fail(preset->uri, "its bank must be <PLUGIN_URI#bank-NAME>");
  }
  fprintf(manifest, "%s pset:bank <%s#bank-%s> .\n", preset->uri, base, name);
  fprintf(manifest, "<%s#bank-%s> a pset:Bank ; rdfs:label \"%c%s\" .\n", base, name,
          toupper((unsigned char)name[0]), name + 1);
}

static void describe_preset(const char* bundle, FILE* manifest, const Preset* preset)
{
  char file_name[NAME_MAX];
  snprintf(file_name, sizeof(file_name), "%s-%s", preset->plugin->id, preset->name);
  write_preset(bundle, file_name, preset);
  write_identity(manifest, preset);
  fprintf(manifest, " ;\n  rdfs:label \"%s\" ;\n  rdfs:seeAlso <%s.ttl> .\n", preset->label,
          file_name);
  write_bank(manifest, preset);
}

void fbm_describe_presets(const char* bundle, char* const* paths, int count)
{
  FILE* manifest = fbm_turtle_open(bundle, "manifest");
  for (int i = 0; i < count; ++i) {
    // A model is among the paths only so that the build notices when it changes.
    if (fnmatch("*.model", paths[i], 0) == 0) {
      continue;
    }
    Preset preset = {0};
    identify(&preset, paths[i]);
    read_source(&preset, paths[i]);
    if (preset.plugin->has_model) {
      read_model(&preset, paths[i]);
    }
    describe_preset(bundle, manifest, &preset);
  }
  fbm_turtle_close(manifest);
}
