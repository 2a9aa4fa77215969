#include "render/base/spelling.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

static int fold(char letter)
{
  return letter == '_' || letter == ' ' ? '-' : tolower((unsigned char)letter);
}

static size_t least(size_t a, size_t b)
{
  return a < b ? a : b;
}

// Damerau's distance: an edit adds, drops or changes a letter, or swaps two neighbours.
static size_t count_edits(const char* a, const char* b)
{
  const size_t a_length = strnlen(a, FBM_WORD_SIZE);
  const size_t b_length = strnlen(b, FBM_WORD_SIZE);
  size_t rows[3][FBM_WORD_SIZE + 1] = {{0}};
  for (size_t i = 0; i <= a_length; ++i) {
    size_t* row = rows[i % 3];
    const size_t* above = rows[(i + 2) % 3];
    const size_t* two_above = rows[(i + 1) % 3];
    for (size_t j = 0; j <= b_length; ++j) {
      if (i == 0 || j == 0) {
        row[j] = i + j;
        continue;
      }
      const size_t change = fold(a[i - 1]) == fold(b[j - 1]) ? 0 : 1;
      row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + change);
      if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) && fold(a[i - 2]) == fold(b[j - 1])) {
        row[j] = least(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return rows[a_length % 3][b_length];
}

static bool abbreviates(const char* typed, const char* word)
{
  size_t shared = 0;
  while (typed[shared] && fold(typed[shared]) == fold(word[shared])) {
    ++shared;
  }
  return shared >= 3 && !typed[shared] && word[shared];
}

bool fbm_spelling_offer(FbmSpelling* spelling, const char* word)
{
  const size_t distance =
      abbreviates(spelling->typed, word) ? 1 : count_edits(spelling->typed, word);
  if (!spelling->nearest || distance < spelling->distance) {
    spelling->nearest = word;
    spelling->distance = distance;
  }
  return distance == 0;
}

bool fbm_spelling_is_close(const FbmSpelling* spelling)
{
  return spelling->nearest && 2 * spelling->distance <= strlen(spelling->typed);
}

bool fbm_ends_in(const char* path, const char* ending)
{
  const char* dot = strrchr(path, '.');
  return dot && strcasecmp(dot, ending) == 0;
}
