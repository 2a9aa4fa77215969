#include "render/plan/warnings.h"

#include "render/cli/controls.h"
#include "render/cli/values.h"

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

void fbm_warn_of_call(const FbmJob* job)
{
  const FbmBatchSpec* spec = job->spec;
  warn_of_grouping(job->options);
  if (spec->sound_version > FBM_SOUND_VERSION) {
    fbm_report("warning: these settings come from a later release, and may sound different here");
  }
  if (*spec->input.damage.text) {
    fbm_report("warning: '%s' %s", spec->input.name, spec->input.damage.text);
  }
  warn_of_drums(job);
  warn_of_dropped_notes(job);
}
