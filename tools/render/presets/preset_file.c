#include "render/presets/preset_file.h"

#include "render/base/spelling.h"
#include "render/presets/carla.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <serd/serd.h>

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MANIFEST "manifest.ttl"

// The parser recurses into each blank node and list, and a deep nest would overflow the stack.
enum {
  MAX_BRACKETS = 2000
};

// lilv takes what it can from a damaged file, and must be told the preset's URI. A first pass
// finds the damage and the URI, and a second the controls of that preset.
typedef struct {
  SerdEnv* names;
  const char* wanted_uri; // or null
  char uri[4 * PATH_MAX]; // of the wanted preset if it was met, or else of the last one
  unsigned preset_count;
  unsigned depth;      // of blank nodes
  unsigned list_count; // the parser does not say where one ends
  bool is_too_deep;
  unsigned damaged_line;                   // 0 if none
  FbmPortValues* ports;                    // null in the first pass
  FbmWord port_nodes[FBM_MAX_PORT_VALUES]; // the name that the parser gave each of them
} Scan;

static SerdStatus note_base(void* handle, const SerdNode* uri)
{
  return serd_env_set_base_uri(((Scan*)handle)->names, uri);
}

static SerdStatus note_prefix(void* handle, const SerdNode* name, const SerdNode* uri)
{
  return serd_env_set_prefix(((Scan*)handle)->names, name, uri);
}

static SerdStatus note_error(void* handle, const SerdError* error)
{
  Scan* scan = handle;
  scan->damaged_line = scan->damaged_line ? scan->damaged_line : error->line;
  return SERD_SUCCESS;
}

static SerdStatus note_end(void* handle, const SerdNode* node)
{
  (void)node;
  Scan* scan = handle;
  scan->depth -= scan->depth > 0;
  return SERD_SUCCESS;
}

static bool is_wanted(const Scan* scan)
{
  return scan->wanted_uri && strcmp(scan->uri, scan->wanted_uri) == 0;
}

static bool lacks_prefix(const Scan* scan, const SerdNode* node)
{
  SerdChunk prefix;
  SerdChunk suffix;
  return node && node->type == SERD_CURIE &&
         serd_env_expand(scan->names, node, &prefix, &suffix) != SERD_SUCCESS;
}

// To Turtle, 0,8 is the two values 0 and 8. They are joined again.
static void note_port(Scan* scan, const char* subject, const char* property, const char* object)
{
  FbmPortValues* ports = scan->ports;
  if (strcmp(property, LV2_CORE__port) == 0 && strcmp(subject, scan->uri) == 0 &&
      fbm_port_values_add(ports)) {
    snprintf(scan->port_nodes[ports->count - 1].text, sizeof(FbmWord), "%s", object);
  }
  for (uint32_t i = 0; i < ports->count; ++i) {
    FbmPortValue* entry = &ports->entries[i];
    char* text = strcmp(scan->port_nodes[i].text, subject) != 0 ? NULL
                 : strcmp(property, LV2_CORE__symbol) == 0      ? entry->symbol.text
                 : strcmp(property, LV2_PRESETS__value) == 0    ? entry->value.text
                                                                : NULL;
    if (text) {
      const size_t used = strlen(text);
      snprintf(text + used, sizeof(FbmWord) - used, "%s%s", used ? "," : "", object);
    }
  }
}

static SerdStatus note_statement(void* handle, SerdStatementFlags flags, const SerdNode* graph,
                                 const SerdNode* subject, const SerdNode* predicate,
                                 const SerdNode* object, const SerdNode* datatype,
                                 const SerdNode* language)
{
  (void)graph, (void)language;
  Scan* scan = handle;
  scan->depth += (flags & SERD_ANON_S_BEGIN ? 1U : 0U) + (flags & SERD_ANON_O_BEGIN ? 1U : 0U);
  scan->list_count += flags & (SERD_LIST_S_BEGIN | SERD_LIST_O_BEGIN) ? 1U : 0U;
  scan->is_too_deep |= scan->depth + scan->list_count > MAX_BRACKETS;
  if (scan->is_too_deep) {
    return SERD_ERR_BAD_SYNTAX;
  }
  if (lacks_prefix(scan, subject) || lacks_prefix(scan, predicate) || lacks_prefix(scan, object) ||
      lacks_prefix(scan, datatype)) {
    return SERD_ERR_BAD_CURIE;
  }
  SerdNode property = serd_env_expand_node(scan->names, predicate);
  SerdNode owner = serd_env_expand_node(scan->names, subject);
  const bool is_preset =
      property.buf && owner.buf && strcmp((const char*)property.buf, LV2_CORE__appliesTo) == 0;
  if (scan->ports && property.buf) {
    note_port(scan, (const char*)(owner.buf ? owner.buf : subject->buf), (const char*)property.buf,
              (const char*)object->buf);
  } else if (is_preset && !is_wanted(scan) && strcmp(scan->uri, (const char*)owner.buf) != 0) {
    snprintf(scan->uri, sizeof(scan->uri), "%s", (const char*)owner.buf);
    ++scan->preset_count;
  }
  serd_node_free(&owner);
  serd_node_free(&property);
  return SERD_SUCCESS;
}

