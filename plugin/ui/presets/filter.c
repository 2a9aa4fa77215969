#include "ui/presets/filter.h"

#include "ui/utf8.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
  RANK_SAME_NAME,
  RANK_IN_NAME,
  RANK_ELSEWHERE,
  RANK_NO_MATCH,
} Rank;

static Rank rank_of(const FbmLibraryPreset* preset, const char* words)
{
  Rank rank = fbm_utf8_compare(preset->name, words) == 0 ? RANK_SAME_NAME : RANK_IN_NAME;
  for (const char* word = words + strspn(words, " "); *word; word += strspn(word, " ")) {
    const size_t length = strcspn(word, " ");
    if (!fbm_utf8_contains(preset->name, word, length)) {
      if (!fbm_utf8_contains(preset->bank, word, length) &&
          !fbm_utf8_contains(preset->description, word, length)) {
        return RANK_NO_MATCH;
      }
      rank = RANK_ELSEWHERE;
    }
    word += length;
  }
  return rank;
}

// Returns the bank's index, after adding it if it is new; 0, for "All", if there is no room.
static size_t find_bank(FbmPresetFilter* filter, const char* name)
{
  for (size_t i = filter->bank_count - 1; i > 0; --i) {
    if (fbm_utf8_compare(filter->banks[i].name, name) == 0) {
      return i;
    }
  }
  if (filter->bank_count == FBM_MAX_BANKS) {
    return 0;
  }
  filter->banks[filter->bank_count] = (FbmPresetBank){name, 0};
  return filter->bank_count++;
}

void fbm_preset_filter_update(FbmPresetFilter* filter, const FbmLibrary* library, size_t bank,
                              const char* words)
{
  free(filter->rows);
  filter->rows = calloc(library->count + 1, sizeof(const FbmLibraryPreset*));
  filter->row_count = 0;
  filter->banks[0] = (FbmPresetBank){"All", 0};
  filter->bank_count = 1;
  for (Rank rank = 0; rank < RANK_NO_MATCH && filter->rows; ++rank) {
    for (size_t i = 0; i < library->count; ++i) {
      const FbmLibraryPreset* preset = &library->presets[i];
      const size_t own_bank = find_bank(filter, preset->bank);
      if (rank_of(preset, words) != rank) {
        continue;
      }
      ++filter->banks[0].match_count;
      filter->banks[own_bank].match_count += own_bank > 0;
      if (bank == 0 || bank == own_bank) {
        filter->rows[filter->row_count++] = preset;
      }
    }
  }
}

void fbm_preset_filter_free(FbmPresetFilter* filter)
{
  free(filter->rows);
}
