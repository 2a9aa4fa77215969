#include "ui/presets/library.h"

#include "ui/hash.h"
#include "ui/utf8.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <serd/serd.h>

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#define RDF_TYPE "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"

// Work is counted in statements parsed, of which this many take about ten milliseconds.
enum {
  WORK_PER_CALL = 20000,
  WORK_PER_FILE = 40,
};

typedef struct {
  FbmLibrary* library;
  const char* path;
  FbmTriples manifest;
  FbmTriples file;
  uint64_t file_uri_hash; // presets may share a file, which is then read once
  size_t work;
} Bundle;

void fbm_library_init(FbmLibrary* library, const FbmPlugin* plugin, FbmModelPool* models,
                      const char* own_bundle)
{
  *library = (FbmLibrary){
      .plugin = plugin, .models = models, .own_bundle = own_bundle ? strdup(own_bundle) : NULL};
}

void fbm_library_free(FbmLibrary* library)
{
  fbm_bundles_free(&library->bundles);
  free(library->presets);
  free(library->own_bundle);
}

static void skip(const Bundle* bundle, const char* reason)
{
  FbmLibrary* library = bundle->library;
  if (library->skipped_count++ == 0) {
    char note[2 * sizeof(library->first_skipped)];
    snprintf(note, sizeof(note), "%.160s: %s", strrchr(bundle->path, '/') + 1, reason);
    fbm_utf8_copy_line(library->first_skipped, sizeof(library->first_skipped), note);
  }
}

// Returns the place for one more preset, or null if memory runs out.
static FbmLibraryPreset* make_room(FbmLibrary* library)
{
  if (library->count == library->capacity) {
    const size_t capacity = 2 * library->capacity + 64;
    FbmLibraryPreset* presets = realloc(library->presets, capacity * sizeof(FbmLibraryPreset));
    if (!presets) {
      return NULL;
    }
    library->presets = presets;
    library->capacity = capacity;
  }
  return &library->presets[library->count];
}

static bool is_known(const FbmLibrary* library, uint64_t uri_hash)
{
  for (size_t i = 0; i < library->count; ++i) {
    if (library->presets[i].uri_hash == uri_hash) {
      return true;
    }
  }
  return false;
}

// Returns null, or why the preset cannot be used.
static const char* read_preset(Bundle* bundle, uint64_t uri_hash)
{
  FbmLibrary* library = bundle->library;
  const char* file_uri = fbm_triples_text(&bundle->manifest, uri_hash, FBM_RDFS "seeAlso");
  if (file_uri && fbm_hash_text(file_uri) != bundle->file_uri_hash) {
    bundle->file_uri_hash = fbm_hash_text(file_uri);
    fbm_triples_read(&bundle->file, file_uri);
    bundle->work += WORK_PER_FILE + bundle->file.count;
  }
  const FbmPresetSource source = {library->plugin, library->models, &bundle->manifest,
                                  file_uri ? &bundle->file : &bundle->manifest};
  FbmLibraryPreset* preset = make_room(library);
  if (source.file->fault[0] || !preset) {
    return preset ? source.file->fault : "memory ran out";
  }
  preset->is_factory = strcmp(strrchr(bundle->path, '/'), "/fbm-presets.lv2") == 0;
  const char* fault = fbm_preset_read(preset, &source, uri_hash);
  library->count += !fault;
  return fault;
}

// A bank also applies to a plugin.
static bool is_preset(const FbmTriples* manifest, uint64_t subject)
{
  const FbmTripleRange types = fbm_triples_find(manifest, subject, RDF_TYPE);
  for (size_t i = 0; i < types.count; ++i) {
    if (types.first[i].object == fbm_hash_text(LV2_PRESETS__Preset)) {
      return true;
    }
  }
  return false;
}

