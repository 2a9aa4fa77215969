#include "ports/user_preset.h"

#include "dsp/random.h"

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  FOLDER_MODE = 0777
};

typedef void (*Writer)(FILE* turtle, const FbmUserPreset* preset);

// Only letters and digits reach the file system. The hash keeps different names apart.
bool fbm_user_preset_bundle(const FbmPlugin* plugin, const char* name, char bundle[PATH_MAX])
{
  const char* home = getenv("HOME");
  if (!home || !*home || strlen(home) > PATH_MAX / 2) {
    return false;
  }
  char plain[FBM_MAX_PRESET_NAME + 1] = "";
  FbmKey key = fbm_random_bits(0, 0);
  for (size_t i = 0; name[i] && i < FBM_MAX_PRESET_NAME; ++i) {
    const char c = name[i];
    const bool is_plain =
        (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
    plain[i] = (char)(is_plain ? c : '_');
    key = fbm_random_bits(key, (unsigned char)c);
  }
  snprintf(bundle, PATH_MAX, "%s/.lv2/fbm-%s-%s-%08x.lv2", home, plugin->id, plain,
           (uint32_t)(fbm_random_uniform(key, 0) * UINT32_MAX));
  return true;
}

static void write_identity(FILE* turtle, const FbmUserPreset* preset)
{
  fprintf(turtle,
          "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
          "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"
          "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
          "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n"
          "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n\n"
          "<" FBM_USER_PRESET_FILE ">\n  a pset:Preset ;\n  lv2:appliesTo <%s> ;\n  rdfs:label \"",
          preset->plugin->uri);
  for (const char* letter = preset->name; *letter; ++letter) {
    const unsigned char byte = (unsigned char)*letter;
    const bool needs_escape = byte < ' ' || byte == 0x7F || byte == '"' || byte == '\\';
    fprintf(turtle, needs_escape ? "\\u%04X" : "%c", byte);
  }
  fputs("\" ;\n", turtle);
}

static void write_manifest(FILE* turtle, const FbmUserPreset* preset)
{
  write_identity(turtle, preset);
  fputs("  rdfs:seeAlso <" FBM_USER_PRESET_FILE "> .\n", turtle);
}

// Writes the fewest digits that read back as the same float.
static void write_value(FILE* turtle, const char* symbol, float value)
{
  char text[32] = "";
  for (int digits = 6; digits <= 9 && (!*text || strtof(text, NULL) != value); ++digits) {
    snprintf(text, sizeof(text), "%.*g", digits, (double)value);
  }
  fprintf(turtle, "  lv2:port [ lv2:symbol \"%s\" ; pset:value %s%s ] ;\n", symbol, text,
          strpbrk(text, ".e") ? "" : ".0");
}

static void write_preset(FILE* turtle, const FbmUserPreset* preset)
{
  const FbmPlugin* plugin = preset->plugin;
  write_identity(turtle, preset);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN && !(port->flags & FBM_TRIGGER) && !isnan(preset->values[i])) {
      write_value(turtle, port->symbol, preset->values[i]);
    }
  }
  fputs("  ", turtle);
  fbm_state_write_turtle(turtle, plugin, &preset->state);
  fputs(" .\n", turtle);
}

// The file gets its name only once it is whole.
static int save_file(const char* bundle, const char* name, Writer write,
                     const FbmUserPreset* preset)
{
  char path[PATH_MAX + 64];
  char draft[PATH_MAX + 64];
  snprintf(path, sizeof(path), "%s/%s", bundle, name);
  snprintf(draft, sizeof(draft), "%s/.%s.%ld", bundle, name, (long)getpid());
  FILE* turtle = fopen(draft, "w");
  if (!turtle) {
    return errno;
  }
  write(turtle, preset);
  int error = fflush(turtle) != 0 ? errno : ferror(turtle) ? EIO : 0;
  if (fclose(turtle) != 0 && !error) {
    error = errno;
  }
  if (!error && rename(draft, path) != 0) {
    error = errno;
  }
  if (error) {
    unlink(draft);
  }
  return error;
}

static int make_folder(const char* path)
{
  return mkdir(path, FOLDER_MODE) == 0 || errno == EEXIST ? 0 : errno;
}

static int save_bundle(const FbmUserPreset* preset, const char* bundle)
{
  char parent[PATH_MAX];
  snprintf(parent, sizeof(parent), "%.*s", (int)(strrchr(bundle, '/') - bundle), bundle);
  int error = make_folder(parent);
  error = error ? error : make_folder(bundle);
  error = error ? error : save_file(bundle, FBM_USER_PRESET_FILE, write_preset, preset);
  error = error ? error : save_file(bundle, "manifest.ttl", write_manifest, preset);
  if (error) {
    rmdir(bundle); // if it is empty: hosts complain of a bundle with no manifest
  }
  return error;
}

int fbm_user_preset_save(const FbmUserPreset* preset, const char* bundle)
{
  // Turtle needs a decimal point. uselocale() changes only this thread, so the host is unaffected.
  const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain) {
    return ENOMEM;
  }
  const locale_t previous = uselocale(plain);
  const int error = save_bundle(preset, bundle);
  uselocale(previous);
  freelocale(plain);
  return error;
}
