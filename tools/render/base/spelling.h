// Words as people type them: the nearest valid word to a misspelt one, and other checks.
#ifndef FBM_RENDER_SPELLING_H
#define FBM_RENDER_SPELLING_H

#include "render/base/word.h"

#include <stdbool.h>
#include <stddef.h>

/// Start with only `typed` set, and offer each right word.
typedef struct {
  const char* typed;
  const char* nearest; // null until a word is offered
  size_t distance;     // in edits; 0 if `nearest` is the word typed
} FbmSpelling;

/// Keeps `word`, which must outlive `spelling`, if it is the nearest so far. Returns whether it is
/// the word typed. Letter case does not count, and '-', '_' and a space are alike.
bool fbm_spelling_offer(FbmSpelling* spelling, const char* word);

/// Whether the nearest word is near enough to be a likely typing mistake.
bool fbm_spelling_is_close(const FbmSpelling* spelling);

/// Whether a name has an ending such as ".png", in any letter case.
bool fbm_ends_in(const char* path, const char* ending);

#endif
