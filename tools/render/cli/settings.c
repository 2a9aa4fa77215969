#include "render/cli/settings.h"

#include "render/cli/flags.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEAD_START "fbm-render "
#define HEAD_MIDDLE " settings (sound "
#define HEAD_END "):"

enum {
  SEARCHED_BYTES = 1 << 20 // at each end of a file: editors and taggers move the text about
};

// Returns where the flags begin, or null if the `size` bytes at `line` begin with some other text.
static const char* parse_head(const char* line, size_t size, uint32_t* sound_version)
{
  FbmWord head;
  snprintf(head.text, sizeof(head.text), "%.*s",
           (int)(size < sizeof(head.text) ? size : sizeof(head.text)), line);
  FbmWord word;
  const char* rest = NULL;
  if (fbm_split(head.text + strlen(HEAD_START), HEAD_MIDDLE, &word, &rest) && rest &&
      !strchr(word.text, ' ') && fbm_split(rest, HEAD_END, &word, &rest) && rest &&
      fbm_parse_whole(word.text, 1, INT32_MAX, sound_version)) {
    return line + (rest - head.text);
  }
  return NULL;
}

bool fbm_settings_find(const char* bytes, size_t size, size_t* start, size_t* end)
{
  const size_t head_size = strlen(HEAD_START);
  for (size_t first = 0; first + head_size < size; ++first) {
    if (bytes[first] != HEAD_START[0] || memcmp(bytes + first, HEAD_START, head_size) != 0 ||
        !parse_head(bytes + first, size - first, &(uint32_t){0})) {
      continue;
    }
    size_t last = first;
    while (last < size && bytes[last] != ';' && isprint((unsigned char)bytes[last])) {
      ++last;
    }
    if (last < size && bytes[last] == ';' &&
        parse_head(bytes + first, last - first, &(uint32_t){0})) {
      *start = first;
      *end = last + 1;
      return true;
    }
    first = last;
  }
  return false;
}

static char* find_flags(char* bytes, size_t size, uint32_t* sound_version)
{
  size_t start = 0;
  size_t end = 0;
  if (!fbm_settings_find(bytes, size, &start, &end)) {
    return NULL;
  }
  bytes[end - 1] = '\0';
  return bytes + (parse_head(bytes + start, end - start, sound_version) - bytes);
}

static void unescape(char* text)
{
  char* plain = text;
  for (; *text; ++text) {
    if (text[0] == '\\' && text[1] == 'x' && isxdigit(text[2]) && isxdigit(text[3])) {
      *plain++ = (char)strtol((char[]){text[2], text[3], '\0'}, NULL, 16);
      text += 3;
    } else {
      *plain++ = *text;
    }
  }
  *plain = '\0';
}

// A typed flag replaces the stored one of its name, and those that were derived from that.
static FbmFlagSet overridden_flags(const FbmOptions* options)
{
  static const char* const replacements[][2] = {
      {"preset", "plugin"},  {"note", "midi"},          {"note", "midi-channels"},
      {"midi", "note"},      {"midi", "duration"},      {"input", "duration"},
      {"input", "rate"},     {"input", "channels"},     {"wavetable", "duration"},
      {"wavetable", "note"}, {"wavetable", "channels"}, {"wavetable", "bits"},
  };
  FbmFlagSet flags = options->given | options->dropped;
  for (size_t i = 0; i < sizeof(replacements) / sizeof(replacements[0]); ++i) {
    flags |= fbm_options_has(options, replacements[i][0]) ? fbm_flag_bit(replacements[i][1]) : 0;
  }
  return flags;
}

static FbmStatus take_word(FbmOptions* options, char* word, FbmFlagSet overridden, const char* name)
{
  char* value = strchr(word, '=');
  if (value) {
    *value++ = '\0';
    unescape(value);
  }
  const FbmFlagMatch match = fbm_flag_look_up(&(FbmSpelling){.typed = word + strspn(word, "-")});
  const FbmFlag* flag = match.flag;
  if (match.control && value) {
    if (!options->preset && !fbm_options_assigned(options, match.control->symbol)) {
      fbm_options_assign(options, match.control->symbol, value);
      ++options->stored_assignments;
    }
    return FBM_DONE;
  }
  if (!flag || !flag->is_stored || !flag->value_name != !value) {
    return FBM_REFUSE(
        "--from: '%s' holds the unknown setting '%s'; it is damaged, or needs a later "
        "release than " FBM_VERSION,
        name, word);
  }
  if (overridden & fbm_flag_bit(flag->name)) {
    return FBM_DONE;
  }
  options->stored |= fbm_flag_bit(flag->name);
  return fbm_options_set(options, flag, value);
}

FbmStatus fbm_settings_parse(FbmOptions* options, char* bytes, size_t size, const char* name)
{
  uint32_t sound_version = 0;
  char* flags = find_flags(bytes, size, &sound_version);
  if (!flags) {
    return FBM_REFUSE("--from: '%s' holds no settings; name a file that fbm-render wrote", name);
  }
  const FbmFlagSet overridden = overridden_flags(options);
  if (!(overridden & fbm_flag_bit("sound-version"))) {
    options->sound_version = sound_version;
  }
  FbmStatus status = FBM_DONE;
  char* rest = NULL;
  for (char* word = strtok_r(flags, " ", &rest); word && !status;
       word = strtok_r(NULL, " ", &rest)) {
    status = take_word(options, word, overridden, name);
  }
  return status;
}

FbmStatus fbm_settings_load(FbmOptions* options, char** bytes)
{
  *bytes = fbm_allocate((size_t)2 * SEARCHED_BYTES);
  if (!*bytes) {
    return FBM_FAILED;
  }
  FILE* file = fopen(options->from, "rb");
  size_t size = file ? fread(*bytes, 1, SEARCHED_BYTES, file) : 0;
  if (size == SEARCHED_BYTES && fseek(file, -SEARCHED_BYTES, SEEK_END) == 0) {
    size += fread(*bytes + size, 1, SEARCHED_BYTES, file);
  }
  const int error = !file || ferror(file) ? errno : 0;
  if (file) {
    fclose(file);
  }
  return error ? FBM_REFUSE("--from: cannot read '%s': %s", options->from, strerror(error))
               : fbm_settings_parse(options, *bytes, size, options->from);
}
