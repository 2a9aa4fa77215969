#include "render/plan/settings_writer.h"

#include "render/cli/controls.h"
#include "render/cli/values.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static void put_path(FILE* line, const char* name, const char* path)
{
  if (path) {
    fprintf(line, " --%s=", name);
  }
  for (; path && *path; ++path) {
    const unsigned char byte = (unsigned char)*path;
    fprintf(line, isalnum(byte) || strchr("-./_", byte) ? "%c" : "\\x%02x", byte);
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

static void put_source(FILE* line, const FbmJob* job)
{
  const FbmOptions* options = job->options;
  if (options->exact) {
    fprintf(line, " --exact=%s", options->exact == FBM_EXACT_FBM ? "fbm" : "fgn");
  } else {
    fprintf(line, " --plugin=%s", job->spec->plugin->id);
  }
  fprintf(line, " --seed=%u", job->format.seed);
  if (options->cycles) {
    fprintf(line, " --wavetable=%u", options->cycles);
  } else {
    put_time(line, "duration", job->duration);
  }
  for (uint32_t i = 0; i < job->note_count; ++i) {
    fprintf(line, " --note=%u", job->notes[i]);
  }
  put_path(line, "midi", options->midi);
  if (options->midi_channels) {
    fprintf(line, " --midi-channels=%s", fbm_midi_channels_word(options->midi_channels).text);
  }
  put_path(line, "input", options->input);
  if (fbm_options_has(options, "tempo")) {
    fprintf(line, " --tempo=%s", fbm_double_word(options->tempo_bpm).text);
  }
}

static void put_format(FILE* line, const FbmJob* job)
{
  const FbmFormat* format = &job->format;
  fprintf(line, " --rate=%u", format->rate_hz);
  if (format->container != FBM_MIDI) {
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

FbmStatus fbm_settings_write(FbmJob* job)
{
  FILE* line = fmemopen(job->settings, sizeof(job->settings), "w");
  if (!line) {
    return FBM_FAIL("out of memory");
  }
  fprintf(line, FBM_SETTINGS_HEAD, job->spec->sound_version);
  put_source(line, job);
  put_format(line, job);
  put_edits(line, job);
  for (uint32_t i = 0; i < job->controls.plugin->port_count; ++i) {
    if (fbm_port_is_flag(&job->controls.plugin->ports[i])) {
      put_control(line, &job->controls, i);
    }
  }
  fputc(';', line);
  const bool fits = !ferror(line) && ftell(line) < (long)sizeof(job->settings) - 1;
  fclose(line);
  job->format.settings = job->settings;
  return fits ? FBM_DONE
              : FBM_REFUSE("the sweeps and names are too long to record; use fewer points");
}
