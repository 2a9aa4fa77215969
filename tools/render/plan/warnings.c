#include "render/plan/warnings.h"

#include "render/ambience/fill.h"
#include "render/cli/controls.h"
#include "render/cli/values.h"

#include <stdlib.h>

#define LOUD_FILL_DB 10.0

enum {
  DRUM_CHANNEL_BIT = 1 << 9 // channel 10, by General MIDI
};

static void warn_of_grouping(const FbmOptions* options)
{
  for (uint32_t i = 0; i < options->grouped_count; ++i) {
    fbm_report("warning: %s: the comma in '%s' is read as a decimal point; if it groups thousands, "
               "leave it out",
               fbm_flag_phrase(options->grouped[i].symbol).text, options->grouped[i].text);
  }
}

// With MPE every channel carries ordinary notes.
static void warn_of_drums(const FbmJob* job)
{
  const uint16_t channels = job->spec->song.channels;
  if ((channels & DRUM_CHANNEL_BIT) && channels != DRUM_CHANNEL_BIT &&
      !job->options->midi_channels && fbm_batch_spec_is_for(job->spec, "synth") &&
      fbm_automation_max(&job->controls, "mpe") == 0.0) {
    fbm_report("warning: '%s' has notes on channel 10, which is usually drums; to leave them out, "
               "add --midi-channels %s",
               job->options->midi, fbm_midi_channels_word((uint16_t)~DRUM_CHANNEL_BIT).text);
  }
}

static void warn_of_dropped_notes(const FbmJob* job)
{
  uint32_t count = 0;
  for (uint32_t i = 0; i < job->note_count; ++i) {
    count += !memchr(job->notes, job->notes[i], i);
  }
  const float voices =
      count ? job->controls.values[fbm_plugin_find_port(job->spec->plugin, "voices")] : 0.0F;
  if ((float)count > voices) {
    fbm_report("warning: --note has %u notes, but only %g can sound at once; add --voices %u",
               count, (double)voices, count);
  }
}

static void warn_of_learning(const FbmJob* job)
{
  const FbmRecordingPart* part = &job->spec->learned;
  if (!part->input) {
    if (fbm_options_typed_control(job->options, "room_tone")) {
      fbm_report("warning: --room-tone has no effect without --learn");
    }
    return;
  }
  if (part->input->info.channels > 2) {
    fbm_report("warning: '%s' has %u channels; learning the first two", part->input->name,
               part->input->info.channels);
  }
  if (part->frames < part->wanted_frames && fbm_options_has(job->options, "learn-length")) {
    fbm_report("warning: '%s' ends before --learn-length does; learning %.4g s", part->input->name,
               (double)part->frames / part->input->info.rate_hz);
  }
  if (part->warning) {
    fbm_report("warning: '%s': %s", part->input->name, part->warning);
  }
  if (*part->damage.text && job->options->learn) {
    fbm_report("warning: '%s' %s", part->input->name, part->damage.text);
  }
}

static void warn_of_fill(const FbmJob* job)
{
  const FbmBatchSpec* spec = job->spec;
  if (fbm_fill_gap_count(job) == 0) {
    fbm_report("warning: '%s' has no gap of %d ms under %g dBFS%s", spec->input.name, FBM_EDGE_MS,
               job->options->fill_below_db,
               spec->gaps.any_channel_has_gap
                   ? " in both channels at once, so nothing is filled; one channel alone has, so "
                     "fill that as a mono file"
                   : ", so nothing is filled; see --fill-below");
    return;
  }
  const double excess_db = fbm_fill_excess_db(job);
  if (excess_db > LOUD_FILL_DB) {
    const bool is_room_tone =
        spec->learned.input && fbm_automation_max(&job->controls, "room_tone") > 0.0;
    fbm_report("warning: the fill is %.0f dB louder than the quiet sound beside the gaps of '%s'; "
               "%slower --gain",
               excess_db, spec->input.name,
               is_room_tone ? "" : "learn a take that has speech with --room-tone on, or ");
  }
}

// Whether some layer is Texture both in the call and in the settings whose plugin is at `flag`.
static bool share_a_texture_layer(const FbmBatchSpec* spec, const char* flag)
{
  const char* id = "=texture ";
  for (; spec && flag; spec = spec->next_layer, flag = strstr(flag + 1, " --add=")) {
    if (fbm_batch_spec_is_for(spec, "texture") && strncmp(strchr(flag, '='), id, strlen(id)) == 0) {
      return true;
    }
  }
  return false;
}

// Texture's noise is a function of the seed, the layer and the frame, so two renders add up as one
// would.
static void warn_of_shared_noise(const FbmJob* job)
{
  const char* mark = " --seed=";
  const char* plugin = strstr(fbm_metadata_settings_text(&job->spec->metadata), "): --plugin=");
  const char* found = plugin ? strstr(plugin, mark) : NULL;
  const unsigned long seed = found ? strtoul(found + strlen(mark), NULL, 10) : 0;
  const uint32_t first = job->spec->first_seed;
  if (found && seed >= first && seed - first < job->options->count &&
      share_a_texture_layer(job->spec, plugin)) {
    fbm_report("warning: '%s' was made by Texture with the same seed, %lu, so the two share their "
               "noise; give another --seed",
               job->options->input, seed);
  }
}

void fbm_warnings_report(const FbmJob* job)
{
  const FbmBatchSpec* spec = job->spec;
  warn_of_grouping(job->options);
  if (spec->sound_version > FBM_SOUND_VERSION) {
    fbm_report("warning: these settings come from a later release, and may sound different here");
  }
  if (*spec->input.damage.text) {
    fbm_report("warning: '%s' %s", spec->input.name, spec->input.damage.text);
  }
  if (job->options->fills && job->duration.frames) {
    warn_of_fill(job);
  }
  warn_of_drums(job);
  warn_of_shared_noise(job);
  for (const FbmJob* layer = job; layer; layer = layer->next_layer) {
    warn_of_dropped_notes(layer);
    warn_of_learning(layer);
  }
}
