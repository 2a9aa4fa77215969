#include "render/plan/names.h"

#include "render/presets/preset.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Settings hold no preset's name, since anyone's file could then choose an output's name. But they
// do say which installed factory model a layer plays.
static const char* stored_name(const FbmBatchSpec* spec)
{
  const char* mark = strchr(spec->model.factory_uri.text, '#');
  return mark ? mark + 1 : spec->plugin->id;
}

// Slashes and a leading dot are replaced, so that the name cannot lead into another folder.
FbmWord fbm_layer_name(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  const bool is_recording = options->learn != NULL;
  const char* name = is_recording      ? options->learn
                     : options->preset ? options->preset
                                       : stored_name(spec);
  size_t start = 0;
  size_t end = strlen(name);
  if (is_recording || fbm_preset_is_file(name)) {
    while (end > 1 && name[end - 1] == '/') {
      --end;
    }
    for (start = end; start > 0 && name[start - 1] != '/';) {
      --start;
    }
    const char* dot = strrchr(name, '.');
    end = dot && dot > name + start ? (size_t)(dot - name) : end;
  }
  FbmWord word;
  snprintf(word.text, sizeof(word.text), "%.*s", (int)(end - start), name + start);
  for (char* letter = word.text; *letter; ++letter) {
    const bool is_leading_dot = letter == word.text && *letter == '.';
    if (*letter == '/' || iscntrl((unsigned char)*letter) || is_leading_dot) {
      *letter = '_';
    }
  }
  return word;
}

static bool has_stems(const FbmOptions* options)
{
  return (options->output && strstr(options->output, "{layer}")) ||
         (options->plot && strstr(options->plot, "{layer}"));
}

uint32_t fbm_names_first_stem(const FbmOptions* options)
{
  return has_stems(options);
}

uint32_t fbm_names_last_stem(const FbmOptions* options)
{
  return has_stems(options) ? fbm_options_layer_count(options) : 0;
}

static bool starts_with(const char* text, const char* start)
{
  return strncmp(text, start, strlen(start)) == 0;
}

// Returns what stands for the start of `*pattern`, and moves past that.
static FbmWord take_part(const char** pattern, const FbmBatchSpec* spec, FbmFileIndex index)
{
  const char* text = *pattern;
  FbmWord part = {{*text}};
  if (starts_with(text, "{n}")) {
    const int digits = snprintf(NULL, 0, "%u", spec->options->count);
    snprintf(part.text, sizeof(part.text), "%0*u", digits & 0xF, index.variant + 1);
  } else if (starts_with(text, "{seed}")) {
    snprintf(part.text, sizeof(part.text), "%u", spec->first_seed + index.variant);
  } else if (starts_with(text, "{layer}")) {
    snprintf(part.text, sizeof(part.text), index.stem ? "%u" : "mix", index.stem);
  } else if (starts_with(text, "{preset}")) {
    for (uint32_t i = 1; i < index.stem && spec->next_layer; ++i) {
      spec = spec->next_layer;
    }
    part = fbm_layer_name(spec);
  } else {
    ++*pattern;
    return part;
  }
  *pattern = strchr(text, '}') + 1;
  return part;
}

void fbm_tag_expand(FbmBuffer* value, const char* pattern, const FbmBatchSpec* spec,
                    FbmFileIndex index, bool for_settings)
{
  while (*pattern) {
    if (for_settings && (starts_with(pattern, "{seed}") || starts_with(pattern, "{layer}"))) {
      fbm_buffer_put(value, pattern++, 1);
    } else {
      fbm_buffer_put_text(value, take_part(&pattern, spec, index).text);
    }
  }
}

// Whether `text` starts with a word in braces. Braces in a folder's name do not count.
static bool is_placeholder(const char* text)
{
  size_t end = 1;
  while (*text == '{' && isalpha((unsigned char)text[end])) {
    ++end;
  }
  return end > 1 && text[end] == '}' && !strchr(text, '/');
}

// An unknown word in braces is plain text for one file, but in a batch it is likely a mistake.
FbmStatus fbm_name_expand(char name[PATH_MAX], const char* pattern, const FbmBatchSpec* spec,
                          FbmFileIndex index)
{
  size_t length = 0;
  *name = '\0';
  for (const char* rest = pattern; rest && *rest;) {
    const char* start = rest;
    const FbmWord part = take_part(&rest, spec, index);
    if (spec->options->count > 1 && rest == start + 1 && is_placeholder(start)) {
      return FBM_REFUSE("'%s': there is no %.*s; use {n}, {seed}, {preset} or {layer}", pattern,
                        (int)strcspn(start, "}") + 1, start);
    }
    const size_t added = strlen(part.text);
    if (length + added >= PATH_MAX) {
      return FBM_REFUSE("the name '%.40s...' is too long", pattern);
    }
    memcpy(name + length, part.text, added + 1);
    length += added;
  }
  return FBM_DONE;
}
