// The rows of the preset list: the presets of one bank or of all that match what was typed.
#ifndef FBM_UI_PRESETS_FILTER_H
#define FBM_UI_PRESETS_FILTER_H

#include "ui/presets/library.h"

enum {
  FBM_MAX_BANKS = 64
};

typedef struct {
  const char* name;
  size_t match_count; // of its presets that match the words
} FbmPresetBank;

/// Starts as all zeros. It points into the library, and must be updated after that is refreshed.
typedef struct {
  FbmPresetBank banks[FBM_MAX_BANKS]; // the first is "All"
  size_t bank_count;
  const FbmLibraryPreset** rows;
  size_t row_count;
} FbmPresetFilter;

/// Lists the presets of a bank that have every one of the words in their name, bank or description.
/// A preset that is named just so comes first, and then those with the words in their names.
void fbm_preset_filter_update(FbmPresetFilter* filter, const FbmLibrary* library, size_t bank,
                              const char* words);

void fbm_preset_filter_free(FbmPresetFilter* filter);

#endif
