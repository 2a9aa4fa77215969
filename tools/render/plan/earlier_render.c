#include "render/plan/earlier_render.h"

#include "render/base/text.h"
#include "render/cli/settings.h"
#include "render/metadata/read.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>

enum {
  SEARCHED_BYTES = 1 << 20 // at each end of a file: editors and taggers move the text about
};

static void read_ends(FbmBuffer* bytes, FILE* file)
{
  fbm_buffer_put(bytes, NULL, (size_t)2 * SEARCHED_BYTES);
  if (bytes->has_failed) {
    return;
  }
  bytes->size = fread(bytes->data, 1, SEARCHED_BYTES, file);
  if (bytes->size == SEARCHED_BYTES && fseek(file, -SEARCHED_BYTES, SEEK_END) == 0) {
    bytes->size += fread(bytes->data + bytes->size, 1, SEARCHED_BYTES, file);
  }
}

// A CSV file, or one that was converted to a format unknown here, has its models only as text.
static void find_models(FbmMetadata* contents, FbmCursor bytes)
{
  for (; bytes.left; fbm_cursor_take(&bytes, 1)) {
    if (*bytes.at == *FBM_MODEL_TAG && fbm_cursor_starts_with(bytes, FBM_MODEL_TAG)) {
      FbmCursor text = bytes;
      fbm_cursor_take(&text, strlen(FBM_MODEL_TAG));
      while (text.left && isdigit(*text.at)) {
        fbm_cursor_take(&text, 1);
      }
      fbm_cursor_take(&text, 1); // an equals sign, or the zero that ends a key in ID3
      FbmBuffer model = {0};
      fbm_put_from_base64(&model, text);
      fbm_metadata_add(
          contents, (FbmItem){.kind = FBM_ITEM_MODEL, .data = fbm_metadata_keep(contents, &model)});
    }
  }
}

// The settings end the comment, whose start is the user's own and may quote other settings.
static void copy_from_comment(FbmBuffer* settings, const FbmMetadata* contents)
{
  size_t start = 0;
  size_t end = 0;
  for (const char* text = fbm_metadata_settings_text(contents);
       fbm_settings_find(text, strlen(text), &start, &end); text += end) {
    settings->size = 0;
    fbm_buffer_put(settings, text + start, end - start);
  }
}

FbmStatus fbm_earlier_render_load(FbmMetadata* contents, FbmOptions* options)
{
  FILE* file = fopen(options->from, "rb");
  if (!file) {
    return FBM_REFUSE("--from: cannot read '%s': %s", options->from, strerror(errno));
  }
  FbmBuffer text = {0};
  read_ends(&text, file);
  contents->rate_hz = options->rate_hz; // only for markers, which are not used
  FbmStatus status =
      ferror(file) ? FBM_REFUSE("--from: cannot read '%s': %s", options->from, strerror(errno))
                   : fbm_metadata_read(contents, fileno(file), options->from);
  fclose(file);
  if (!fbm_metadata_find(contents, FBM_ITEM_MODEL, NULL)) {
    find_models(contents, (FbmCursor){.at = text.data, .left = text.size});
  }
  copy_from_comment(&text, contents);
  fbm_metadata_keep(contents, &text);
  if (!status && contents->has_failed) {
    status = FBM_FAIL("out of memory");
  }
  return status ? status : fbm_settings_parse(options, (char*)text.data, text.size, options->from);
}
