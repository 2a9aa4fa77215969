#include "ui/text_field.h"

#include "ui/utf8.h"

#include <string.h>

FbmTextField fbm_text_field(const char* selected_text)
{
  FbmTextField field = {.selected = *selected_text != '\0'};
  fbm_utf8_copy_line(field.text, sizeof(field.text), selected_text);
  return field;
}

bool fbm_text_field_key(FbmTextField* field, FbmEvent event)
{
  if (event.key == FBM_KEY_RIGHT || event.key == FBM_KEY_END) {
    const bool was_selected = field->selected;
    field->selected = false; // the text stays, to be added to
    return was_selected;
  }
  if (event.key != FBM_KEY_TEXT && event.key != FBM_KEY_ERASE) {
    return false;
  }
  size_t length = field->selected ? 0 : strlen(field->text);
  field->selected = false;
  if (event.key == FBM_KEY_TEXT) {
    fbm_utf8_copy_line(field->text + length, sizeof(field->text) - length, event.text);
    return true;
  }
  // The bytes of a character after its first are 10xxxxxx.
  while (length > 0 && ((unsigned char)field->text[--length] & 0xC0U) == 0x80) {
  }
  field->text[length] = '\0';
  return true;
}
