#include "render/base/spelling.h"

#include "render/base/text.h"

#include <ctype.h>
#include <locale.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <wctype.h>

/// A word's first characters, each in lower case.
typedef struct {
  uint32_t letters[FBM_WORD_SIZE];
  size_t length;
} Folded;

// The tool runs in the "C" locale, which knows the case only of ASCII letters.
static uint32_t lower_case(uint32_t letter)
{
  const locale_t unicode =
      letter < 0x80 ? (locale_t)0 : newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  if (!unicode) {
    return letter < 0x80 ? (uint32_t)tolower((int)letter) : letter;
  }
  const wint_t lower =
      towlower_l(towupper_l(letter, unicode), unicode); // Greek has two small sigmas
  freelocale(unicode);
  return lower;
}

static Folded fold(const char* text)
{
  Folded word = {.length = 0};
  while (*text && word.length < FBM_WORD_SIZE) {
    const uint32_t letter = fbm_next_character(&text);
    word.letters[word.length++] = letter == '_' || letter == ' ' ? '-' : lower_case(letter);
  }
  return word;
}

static size_t least(size_t a, size_t b)
{
  return a < b ? a : b;
}

// Damerau's distance: an edit adds, drops or changes a letter, or swaps two neighbours.
static size_t count_edits(const uint32_t* a, size_t a_length, const uint32_t* b, size_t b_length)
{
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
      const size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + change);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = least(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return rows[a_length % 3][b_length];
}

static bool abbreviates(const Folded* typed, const Folded* word)
{
  return typed->length >= 3 && typed->length < word->length &&
         memcmp(typed->letters, word->letters, typed->length * sizeof(uint32_t)) == 0;
}

bool fbm_spelling_offer(FbmSpelling* spelling, const char* word)
{
  const Folded typed = fold(spelling->typed);
  const Folded offered = fold(word);
  const size_t extra =
      typed.length > offered.length ? typed.length - offered.length : offered.length - typed.length;
  if (spelling->nearest && extra > 0 && extra >= spelling->distance &&
      !abbreviates(&typed, &offered)) {
    return false; // it takes at least that many edits
  }
  const size_t distance =
      abbreviates(&typed, &offered)
          ? 1
          : count_edits(typed.letters, typed.length, offered.letters, offered.length);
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
