// Notes by number or by name, where C4 is middle C and 60; and lists of MIDI channels.
#include "render/cli/values.h"

#include "render/midi/song.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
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

FbmStatus fbm_read_midi_channels(const FbmFlag* flag, const char* text, void* field)
{
  uint32_t channels = 0;
  for (const char* rest = text; rest;) {
    FbmWord range;
    FbmWord from;
    const char* to = NULL;
    fbm_split(rest + strspn(rest, " "), ",", &range, &rest);
    fbm_split(range.text, "-", &from, &to);
    uint32_t first = 0;
    uint32_t last = 0;
    if (!fbm_parse_whole(from.text, 1, FBM_MIDI_CHANNELS, &first) ||
        !fbm_parse_whole(to ? to : from.text, first, FBM_MIDI_CHANNELS, &last)) {
      return FBM_REFUSE("--%s: '%s' is not a list of channels from 1 to 16; write it like 1-9,11",
                        flag->name, text);
    }
    channels |= (1U << last) - (1U << (first - 1));
  }
  *(uint16_t*)field = (uint16_t)channels;
  return FBM_DONE;
}

FbmWord fbm_midi_channels_word(uint16_t channels)
{
  FbmWord list = {""};
  for (uint32_t first = 0, end = 0; first < FBM_MIDI_CHANNELS; first = end + 1) {
    for (end = first; (uint32_t)channels >> end & 1U;) {
      ++end;
    }
    const size_t used = strlen(list.text);
    if (end > first) { // "%.0u" prints nothing for 0
      snprintf(list.text + used, sizeof(list.text) - used, "%s%u%s%.0u", used ? "," : "", first + 1,
               end > first + 1 ? "-" : "", end > first + 1 ? end : 0);
    }
  }
  return list;
}
