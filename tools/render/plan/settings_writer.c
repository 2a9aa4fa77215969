#include "render/plan/settings_writer.h"

#include "render/cli/controls.h"
#include "render/cli/flags.h"
#include "render/cli/values.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_text(FILE* line, const char* name, const char* text)
{
  if (text) {
    fprintf(line, " --%s=", name);
  }
  for (; text && *text; ++text) {
    const unsigned char byte = (unsigned char)*text;
    fprintf(line, isalnum(byte) || strchr("-./_=:@{}", byte) ? "%c" : "\\x%02x", byte);
  }
}

static void put_time(FILE* line, const char* name, FbmLength length)
{
  if (length.time.amount > 0.0) {
    fprintf(line, " --%s=%s", name, fbm_time_word(length.time).text);
  }
}

static void put_level(FILE* line, const char* name, FbmLevel level)
{
  if (level.scale) {
    fprintf(line, " --%s=%s%s", name, fbm_double_word(level.db).text, fbm_scale_name(level.scale));
  }
}

// The layout says that it is the surround plugin, so that --without layout gives the stereo one.
static const char* plugin_id(const FbmJob* job)
{
  return job->spec->plugin->has_model ? "ambience" : job->spec->plugin->id;
}

static void put_notes_and_model(FILE* line, const FbmJob* job)
{
  for (uint32_t i = 0; i < job->note_count; ++i) {
    fprintf(line, " --note=%u", job->notes[i]);
  }
  const FbmLayerModel* model = &job->spec->model;
  if (job->spec->plugin->has_model) {
    fprintf(line, " --model=%s%s%s", fbm_layer_model_hash(model->bytes, model->size).text,
            *model->factory_uri.text ? "@" : "", model->factory_uri.text);
  }
}

static void put_source(FILE* line, const FbmJob* job)
{
  const FbmOptions* options = job->options;
  if (options->exact) {
    fprintf(line, " --exact=%s", fbm_exact_name(options->exact));
  } else {
    fprintf(line, " --plugin=%s", plugin_id(job));
  }
  fprintf(line, " --seed=%u", job->format.seed);
  if (options->cycles) {
    fprintf(line, " --wavetable=%u", options->cycles);
  } else {
    put_time(line, "duration", job->duration);
  }
  put_notes_and_model(line, job);
  put_text(line, "midi", options->midi);
  if (options->midi_channels) {
    fprintf(line, " --midi-channels=%s", fbm_midi_channels_word(options->midi_channels).text);
  }
  put_text(line, "input", options->input);
  if (options->fills) {
    fprintf(line, " --fill --fill-below=%s", fbm_double_word(options->fill_below_db).text);
  }
  if (options->crest_db > 0.0) {
    fprintf(line, " --crest=%s", fbm_double_word(options->crest_db).text);
  }
  if (job->index.stem) {
    fprintf(line, " --stem=%u", job->index.stem);
  }
  if (fbm_options_has(options, "tempo")) {
    fprintf(line, " --tempo=%s", fbm_double_word(options->tempo_bpm).text);
  }
}

static void put_format(FILE* line, const FbmJob* job)
{
  const FbmFormat* format = &job->format;
  fprintf(line, " --rate=%u", format->rate_hz);
  if (format->layout) {
    fprintf(line, " --layout=%s", format->layout->name);
  } else if (format->container != FBM_MIDI) {
    fprintf(line, " --channels=%u", format->channels);
  }
  if (format->container == FBM_CSV) {
    put_time(line, "every", job->every);
  } else if (format->container != FBM_MIDI && format->container != FBM_OGG) {
    fprintf(line, " --bits=%s", fbm_encoding_name(format->encoding));
  }
}

static void put_edits(FILE* line, const FbmJob* job)
{
  put_time(line, "start", job->start);
  put_time(line, "total", job->total);
  put_time(line, "fade-in", job->fade_in);
  put_time(line, "fade-out", job->fade_out);
  fputs(job->options->is_loop ? " --loop" : "", line);
  put_level(line, "normalize", job->target);
  put_level(line, "ceiling", job->options->ceiling);
}

static void put_control(FILE* line, const FbmAutomation* controls, uint32_t index)
{
  const FbmSweepSpan sweep = controls->sweeps[index];
  fprintf(line, " %s=%s", fbm_flag_phrase(controls->plugin->ports[index].symbol).text,
          fbm_float_word(controls->values[index]).text);
  for (uint32_t i = 0; i < sweep.count; ++i) {
    const FbmSweepPoint* point = &controls->points[sweep.first + i];
    if (i > 0) {
      fprintf(line, "..%s", fbm_float_word(point->value).text);
    }
    if (point->has_time) {
      fprintf(line, "@%s", fbm_time_word(point->time).text);
    }
  }
}

static void put_controls(FILE* line, const FbmJob* job)
{
  for (uint32_t i = 0; i < job->controls.plugin->port_count; ++i) {
    if (fbm_port_is_flag(&job->controls.plugin->ports[i])) {
      put_control(line, &job->controls, i);
    }
  }
}

// Returns false without memory.
static bool put_tags(FILE* line, const FbmJob* job)
{
  const FbmOptions* options = job->options;
  if (fbm_options_has(options, "timecode")) {
    fprintf(line, " --timecode=%s", fbm_time_word(job->timecode.time).text);
  }
  FbmBuffer tag = {0};
  for (uint32_t i = 0; i < options->tags.count; ++i) {
    const char* entry = options->tags.entries[i];
    const size_t key_length = strcspn(entry, "=");
    tag.size = 0;
    fbm_buffer_put(&tag, entry, key_length);
    fbm_tag_expand(&tag, entry + key_length, job->spec, job->index, true);
    put_text(line, "tag", fbm_buffer_text(&tag));
  }
  free(tag.data);
  return !tag.has_failed;
}

FbmStatus fbm_settings_write(FbmJob* job)
{
  FILE* line = fmemopen(job->settings, FBM_MAX_SETTINGS_BYTES, "w");
  if (!line) {
    return FBM_FAIL("out of memory");
  }
  fprintf(line, FBM_SETTINGS_HEAD, job->spec->sound_version);
  put_source(line, job);
  put_format(line, job);
  put_edits(line, job);
  const bool has_tags = put_tags(line, job);
  put_controls(line, job);
  for (const FbmJob* layer = job->next_layer; layer; layer = layer->next_layer) {
    fprintf(line, " --add=%s --sound-version=%u", plugin_id(layer),
            layer->spec->sound_version < FBM_SOUND_VERSION ? layer->spec->sound_version
                                                           : FBM_SOUND_VERSION);
    put_notes_and_model(line, layer);
    put_controls(line, layer);
  }
  fputc(';', line);
  const bool fits = has_tags && !ferror(line) && ftell(line) < FBM_MAX_SETTINGS_BYTES - 1;
  fclose(line);
  job->format.settings = job->settings;
  return fits ? FBM_DONE : FBM_REFUSE("the tags and sweeps are too long to record; shorten them");
}
