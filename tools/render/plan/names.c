#include "render/plan/names.h"

#include "render/presets/preset.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Returns the preset's name as it was typed, or a path's last part without its ending. Slashes are
// replaced, so that the name cannot lead into another folder.
static FbmWord preset_word(const FbmBatchSpec* spec)
{
  const char* name = spec->options->preset ? spec->options->preset : spec->plugin->id;
  size_t start = 0;
  size_t end = strlen(name);
  if (fbm_preset_is_file(name)) {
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
    if (*letter == '/' || iscntrl((unsigned char)*letter) || *word.text == '.') {
      *letter = '_';
    }
  }
  return word;
}

// Returns what stands for the start of `*pattern`, and moves past that.
static FbmWord take_part(const char** pattern, const FbmBatchSpec* spec, uint32_t index)
{
  const char* text = *pattern;
  FbmWord part = {{*text}};
  if (strncmp(text, "{n}", strlen("{n}")) == 0) {
    const int digits = snprintf(NULL, 0, "%u", spec->options->count);
    snprintf(part.text, sizeof(part.text), "%0*u", digits & 0xF, index + 1);
  } else if (strncmp(text, "{seed}", strlen("{seed}")) == 0) {
    snprintf(part.text, sizeof(part.text), "%u", spec->first_seed + index);
  } else if (strncmp(text, "{preset}", strlen("{preset}")) == 0) {
    part = preset_word(spec);
  } else {
    ++*pattern;
    return part;
  }
  *pattern = strchr(text, '}') + 1;
  return part;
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
                          uint32_t index)
{
  size_t length = 0;
  *name = '\0';
  for (const char* rest = pattern; rest && *rest;) {
    const char* start = rest;
    const FbmWord part = take_part(&rest, spec, index);
    if (spec->options->count > 1 && rest == start + 1 && is_placeholder(start)) {
      return FBM_REFUSE("'%s': there is no %.*s; use {n}, {seed} or {preset}", pattern,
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
