#include "render/presets/save.h"

#include "render/base/spelling.h"
#include "render/base/text.h"
#include "render/cli/controls.h"
#include "render/files/output.h"
#include "render/presets/preset.h"

#include <lv2/presets/presets.h>
#include <lv2/state/state.h>

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PRESET_FILE "preset.ttl"

enum {
  MAX_NAME_BYTES = 100,
  FOLDER_MODE = 0777
};

FbmStatus fbm_preset_check_name(const FbmBatchSpec* spec)
{
  const char* name = spec->options->save_preset;
  if (strlen(name) > MAX_NAME_BYTES || !fbm_is_utf8(name)) {
    return FBM_REFUSE("--save-preset: a name must be UTF-8, of at most %d bytes", MAX_NAME_BYTES);
  }
  FbmPresets presets = {0};
  FbmStatus status = fbm_preset_list(&presets, spec->world, NULL);
  for (size_t i = 0; i < presets.count && !status; ++i) {
    const FbmPresetEntry* entry = &presets.entries[i];
    const char* uri = lilv_node_as_string(entry->uri);
    if (strncmp(uri, FBM_URI_PREFIX, strlen(FBM_URI_PREFIX)) == 0 &&
        fbm_spelling_offer(&(FbmSpelling){.typed = name}, entry->label)) {
      status = FBM_REFUSE("--save-preset: '%s' is a factory preset; choose another name", name);
    }
  }
  fbm_presets_clear(&presets);
  return status;
}

static void write_identity(FILE* turtle, const FbmJob* job)
{
  fprintf(turtle,
          "@prefix lv2: <" LV2_CORE_PREFIX "> .\n@prefix pset: <" LV2_PRESETS_PREFIX "> .\n"
          "@prefix rdfs: <" LILV_NS_RDFS "> .\n@prefix state: <" LV2_STATE_PREFIX "> .\n"
          "@prefix xsd: <" LILV_NS_XSD "> .\n\n"
          "<" PRESET_FILE ">\n  a pset:Preset ;\n  lv2:appliesTo <%s> ;\n  rdfs:label \"",
          job->spec->plugin->uri);
  for (const char* letter = job->options->save_preset; *letter; ++letter) {
    const unsigned char byte = (unsigned char)*letter;
    fprintf(turtle, iscntrl(byte) || byte == '"' || byte == '\\' ? "\\u%04X" : "%c", byte);
  }
  fputs("\" ;\n", turtle);
}

static void write_manifest(FILE* turtle, const FbmJob* job)
{
  write_identity(turtle, job);
  fputs("  rdfs:seeAlso <" PRESET_FILE "> .\n", turtle);
}

// A seed that was not chosen stays at "auto", and the state says which one is meant.
static void write_preset(FILE* turtle, const FbmJob* job)
{
  const FbmPlugin* plugin = job->spec->plugin;
  write_identity(turtle, job);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    const bool is_unchosen = strcmp(port->symbol, "seed") == 0 && !job->options->seed;
    if (port->kind == FBM_CONTROL_IN && !(port->flags & FBM_TRIGGER)) {
      const FbmWord value =
          fbm_float_word(is_unchosen ? job->spec->values[i] : job->controls.values[i]);
      fprintf(turtle, "  lv2:port [ lv2:symbol \"%s\" ; pset:value %s%s ] ;\n", port->symbol,
              value.text, strpbrk(value.text, ".e") ? "" : ".0");
    }
  }
  const FbmPresetState state = {.seed = job->format.seed,
                                .sound_version = job->spec->sound_version,
                                .model = job->spec->model.bytes,
                                .model_size = job->spec->model.size};
  fputs("  ", turtle);
  fbm_state_write_turtle(turtle, plugin, &state);
  fputs(" .\n", turtle);
}

static FbmStatus save_file(const char* bundle, const char* name,
                           void (*write_text)(FILE*, const FbmJob*), const FbmJob* job)
{
  char path[2 * PATH_MAX];
  snprintf(path, sizeof(path), "%s/%s", bundle, name);
  char* text = NULL;
  size_t size = 0;
  FILE* turtle = open_memstream(&text, &size);
  if (turtle) {
    write_text(turtle, job);
  }
  const FbmStatus status =
      turtle && fclose(turtle) == 0 ? fbm_output_save(path, text, size) : FBM_FAIL("out of memory");
  free(text);
  return status;
}

// Only letters and digits reach the file system. The number keeps different names apart.
static FbmStatus make_bundle(char bundle[PATH_MAX], const FbmJob* job)
{
  const char* home = getenv("HOME");
  if (!home || !*home || strlen(home) > PATH_MAX / 2) {
    return FBM_FAIL("--save-preset: presets go in ~/.lv2, and HOME names no folder");
  }
  const char* name = job->options->save_preset;
  FbmWord plain = {""};
  for (size_t i = 0; name[i]; ++i) {
    plain.text[i] = isalnum((unsigned char)name[i]) ? name[i] : '_';
  }
  const int length = snprintf(bundle, PATH_MAX, "%s/.lv2", home);
  if (mkdir(bundle, FOLDER_MODE) == 0 || errno == EEXIST) {
    snprintf(bundle + length, (size_t)(PATH_MAX - length), "/fbm-%s-%s-%08x.lv2",
             job->spec->plugin->id, plain.text,
             (uint32_t)(fbm_random_share(0, name, 0) * UINT32_MAX));
    if (mkdir(bundle, FOLDER_MODE) == 0 || errno == EEXIST) {
      return FBM_DONE;
    }
  }
  return FBM_FAIL("--save-preset: cannot make the folder '%s': %s", bundle, strerror(errno));
}

FbmStatus fbm_preset_save(const FbmJob* job)
{
  char bundle[PATH_MAX];
  FbmStatus status = make_bundle(bundle, job);
  if (status) {
    return status;
  }
  status = save_file(bundle, PRESET_FILE, write_preset, job);
  status = status ? status : save_file(bundle, "manifest.ttl", write_manifest, job);
  if (status) {
    rmdir(bundle); // if it is empty: hosts complain of a bundle with no manifest
    return status;
  }
  if (fbm_automation_moves(&job->controls)) {
    fbm_report("warning: a preset holds no sweeps, so it has the first value of each");
  }
  if (!job->options->is_quiet) {
    fbm_report("saved the preset in '%s'", bundle);
  }
  return FBM_DONE;
}
