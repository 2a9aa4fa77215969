#include "render/plan/file_metadata.h"

#include "dsp/common.h"

#include <ctype.h>

static FbmFamily family_of(FbmContainer container)
{
  return container == FBM_WAV    ? FBM_FAMILY_WAV
         : container == FBM_AIFF ? FBM_FAMILY_AIFF
         : container == FBM_FLAC ? FBM_FAMILY_FLAC
                                 : FBM_FAMILY_NONE;
}

static bool is_position(const FbmItem* item)
{
  return item->kind == FBM_ITEM_MARKER || item->kind == FBM_ITEM_LOOP;
}

static bool lies_in_file(const FbmItem* item, const FbmJob* job)
{
  const uint64_t end = job->start.frames + job->duration.frames;
  const bool keeps_end = end >= job->spec->input.frames; // what lay beyond the input may stay there
  return item->frame >= job->start.frames && (keeps_end || item->frame + item->length <= end);
}

// Whether the chunks of markers and loops are still right, and can be copied as they are.
static bool keeps_positions(const FbmJob* job)
{
  bool keeps_all = job->start.frames == 0 && !job->options->is_loop;
  FBM_EACH_ITEM(item, &job->spec->metadata) {
    keeps_all = keeps_all && (!is_position(item) || lies_in_file(item, job));
  }
  return keeps_all;
}

// An earlier render's settings describe the input, so they are taken out of its texts.
static const char* without_settings(FbmMetadata* metadata, const char* text)
{
  size_t start = 0;
  size_t end = 0;
  if (!fbm_settings_find(text, strlen(text), &start, &end)) {
    return text;
  }
  FbmBuffer rest = {0};
  fbm_buffer_put(&rest, text, start > 0 && text[start - 1] == '\n' ? start - 1 : start);
  fbm_buffer_put_text(&rest, text + end);
  return (const char*)fbm_metadata_keep(metadata, &rest).at;
}

// Returns false if the item does not apply to the job's file.
static bool adapt(FbmItem* item, FbmMetadata* metadata, const FbmJob* job)
{
  switch (item->kind) {
  case FBM_ITEM_TAG:
    item->text = without_settings(metadata, item->text);
    return *item->text && strcmp(item->name, "WAVEFORMATEXTENSIBLE_CHANNEL_MASK") != 0;
  case FBM_ITEM_TIMECODE:
    item->frame += job->start.frames;
    item->origin = job->start.frames ? FBM_ANYWHERE : item->origin;
    return !fbm_metadata_find(metadata, FBM_ITEM_TIMECODE, NULL);
  case FBM_ITEM_MARKER:
  case FBM_ITEM_LOOP: {
    const bool applies =
        lies_in_file(item, job) && !(item->kind == FBM_ITEM_LOOP && job->options->is_loop);
    item->frame -= job->start.frames;
    return applies;
  }
  default:
    return item->kind != FBM_ITEM_MODEL;
  }
}

static void carry_input(FbmMetadata* metadata, const FbmJob* job)
{
  const FbmMetadata* input = &job->spec->metadata;
  const bool is_same_family = input->family && input->family == family_of(job->format.container);
  const bool copies_positions = keeps_positions(job);
  FBM_EACH_ITEM(original, input) {
    FbmItem item = *original;
    if (item.kind == FBM_ITEM_CHUNK && item.origin == FBM_IN_POSITIONS && !copies_positions) {
      item.family = FBM_FAMILY_NONE; // so that no writer takes it, and any loss is reported
    }
    if (!is_same_family && item.kind != FBM_ITEM_LOUDNESS) {
      item.origin = FBM_ANYWHERE;
    }
    if (adapt(&item, metadata, job)) {
      fbm_metadata_add(metadata, item);
    }
  }
}

