// The values of --tag.
#include "render/cli/values.h"

#include "render/base/text.h"

#include <ctype.h>
#include <strings.h>

enum {
  MAX_KEY_BYTES = 64
};

uint32_t fbm_tags_find(const FbmTags* tags, const char* entry)
{
  uint32_t place = 0;
  while (place < tags->count &&
         strncasecmp(tags->entries[place], entry, strcspn(entry, "=") + 1) != 0) {
    ++place;
  }
  return place;
}

// Each of these holds in some format, and a tag should be the same in all.
static const char* find_fault(const char* text)
{
  const size_t key_length = strcspn(text, "=");
  if (key_length == 0 || !text[key_length]) {
    return "needs a key and a value, as in title=Rain";
  }
  for (size_t i = 0; i < key_length; ++i) {
    if (i == MAX_KEY_BYTES || text[i] < ' ' || text[i] > '}' || text[0] == ' ' ||
        text[key_length - 1] == ' ') {
      return "needs a key of at most 64 ASCII characters, with no space at either end";
    }
  }
  if (strncasecmp(text, "FBM_", strlen("FBM_")) == 0) {
    return "has a key that is kept for the settings and models";
  }
  for (const char* letter = text; *letter; ++letter) {
    if (iscntrl((unsigned char)*letter) && !strchr("\t\r\n", *letter)) {
      return "holds a control character";
    }
  }
  return fbm_is_utf8(text) ? NULL : "is not UTF-8";
}

FbmStatus fbm_read_tag(const FbmFlag* flag, const char* text, void* field)
{
  FbmTags* tags = field;
  const char* fault = find_fault(text);
  if (fault) {
    const size_t shown = fbm_is_utf8(text) ? fbm_text_fit(text, MAX_KEY_BYTES) : strcspn(text, "=");
    return FBM_REFUSE("--%s: '%.*s' %s", flag->name, (int)shown, text, fault);
  }
  const uint32_t place = fbm_tags_find(tags, text);
  if (place == FBM_MAX_TAGS) {
    return FBM_REFUSE("--%s: a file takes at most %d tags", flag->name, FBM_MAX_TAGS);
  }
  tags->entries[place] = text;
  tags->count += place == tags->count;
  return FBM_DONE;
}