static void read_presets(Bundle* bundle)
{
  const uint64_t applies_to = fbm_hash_text(LV2_CORE__appliesTo);
  const uint64_t plugin = fbm_hash_text(bundle->library->plugin->uri);
  for (size_t i = 0; i < bundle->manifest.count; ++i) {
    const FbmTriple* triple = &bundle->manifest.items[i];
    if (triple->predicate == applies_to && triple->object == plugin &&
        is_preset(&bundle->manifest, triple->subject) &&
        !is_known(bundle->library, triple->subject)) {
      const char* fault = read_preset(bundle, triple->subject);
      if (fault) {
        skip(bundle, fault);
      }
    }
  }
}

static bool names_plugin(const char* text, const FbmPlugin* plugin)
{
  const char* at = strstr(text, plugin->uri);
  return at && at[strlen(plugin->uri)] != '-'; // not one whose id only begins with this one's
}

// Returns the work that it took. Most bundles are other plugins', and are not parsed.
static size_t read_bundle(FbmLibrary* library, const char* path)
{
  Bundle bundle = {.library = library, .path = path, .work = WORK_PER_FILE};
  char manifest_path[2 * PATH_MAX];
  snprintf(manifest_path, sizeof(manifest_path), "%s/manifest.ttl", path);
  char* text = fbm_read_text_file(manifest_path);
  if (text && strstr(text, FBM_URI_PREFIX)) {
    SerdNode uri = serd_node_new_file_uri((const uint8_t*)manifest_path, NULL, NULL, true);
    if (fbm_triples_parse(&bundle.manifest, text, (const char*)uri.buf)) {
      read_presets(&bundle);
    } else if (names_plugin(text, library->plugin)) {
      skip(&bundle, bundle.manifest.fault);
    }
    serd_node_free(&uri);
  }
  free(text);
  bundle.work += bundle.manifest.count;
  fbm_triples_clear(&bundle.manifest);
  fbm_triples_clear(&bundle.file);
  return bundle.work;
}

static int compare_presets(const void* one, const void* other)
{
  const FbmLibraryPreset* a = one;
  const FbmLibraryPreset* b = other;
  int order = b->is_factory - a->is_factory;
  order = order ? order : fbm_utf8_compare(a->bank, b->bank);
  order = order ? order : fbm_utf8_compare(a->name, b->name);
  return order ? order : (a->uri_hash > b->uri_hash) - (a->uri_hash < b->uri_hash);
}

static void start(FbmLibrary* library, FbmBundleList bundles)
{
  fbm_bundles_free(&library->bundles);
  library->bundles = bundles;
  library->is_listed = true;
  library->bundles_read = library->count = library->skipped_count = 0;
}

static void read_for(FbmLibrary* library, size_t max_work)
{
  for (size_t work = 0; work < max_work && !fbm_library_is_complete(library);) {
    work += read_bundle(library, library->bundles.paths[library->bundles_read++]);
  }
  if (fbm_library_is_complete(library)) {
    if (library->count > 0) {
      qsort(library->presets, library->count, sizeof(FbmLibraryPreset), compare_presets);
    }
    ++library->revision;
  }
}

void fbm_library_read_some(FbmLibrary* library)
{
  if (fbm_library_is_complete(library)) {
    return;
  }
  if (!library->is_listed) {
    start(library, fbm_bundles_list(library->own_bundle));
  }
  read_for(library, WORK_PER_CALL);
}

void fbm_library_refresh(FbmLibrary* library)
{
  FbmBundleList bundles = fbm_bundles_list(library->own_bundle);
  const bool changed = !library->is_listed || bundles.stamp != library->bundles.stamp;
  if (changed) {
    start(library, bundles);
  } else {
    fbm_bundles_free(&bundles);
  }
  if (changed || !fbm_library_is_complete(library)) {
    read_for(library, SIZE_MAX);
  }
}

const FbmLibraryPreset* fbm_library_find(const FbmLibrary* library, int32_t id)
{
  for (size_t i = 0; id != FBM_NO_PRESET && i < library->count; ++i) {
    if (library->presets[i].settings.numbers[FBM_NUMBER_PRESET] == id) {
      return &library->presets[i];
    }
  }
  return NULL;
}