// Many programs show only one comment, so the user's comments and the settings share it. But in
// FLAC and Ogg, FFmpeg takes the description for the comment, and a comment would hide it.
static void add_settings(FbmMetadata* metadata, const FbmJob* job)
{
  const char* settings = job->settings;
  const bool has_vorbis_comments =
      job->format.container == FBM_FLAC || job->format.container == FBM_OGG;
  if (has_vorbis_comments && fbm_metadata_find(metadata, FBM_ITEM_TAG, "DESCRIPTION")) {
    fbm_metadata_add(metadata,
                     (FbmItem){.kind = FBM_ITEM_TAG, .name = FBM_SETTINGS_TAG, .text = settings});
    return;
  }
  FbmBuffer comment = {0};
  for (size_t i = 0; i < metadata->count;) {
    FbmItem* item = &metadata->items[i];
    if (item->kind != FBM_ITEM_TAG || strcmp(item->name, "COMMENT") != 0) {
      ++i;
      continue;
    }
    if (!strstr(fbm_buffer_text(&comment), item->text)) {
      fbm_buffer_put_text(&comment, item->text);
      fbm_buffer_put_text(&comment, "\n");
    }
    fbm_metadata_remove(metadata, item);
  }
  fbm_buffer_put_text(&comment, settings);
  fbm_metadata_add(metadata,
                   (FbmItem){.kind = FBM_ITEM_TAG,
                             .name = "COMMENT",
                             .text = (const char*)fbm_metadata_keep(metadata, &comment).at});
}

static uint32_t root_note(const FbmJob* job)
{
  const double transpose = fbm_automation_max(&job->controls, "transpose");
  return job->note_count ? (uint32_t)fbm_clamp(job->notes[0] + transpose, 0.0, 127.0)
                         : FBM_DEFAULT_ROOT_NOTE;
}

static void add_loop(FbmMetadata* metadata, const FbmJob* job)
{
  fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_LOOP, .length = job->format.frames});
  if (!fbm_metadata_find(metadata, FBM_ITEM_ROOT_NOTE, NULL)) {
    fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_ROOT_NOTE,
                                         .number = root_note(job),
                                         .is_redundant = true}); // the settings name the note
  }
}

static void remove_items(FbmMetadata* metadata, FbmItemKind kind, const char* name)
{
  for (FbmItem* item = fbm_metadata_find(metadata, kind, name); item;
       item = fbm_metadata_find(metadata, kind, name)) {
    fbm_metadata_remove(metadata, item);
  }
}

// A tag replaces the input's of the same key, and with no value only removes it.
static void add_tag(FbmMetadata* metadata, const char* entry, const FbmJob* job)
{
  FbmWord key;
  const char* pattern = NULL;
  fbm_split(entry, "=", &key, &pattern);
  for (char* letter = key.text; *letter; ++letter) {
    *letter = (char)toupper((unsigned char)*letter);
  }
  remove_items(metadata, FBM_ITEM_TAG, key.text);
  FbmBuffer value = {0};
  fbm_tag_expand(&value, pattern, job->spec, job->index, false);
  fbm_metadata_add_tag(metadata, FBM_ANYWHERE, fbm_cursor_of_text(key.text),
                       fbm_metadata_keep(metadata, &value));
}

// A file that is tagged for delivery is a Broadcast Wave file, which states its loudness.
static void add_tags(FbmMetadata* metadata, const FbmJob* job)
{
  const FbmOptions* options = job->options;
  for (uint32_t i = 0; i < options->tags.count; ++i) {
    add_tag(metadata, options->tags.entries[i], job);
  }
  if (fbm_options_has(options, "timecode")) {
    remove_items(metadata, FBM_ITEM_TIMECODE, NULL);
    fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_TIMECODE, .frame = job->timecode.frames});
  }
  if (options->tags.count || fbm_options_has(options, "timecode")) {
    remove_items(metadata, FBM_ITEM_LOUDNESS, NULL);
    fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_LOUDNESS});
  }
}

static void add_models(FbmMetadata* metadata, const FbmJob* job)
{
  for (const FbmJob* layer = job; layer; layer = layer->next_layer) {
    const FbmLayerModel* model = &layer->spec->model;
    if (model->bytes && !*model->factory_uri.text) {
      fbm_metadata_add(metadata, (FbmItem){.kind = FBM_ITEM_MODEL,
                                           .data = {.at = model->bytes, .left = model->size}});
    }
  }
}

FbmStatus fbm_file_metadata_gather(FbmMetadata* metadata, const FbmJob* job)
{
  metadata->rate_hz = job->format.rate_hz;
  carry_input(metadata, job);
  if (job->options->is_loop) {
    add_loop(metadata, job);
  }
  add_tags(metadata, job);
  add_settings(metadata, job);
  add_models(metadata, job);
  return metadata->has_failed ? FBM_FAIL("out of memory") : FBM_DONE;
}
