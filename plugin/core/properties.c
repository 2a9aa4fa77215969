#include "core/properties.h"

#include "core/processor_private.h"

#include <string.h>

// Progress is reported in steps of this size, so that a window is not flooded.
#define PROGRESS_STEPS 200.0F

const char* fbm_property_uri(FbmPropertyKey key)
{
  static const char* const uris[FBM_PROP_COUNT] = {
      [FBM_PROP_SEED] = FBM_STATE_SEED,
      [FBM_PROP_SOUND_VERSION] = FBM_STATE_SOUND_VERSION,
      [FBM_PROP_PORT_COUNT] = FBM_STATE_PORT_COUNT,
      [FBM_PROP_STALE_CONTROLS] = FBM_STATE_STALE_CONTROLS,
      [FBM_PROP_PRESET] = FBM_STATE_PRESET,
      [FBM_PROP_MODEL] = FBM_STATE_MODEL,
      [FBM_PROP_RECORDING] = FBM_PROPERTY_RECORDING,
      [FBM_PROP_PROGRESS] = FBM_PROPERTY_PROGRESS,
      [FBM_PROP_FAULT] = FBM_PROPERTY_FAULT,
      [FBM_PROP_METERS] = FBM_PROPERTY_METERS,
  };
  return uris[key];
}

void fbm_property_set(FbmProcessor* processor, FbmPropertyKey key, FbmValue value)
{
  const uint32_t number = fbm_value_as_count(value);
  const bool is_path = value.type == FBM_VALUE_PATH || value.type == FBM_VALUE_TEXT;
  if (key == FBM_PROP_SEED) {
    processor->edits += fbm_auto_seed_set(&processor->auto_seed, number);
  } else if (key == FBM_PROP_SOUND_VERSION && number >= 1 && number <= FBM_SOUND_VERSION) {
    processor->sound_version = number;
    ++processor->edits;
  } else if (key == FBM_PROP_PRESET) {
    processor->preset = fbm_value_as_int(value);
    fbm_property_request(processor, key);
  } else if (key == FBM_PROP_MODEL && value.type == FBM_VALUE_BYTES && processor->learning) {
    fbm_learning_ask_for_model(processor->learning, value.data, value.size);
  } else if (key == FBM_PROP_RECORDING && is_path && processor->type->learner) {
    fbm_learning_ask_for_file(processor->learning, value.data, value.size,
                              fbm_processor_wants_room_tone(processor));
  }
  if (key == FBM_PROP_SEED || key == FBM_PROP_SOUND_VERSION) {
    fbm_property_request(processor, key); // so that the window learns of a refusal too
  }
}

void fbm_property_request(FbmProcessor* processor, FbmPropertyKey key)
{
  processor->reports.due |= 1U << key;
}

static void track_revision(FbmReports* reports, FbmPropertyKey key, uint32_t revision)
{
  if (revision != reports->revisions[key]) {
    reports->revisions[key] = revision;
    reports->due |= 1U << key;
  }
}

static void track_changes(FbmProcessor* processor)
{
  FbmReports* reports = &processor->reports;
  track_revision(reports, FBM_PROP_SEED, fbm_auto_seed_get(&processor->auto_seed));
  track_revision(reports, FBM_PROP_SOUND_VERSION, processor->sound_version);
  track_revision(reports, FBM_PROP_PRESET, (uint32_t)processor->preset);
  track_revision(reports, FBM_PROP_STALE_CONTROLS, processor->restores_seen);
  if (processor->learning) {
    track_revision(reports, FBM_PROP_MODEL, processor->model->loads);
    track_revision(reports, FBM_PROP_PROGRESS,
                   (uint32_t)(PROGRESS_STEPS * processor->learning->progress));
    track_revision(reports, FBM_PROP_FAULT, processor->learning->faults);
  }
}

static FbmValue text_value(const char* text)
{
  return (FbmValue){.type = FBM_VALUE_TEXT, .data = text, .size = strlen(text) + 1};
}

static bool report_stale_controls(const FbmProcessor* processor, FbmPropertyWriter write,
                                  void* handle)
{
  char list[FBM_MAX_STALE_TEXT];
  fbm_stale_list(&processor->stale, list);
  return write(handle, FBM_PROP_STALE_CONTROLS, text_value(list));
}

static bool report_model(FbmSharedModel* shared, FbmPropertyWriter write, void* handle)
{
  FbmValue value = {.type = FBM_VALUE_BYTES};
  value.data = fbm_model_try_borrow(shared, &value.size);
  if (!value.data) {
    return false;
  }
  const bool written = write(handle, FBM_PROP_MODEL, value);
  fbm_model_release(shared);
  return written;
}

static bool report_meters(FbmProcessor* processor, FbmPropertyWriter write, void* handle)
{
  float meters[FBM_MAX_METERS];
  const uint32_t count = processor->type->read_meters(processor->engine, meters);
  return write(handle, FBM_PROP_METERS,
               (FbmValue){.type = FBM_VALUE_FLOATS, .data = meters, .size = count * sizeof(float)});
}

// Returns false if the property is still due.
static bool report(FbmProcessor* processor, FbmPropertyKey key, FbmPropertyWriter write,
                   void* handle)
{
  const FbmLearning* learning = processor->learning;
  switch (key) {
  case FBM_PROP_SEED:
  case FBM_PROP_SOUND_VERSION:
    return write(handle, key, fbm_number_value(processor->reports.revisions[key]));
  case FBM_PROP_PRESET:
    return write(handle, key, fbm_number_value(processor->preset));
  case FBM_PROP_STALE_CONTROLS:
    return report_stale_controls(processor, write, handle);
  case FBM_PROP_MODEL:
    return !learning || report_model(processor->model, write, handle);
  case FBM_PROP_PROGRESS:
    return !learning ||
           write(handle, key, (FbmValue){.type = FBM_VALUE_FRACTION, .number = learning->progress});
  case FBM_PROP_FAULT:
    return !learning || write(handle, key, text_value(learning->fault));
  case FBM_PROP_METERS:
    return !processor->type->read_meters || !processor->started ||
           report_meters(processor, write, handle);
  default:
    return true;
  }
}

void fbm_properties_report(FbmProcessor* processor, FbmPropertyWriter write, void* handle)
{
  const uint32_t changes = processor->edits + processor->restores_seen;
  if (processor->reports.due != 0 || changes != processor->reports.changes_seen ||
      processor->learning) {
    processor->reports.changes_seen = changes;
    track_changes(processor);
  }
  for (uint32_t left = processor->reports.due; left != 0; left &= left - 1) {
    const FbmPropertyKey key = (FbmPropertyKey)__builtin_ctz(left);
    if (report(processor, key, write, handle)) {
      processor->reports.due &= ~(1U << key);
    }
  }
}

uint32_t fbm_properties_edit_count(const FbmProcessor* processor)
{
  return processor->edits + (processor->learning ? processor->learning->models : 0);
}
