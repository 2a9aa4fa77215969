// All the presets of one plugin, the factory's and the user's. The files are read a few at a time,
// so that a window opens at once however many there are.
#ifndef FBM_UI_PRESETS_LIBRARY_H
#define FBM_UI_PRESETS_LIBRARY_H

#include "ui/presets/bundles.h"
#include "ui/presets/preset.h"

typedef struct {
  const FbmPlugin* plugin;
  FbmModelPool* models;
  char* own_bundle; // the plugin's; the factory presets are beside it

  FbmBundleList bundles;
  size_t bundles_read;
  bool is_listed;

  FbmLibraryPreset* presets; // once complete: the factory's first, by bank and then by name
  size_t count;
  size_t capacity;
  uint32_t revision; // rises each time that the library becomes complete

  size_t skipped_count;
  char first_skipped[256]; // its bundle's name, and why
} FbmLibrary;

/// Reads nothing yet. `own_bundle` may be null.
void fbm_library_init(FbmLibrary* library, const FbmPlugin* plugin, FbmModelPool* models,
                      const char* own_bundle);

void fbm_library_free(FbmLibrary* library);

static inline bool fbm_library_is_complete(const FbmLibrary* library)
{
  return library->is_listed && library->bundles_read == library->bundles.count;
}

/// Reads a few milliseconds' worth of files, if any are left.
void fbm_library_read_some(FbmLibrary* library);

/// Makes the library complete. If any file has changed, it reads them all again, and pointers to
/// the presets are no longer valid.
void fbm_library_refresh(FbmLibrary* library);

/// Returns the preset with this id, or null.
const FbmLibraryPreset* fbm_library_find(const FbmLibrary* library, int32_t id);

#endif
