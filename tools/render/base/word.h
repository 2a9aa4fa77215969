// A short text that is passed by value, so that nobody has to free it.
#ifndef FBM_RENDER_WORD_H
#define FBM_RENDER_WORD_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum {
  FBM_WORD_SIZE = 128
};

typedef struct {
  char text[FBM_WORD_SIZE];
} FbmWord;

/// Cuts `text` at the first `mark`. `after` is null if there is none. If what comes before it is
/// too long for a word, the word is empty and the result false.
static inline bool fbm_split(const char* text, const char* mark, FbmWord* before,
                             const char** after)
{
  const char* found = strstr(text, mark);
  const size_t length = found ? (size_t)(found - text) : strlen(text);
  const bool fits = length < sizeof(before->text);
  snprintf(before->text, sizeof(before->text), "%.*s", fits ? (int)length : 0, text);
  *after = found ? found + strlen(mark) : NULL;
  return fits;
}

#endif