static bool scan_file(Scan* scan, FILE* file, const char* absolute_path)
{
  SerdNode base = serd_node_new_file_uri((const uint8_t*)absolute_path, NULL, NULL, true);
  scan->names = serd_env_new(&base);
  scan->depth = scan->list_count = 0;
  SerdReader* reader =
      serd_reader_new(SERD_TURTLE, scan, NULL, note_base, note_prefix, note_statement, note_end);
  serd_reader_set_strict(reader, true);
  serd_reader_set_error_sink(reader, note_error, scan);
  const SerdStatus status = serd_reader_read_file_handle(reader, file, base.buf);
  serd_reader_free(reader);
  serd_env_free(scan->names);
  serd_node_free(&base);
  return status <= SERD_FAILURE && !scan->damaged_line; // "failure" only means an empty file
}

static FbmStatus read_turtle(FbmPreset* preset, FbmWorld* world, FILE* file, const char* path,
                             const char* uri)
{
  Scan scan = {.wanted_uri = uri};
  if (!scan_file(&scan, file, path)) {
    if (scan.is_too_deep) {
      return FBM_REFUSE("%s: '%s' has too many nested brackets to be a preset", preset->flag, path);
    }
    return scan.damaged_line
               ? FBM_REFUSE("%s: '%s' is not valid Turtle, at line %u", preset->flag, path,
                            scan.damaged_line)
               : FBM_REFUSE("%s: '%s' uses a prefix that it does not declare", preset->flag, path);
  }
  if (scan.preset_count > 1 && !is_wanted(&scan)) {
    return FBM_REFUSE("%s: '%s' holds several presets; put its bundle in LV2_PATH, and name one",
                      preset->flag, path);
  }
  if (scan.preset_count > 0) {
    scan.ports = &preset->written;
    rewind(file);
    scan_file(&scan, file, path);
    LilvNode* subject = lilv_new_uri(world->lilv, scan.uri);
    preset->state = lilv_state_new_from_file(world->lilv, &world->map, subject, path);
    lilv_node_free(subject);
  } else if (uri) { // only its manifest says what it applies to
    LilvNode* subject = lilv_new_uri(world->lilv, uri);
    lilv_world_load_resource(world->lilv, subject);
    preset->state = lilv_state_new_from_world(world->lilv, &world->map, subject);
    lilv_node_free(subject);
  }
  return preset->state ? FBM_DONE : FBM_REFUSE("%s: '%s' holds no LV2 preset", preset->flag, path);
}

static int is_preset_file(const struct dirent* entry)
{
  return fbm_ends_in(entry->d_name, ".ttl") && strcmp(entry->d_name, MANIFEST) != 0;
}

// Returns how many presets the bundle holds, and appends the first one's name to `path`.
static int enter_bundle(char path[PATH_MAX])
{
  struct dirent** entries = NULL;
  const int count = scandir(path, &entries, is_preset_file, alphasort);
  if (count > 0) {
    const size_t used = strlen(path);
    snprintf(path + used, PATH_MAX - used, "/%s", entries[0]->d_name);
  }
  for (int i = 0; i < count; ++i) {
    free(entries[i]);
  }
  free(entries);
  return count;
}

FbmStatus fbm_preset_file_read(FbmPreset* preset, FbmWorld* world, const char* path,
                               const char* uri)
{
  char absolute[PATH_MAX];
  struct stat facts;
  const bool exists = realpath(path, absolute) && stat(absolute, &facts) == 0;
  const bool is_manifest = exists && !uri && strcmp(strrchr(absolute, '/'), "/" MANIFEST) == 0;
  if (is_manifest) { // it only points to the values
    *strrchr(absolute, '/') = '\0';
  }
  if (exists && (is_manifest || S_ISDIR(facts.st_mode)) && enter_bundle(absolute) != 1) {
    return FBM_REFUSE("%s: '%s' is not a bundle of one preset; name the preset's own .ttl file",
                      preset->flag, path);
  }
  FILE* file = exists ? fopen(absolute, "r") : NULL;
  if (!file) {
    return FBM_REFUSE("%s: cannot read '%s': %s", preset->flag, path, strerror(errno));
  }
  const FbmStatus status = fbm_ends_in(path, ".carxs")
                               ? fbm_carla_read(preset, world, file, path)
                               : read_turtle(preset, world, file, absolute, uri);
  fclose(file);
  return status;
}
