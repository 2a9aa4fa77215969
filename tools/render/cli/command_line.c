#include "render/cli/command_line.h"

#include "render/cli/controls.h"
#include "render/cli/flags.h"
#include "render/sources/input.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  FbmOptions* options;
  FbmOptions* layer; // the latest
  char* const* next; // the words not yet read, ending in null
} Parser;

// A negative number and "-" are values; what is plainly the next flag is not.
static bool is_value(const char* word)
{
  return word && !(word[0] == '-' && (word[1] == '-' || (fbm_flag_by_letter(word[1]) && !word[2])));
}

// The warning waits until the call is known to be right, so that an error stays a single line.
static void note_grouping(FbmOptions* options, FbmFlagMatch match, const char* value)
{
  const bool is_number = !match.flag || !match.flag->is_text;
  if (is_number && fbm_may_group_thousands(value) && options->grouped_count < FBM_MAX_GROUPED) {
    options->grouped[options->grouped_count++] =
        (FbmAssignment){match.flag ? match.flag->name : match.control->symbol, value};
  }
}

// `value` is what was joined to the flag, or null.
static FbmStatus apply(Parser* parser, FbmFlagMatch match, const char* value)
{
  const FbmPhrase name = fbm_flag_phrase(match.flag ? match.flag->name : match.control->symbol);
  if (match.flag && !match.flag->value_name) {
    return value ? FBM_REFUSE("%s takes no value", name.text)
                 : fbm_options_set(parser->options, match.flag, NULL);
  }
  if (!value && is_value(*parser->next)) {
    value = *parser->next++;
  }
  if (!value || !*value) {
    const FbmPhrase range = match.flag ? (FbmPhrase){""} : fbm_control_range(match.control);
    return FBM_REFUSE("%s needs a value: %s", name.text,
                      match.flag ? match.flag->help : range.text);
  }
  note_grouping(parser->options, match, value);
  if (match.flag && strcmp(match.flag->name, "add") == 0) {
    const FbmStatus status = fbm_options_add_layer(parser->options, &parser->layer);
    return status ? status : fbm_options_set(parser->layer, match.flag, value);
  }
  if (match.flag) {
    return fbm_options_set(match.flag->is_per_layer ? parser->layer : parser->options, match.flag,
                           value);
  }
  fbm_options_assign(parser->layer, match.control->symbol, value);
  return FBM_DONE;
}

static FbmPhrase name_in(const char* word)
{
  const char* start = word + (word[1] == '-' ? 2 : 1);
  FbmPhrase name;
  snprintf(name.text, sizeof(name.text), "%.*s", (int)strcspn(start, "="), start);
  return name;
}

// What other tools call a flag, where the nearest spelling would lead astray. Null if unknown.
static const char* translate(const char* name)
{
  static const char* const terms[][2] = {
      {"mono", "--channels 1"}, {"stereo", "--channels 2"},  {"volume", "--level"},
      {"length", "--duration"}, {"time", "--duration"},      {"seconds", "--duration"},
      {"samplerate", "--rate"}, {"sample-rate", "--rate"},   {"bit-depth", "--bits"},
      {"lufs", "--normalize"},  {"loudness", "--normalize"}, {"limit", "--ceiling"},
      {"bpm", "--tempo"},       {"rms", "--normalize"},      {"metadata", "--tag"},
      {"title", "--tag"},
  };
  for (size_t i = 0; i < sizeof(terms) / sizeof(terms[0]); ++i) {
    if (fbm_spelling_offer(&(FbmSpelling){.typed = name}, terms[i][0])) {
      return terms[i][1];
    }
  }
  return NULL;
}

static FbmStatus refuse_flag(const char* word, const FbmSpelling* spelling)
{
  const int length = (int)strcspn(word, "=");
  const char* term = translate(spelling->typed);
  if (term || fbm_spelling_is_close(spelling)) {
    return FBM_REFUSE("unknown flag '%.*s'; did you mean '%s'?", length, word,
                      term ? term : fbm_flag_phrase(spelling->nearest).text);
  }
  return FBM_REFUSE("unknown flag '%.*s'; --help lists them", length, word);
}

// Letters may be run together, and the last may have its value joined on: -qd10.
static FbmStatus parse_letters(Parser* parser, const char* word, const FbmSpelling* spelling)
{
  FbmStatus status = FBM_DONE;
  for (const char* letter = word + 1; *letter && !status; ++letter) {
    const FbmFlagMatch match = {fbm_flag_by_letter(*letter), NULL};
    if (!match.flag) {
      return refuse_flag(word, spelling);
    }
    if (match.flag->value_name && letter[1]) {
      return apply(parser, match, letter + (letter[1] == '=' ? 2 : 1));
    }
    status = apply(parser, match, NULL);
  }
  return status;
}

static FbmStatus parse_word(Parser* parser, const char* word)
{
  if (word[0] != '-' && fbm_is_sound_file(word)) {
    return FBM_REFUSE("'%s' belongs to no flag; put --learn before it to make more of that sound, "
                      "-i to process it, or -o to replace it",
                      word);
  }
  if (word[0] != '-' || !word[1]) {
    return FBM_REFUSE("'%s' belongs to no flag; put -o before the output's name, and quotes "
                      "around a value with spaces",
                      word);
  }
  const FbmPhrase name = name_in(word);
  FbmSpelling spelling = {.typed = name.text};
  const FbmFlagMatch match = fbm_flag_look_up(&spelling);
  const bool is_name = (match.flag && !match.flag->is_internal) || match.control;
  const bool has_two_dashes = word[1] == '-';
  if (is_name != has_two_dashes) { // --hurts, or -hurst, which must not be read as letters
    return refuse_flag(word, &spelling);
  }
  const char* equals = strchr(word, '=');
  return is_name ? apply(parser, match, equals ? equals + 1 : NULL)
                 : parse_letters(parser, word, &spelling);
}

FbmStatus fbm_command_line_parse(FbmOptions* options, char* const* words)
{
  FbmStatus status = FBM_DONE;
  Parser parser = {options, options, words};
  while (*parser.next && !status) {
    status = parse_word(&parser, *parser.next++);
  }
  return status;
}
