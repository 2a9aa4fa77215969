#include "render/presets/bundles.h"

#include "ports/port.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

#define PLUGIN_BUNDLE "fbm.lv2"
#define PRESET_BUNDLE "fbm-presets.lv2"
#define USUAL_LV2_PATH "~/.lv2:/usr/local/lib/lv2:/usr/lib/lv2:/usr/local/lib64/lv2:/usr/lib64/lv2"

// Returns true to end the search.
typedef bool (*FolderVisitor)(FbmWorld* world, const char* folder);

static const char* lv2_path(void)
{
  const char* path = getenv("LV2_PATH");
  return path ? path : USUAL_LV2_PATH;
}

static bool search(const char* path, FbmWorld* world, FolderVisitor visit)
{
  const char* home = getenv("HOME");
  for (const char* entry = path; *entry; entry += strspn(entry, ":")) {
    const bool is_in_home = home && *entry == '~';
    entry += is_in_home ? 1 : 0;
    const int length = (int)strcspn(entry, ":");
    char folder[PATH_MAX];
    snprintf(folder, sizeof(folder), "%s%.*s", is_in_home ? home : "", length, entry);
    if (visit(world, folder)) {
      return true;
    }
    entry += length;
  }
  return false;
}

static bool load_own(FbmWorld* world, const char* folder)
{
  if (!fbm_world_load_bundle(world, folder, PLUGIN_BUNDLE)) {
    return false;
  }
  fbm_world_load_bundle(world, folder, PRESET_BUNDLE);
  return true;
}

// A chroot may have no /proc, but the kernel also tells the name that the tool was started by.
static bool find_executable(char path[PATH_MAX])
{
  // NOLINTNEXTLINE(performance-no-int-to-ptr): getauxval() has no other way to return a pointer
  const char* started_as = (const char*)getauxval(AT_EXECFN);
  return realpath("/proc/self/exe", path) || (started_as && realpath(started_as, path));
}

static bool load_beside_executable(FbmWorld* world, const char* relative_folder)
{
  char executable[PATH_MAX];
  if (!find_executable(executable)) {
    return false;
  }
  *strrchr(executable, '/') = '\0';
  char folder[2 * PATH_MAX];
  snprintf(folder, sizeof(folder), "%s/%s", executable, relative_folder);
  return load_own(world, folder);
}

FbmStatus fbm_bundles_load_own(FbmWorld* world)
{
  if (load_beside_executable(world, FBM_STAGED_LV2DIR) ||
      load_beside_executable(world, FBM_INSTALLED_LV2DIR) || search(lv2_path(), world, load_own)) {
    return FBM_DONE;
  }
  return FBM_FAIL("cannot find the bundle " PLUGIN_BUNDLE
                  "; install it, or name its folder in LV2_PATH");
}

static bool names_our_plugins(const char* folder, const char* bundle)
{
  char path[2 * PATH_MAX];
  snprintf(path, sizeof(path), "%s/%s/manifest.ttl", folder, bundle);
  FILE* manifest = fopen(path, "r");
  if (!manifest) {
    return false;
  }
  char* line = NULL;
  size_t capacity = 0;
  bool found = false;
  while (!found && getline(&line, &capacity, manifest) > 0) {
    found = strstr(line, FBM_URI_PREFIX) != NULL;
  }
  free(line);
  fclose(manifest);
  return found;
}

static bool load_saved(FbmWorld* world, const char* folder)
{
  DIR* listing = opendir(folder);
  if (!listing) {
    return false;
  }
  for (const struct dirent* entry = readdir(listing); entry; entry = readdir(listing)) {
    const char* name = entry->d_name;
    const bool is_other =
        name[0] != '.' && strcmp(name, PLUGIN_BUNDLE) != 0 && strcmp(name, PRESET_BUNDLE) != 0;
    if (is_other && names_our_plugins(folder, name)) {
      fbm_world_load_bundle(world, folder, name);
    }
  }
  closedir(listing);
  return false;
}

void fbm_bundles_load_saved(FbmWorld* world)
{
  search(lv2_path(), world, load_saved);
  search("~/.lv2", world, load_saved); // loading a bundle twice does no harm
}
