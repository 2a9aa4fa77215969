#include "ui/presets/bundles.h"

#include "ui/hash.h"

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define USUAL_LV2_PATH "/usr/local/lib/lv2:/usr/lib/lv2:/usr/local/lib64/lv2:/usr/lib64/lv2"

enum {
  MAX_FOLDERS = 64
};

typedef struct {
  FbmBundleList list;
  size_t folder_count;
  uint64_t folders[MAX_FOLDERS]; // hashes of those already listed
} Search;

// Every program that saves a preset writes its manifest too.
static void add_bundle(FbmBundleList* list, const char* folder, const char* name)
{
  char path[2 * PATH_MAX];
  const int length = snprintf(path, sizeof(path), "%s/%s/manifest.ttl", folder, name);
  struct stat manifest;
  if (name[0] == '.' || stat(path, &manifest) != 0) {
    return;
  }
  const int64_t facts[] = {manifest.st_mtim.tv_sec, manifest.st_mtim.tv_nsec, manifest.st_size,
                           (int64_t)manifest.st_ino};
  uint64_t hash = fbm_hash_text(path);
  for (size_t i = 0; i < sizeof(facts) / sizeof(facts[0]); ++i) {
    hash = fbm_random_bits(hash, (uint64_t)facts[i]);
  }
  list->stamp += hash;
  if (list->count == list->capacity) {
    char** paths = realloc(list->paths, (2 * list->capacity + 16) * sizeof(char*));
    if (!paths) {
      return;
    }
    list->paths = paths;
    list->capacity = 2 * list->capacity + 16;
  }
  list->paths[list->count] = strndup(path, (size_t)length - strlen("/manifest.ttl"));
  list->count += list->paths[list->count] != NULL;
}

static bool is_new_folder(Search* search, const char* folder)
{
  const uint64_t hash = fbm_hash_text(folder);
  for (size_t i = 0; i < search->folder_count; ++i) {
    if (search->folders[i] == hash) {
      return false;
    }
  }
  if (search->folder_count < MAX_FOLDERS) {
    search->folders[search->folder_count++] = hash;
  }
  return true;
}

static void add_folder(Search* search, const char* path)
{
  char folder[PATH_MAX];
  DIR* listing = realpath(path, folder) && is_new_folder(search, folder) ? opendir(folder) : NULL;
  if (!listing) {
    return;
  }
  for (const struct dirent* entry = readdir(listing); entry; entry = readdir(listing)) {
    add_bundle(&search->list, folder, entry->d_name);
  }
  closedir(listing);
}

static void add_folders(Search* search, const char* paths)
{
  const char* home = getenv("HOME");
  for (const char* entry = paths; *entry; entry += strspn(entry, ":")) {
    const bool is_in_home = home && *entry == '~';
    entry += is_in_home ? 1 : 0;
    const int length = (int)strcspn(entry, ":");
    char path[PATH_MAX];
    snprintf(path, sizeof(path), "%s%.*s", is_in_home ? home : "", length, entry);
    add_folder(search, path);
    entry += length;
  }
}

FbmBundleList fbm_bundles_list(const char* own_bundle)
{
  Search search = {0};
  if (own_bundle && *own_bundle) {
    char parent[PATH_MAX];
    snprintf(parent, sizeof(parent), "%s/..", own_bundle);
    add_folder(&search, parent);
  }
  const char* lv2_path = getenv("LV2_PATH");
  add_folders(&search, "~/.lv2");
  add_folders(&search, lv2_path ? lv2_path : USUAL_LV2_PATH);
  return search.list;
}

void fbm_bundles_free(FbmBundleList* list)
{
  for (size_t i = 0; i < list->count; ++i) {
    free(list->paths[i]);
  }
  free(list->paths);
  *list = (FbmBundleList){0};
}
