#include "render/cli/settings.h"

#include "render/cli/flags.h"
#include "render/cli/values.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEAD_START "fbm-render "
#define HEAD_MIDDLE " settings (sound "
#define HEAD_END "):"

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
      {"preset", "plugin"},   {"preset", "model"},       {"learn", "model"},
      {"learn", "rate"},      {"learn", "channels"},     {"layout", "channels"},
      {"channels", "layout"}, {"note", "midi"},          {"note", "midi-channels"},
      {"midi", "note"},       {"midi", "duration"},      {"input", "duration"},
      {"input", "rate"},      {"input", "channels"},     {"wavetable", "duration"},
      {"wavetable", "note"},  {"wavetable", "channels"}, {"wavetable", "bits"},
  };
  FbmFlagSet flags = options->given | options->dropped;
  for (size_t i = 0; i < sizeof(replacements) / sizeof(replacements[0]); ++i) {
    flags |= fbm_options_has(options, replacements[i][0]) ? fbm_flag_bit(replacements[i][1]) : 0;
  }
  flags |= (options->dropped & fbm_flag_bit("add")) ? fbm_flag_bit("stem") : 0;
  flags |= (options->dropped & fbm_flag_bit("fill")) ? fbm_flag_bit("fill-below") : 0;
  return flags;
}

typedef struct {
  FbmOptions* options;
  FbmOptions* layer;     // that the next controls belong to; null if its layer is left out
  FbmFlagSet overridden; // in the first layer
  uint32_t typed_tags;
  const char* name;
} Reader;

// Stored layers come before those that were typed, and name their plugin instead of a preset.
static FbmStatus take_layer(Reader* reader, const char* plugin)
{
  FbmOptions* options = reader->options;
  if (options->dropped & fbm_flag_bit("add")) {
    reader->layer = NULL;
    return FBM_DONE;
  }
  options->stored |= fbm_options_typed_flag(options, "add") ? 0 : fbm_flag_bit("add");
  const FbmStatus status = fbm_options_add_layer(options, &reader->layer);
  return status ? status
                : fbm_options_set(reader->layer, fbm_flag_find(&(FbmSpelling){.typed = "plugin"}),
                                  plugin);
}

// A typed tag replaces only the stored one of its key.
static bool is_overridden(const Reader* reader, const FbmFlag* flag, const char* value)
{
  const FbmOptions* options = reader->options;
  if (flag->read == fbm_read_tag) {
    return (options->dropped & fbm_flag_bit(flag->name)) ||
           fbm_tags_find(&options->tags, value) < reader->typed_tags;
  }
  return reader->layer == options && (reader->overridden & fbm_flag_bit(flag->name));
}

static FbmStatus take_word(Reader* reader, char* word)
{
  char* value = strchr(word, '=');
  if (value) {
    *value++ = '\0';
    unescape(value);
  }
  const FbmFlagMatch match = fbm_flag_look_up(&(FbmSpelling){.typed = word + strspn(word, "-")});
  const FbmFlag* flag = match.flag;
  FbmOptions* layer = reader->layer;
  if (match.control && value) {
    if (layer && !layer->preset && !fbm_options_assigned(layer, match.control->symbol)) {
      fbm_options_assign(layer, match.control->symbol, value);
      ++layer->stored_assignments;
    }
    return FBM_DONE;
  }
  if (!flag || !flag->is_stored || !flag->value_name != !value) {
    return FBM_REFUSE(
        "--from: '%s' holds the unknown setting '%s'; it is damaged, or needs a later "
        "release than " FBM_VERSION,
        reader->name, word);
  }
  if (strcmp(flag->name, "add") == 0) {
    return take_layer(reader, value);
  }
  if (!layer || is_overridden(reader, flag, value ? value : "")) {
    return FBM_DONE;
  }
  layer->stored |= fbm_flag_bit(flag->name);
  return fbm_options_set(layer, flag, value);
}

FbmStatus fbm_settings_parse(FbmOptions* options, char* bytes, size_t size, const char* name)
{
  uint32_t sound_version = 0;
  char* flags = find_flags(bytes, size, &sound_version);
  if (!flags) {
    return FBM_REFUSE("--from: '%s' holds no settings; name a file that fbm-render wrote", name);
  }
  Reader reader = {options, options, overridden_flags(options), options->tags.count, name};
  if (!(reader.overridden & fbm_flag_bit("sound-version"))) {
    options->sound_version = sound_version;
  }
  FbmStatus status = FBM_DONE;
  char* rest = NULL;
  for (char* word = strtok_r(flags, " ", &rest); word && !status;
       word = strtok_r(NULL, " ", &rest)) {
    status = take_word(&reader, word);
  }
  return status;
}
