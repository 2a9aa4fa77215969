// Notes by number or by name. C4 is middle C, which is 60.
#include "render/cli/values.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
  HIGHEST_NOTE = 127
};

static bool parse_note(const char* text, uint8_t* note)
{
  static const char scale[] = "c d ef g a b";
  const char* letter = isalpha((unsigned char)*text) ? strchr(scale, tolower(*text)) : NULL;
  double semitones = 0.0;
  if (letter) {
    const int accidental = (text[1] == '#') - (text[1] == 'b');
    semitones = (double)(letter - scale + accidental);
    text += accidental ? 2 : 1;
  }
  double number = 0.0;
  const char* rest = fbm_scan_number(text, &number);
  const double key = letter ? 12.0 * (number + 1.0) + semitones : number;
  if (!rest || *rest || number != floor(number) || key < 0.0 || key > HIGHEST_NOTE) {
    return false;
  }
  *note = (uint8_t)key;
  return true;
}

static bool add_note(FbmChord* chord, const char* text)
{
  FbmWord first;
  const char* second = NULL;
  uint8_t from = 0;
  uint8_t to = 0;
  fbm_split(text, "~", &first, &second);
  if (!parse_note(first.text, &from) || !parse_note(second ? second : text, &to)) {
    return false;
  }
  chord->lowest[chord->count] = from < to ? from : to;
  chord->highest[chord->count++] = from < to ? to : from;
  return true;
}

FbmStatus fbm_read_notes(const FbmFlag* flag, const char* text, void* field)
{
  FbmChord* chord = field;
  for (const char* rest = text; rest;) {
    FbmWord note;
    fbm_split(rest, ",", &note, &rest);
    if (chord->count == FBM_MAX_NOTES) {
      return FBM_REFUSE("--%s: a chord has at most %d notes", flag->name, FBM_MAX_NOTES);
    }
    if (!add_note(chord, note.text)) {
      return FBM_REFUSE("--%s: '%s' is not a note; use 0 to 127, or a name from C-1 to G9 such "
                        "as A4, F#3 or Bb2",
                        flag->name, *note.text ? note.text : text);
    }
  }
  return FBM_DONE;
}
