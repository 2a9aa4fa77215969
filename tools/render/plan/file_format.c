#include "render/plan/file_format.h"

#include "render/base/block.h"

// A mono input stays mono, unless it is to move between the speakers.
static uint32_t usual_channels(const FbmJob* job)
{
  if (job->options->cycles) {
    return 1;
  }
  if (job->format.container == FBM_MIDI) {
    return FBM_MAX_CHANNELS; // for a plot
  }
  const bool spreads = fbm_automation_max(&job->controls, "width") > 0.0 ||
                       fbm_automation_max(&job->controls, "pan") > 0.0;
  return job->options->input && !spreads ? job->spec->input.info.channels : job->options->channels;
}

static FbmStatus plan_channels(FbmJob* job)
{
  const FbmOptions* options = job->options;
  const uint32_t most = fbm_batch_spec_makes_lanes(job->spec) ? FBM_MAX_CHANNELS : 2;
  job->format.channels =
      fbm_options_has(options, "channels") ? options->channels : usual_channels(job);
  if (job->format.channels > most) {
    return FBM_REFUSE("--channels: '%u' is too many for %s; use 1 to %u", options->channels,
                      job->spec->plugin->name, most);
  }
  return FBM_DONE;
}

static FbmStatus check_container(const FbmJob* job)
{
  const FbmOptions* options = job->options;
  const FbmContainer container = job->format.container;
  const bool is_mod = fbm_batch_spec_is_for(job->spec, "mod");
  if (container == FBM_MIDI && !is_mod) {
    return FBM_REFUSE("--output: '%s' would hold MIDI, which only --plugin mod makes", job->path);
  }
  if (is_mod && *job->path && container != FBM_MIDI && container != FBM_CSV) {
    return FBM_REFUSE("--output: the Modulator writes .mid or .csv; for '%s' use --plugin cv",
                      job->path);
  }
  if (container != FBM_CSV && fbm_options_typed_flag(options, "every")) {
    return FBM_REFUSE("--every thins the rows of a .csv file, and the output is not one");
  }
  return FBM_DONE;
}

// Floats stay floats, since they may be beyond full scale. Other inputs keep their format only
// where the original is lost, and otherwise gain the headroom of 24 bits.
static FbmEncoding usual_encoding(const FbmJob* job)
{
  const FbmOptions* options = job->options;
  const FbmEncoding input = fbm_encoding_of(job->spec->input.info.format);
  if (input && (job->replaces_input || fbm_encoding_is_float(input))) {
    return input;
  }
  return options->exact || options->cycles ? FBM_FLOAT : options->encoding;
}

FbmStatus fbm_file_format_plan(FbmJob* job)
{
  const FbmOptions* options = job->options;
  FbmFormat* format = &job->format;
  const bool has_bits = job->replaces_input ? fbm_options_typed_flag(options, "bits")
                                            : fbm_options_has(options, "bits");
  format->encoding = has_bits ? options->encoding : usual_encoding(job);
  format->is_dithered = true;
  format->is_loop = options->is_loop;
  format->is_wavetable = options->cycles > 0;
  format->container = *job->path && fbm_batch_spec_is_for(job->spec, "mod") ? FBM_MIDI : FBM_WAV;
  if (options->input && fbm_options_has(options, "rate") && options->rate_hz != format->rate_hz) {
    return FBM_REFUSE("--rate: '%s' is at %u Hz, and is not resampled; leave --rate out",
                      options->input, format->rate_hz);
  }
  FbmStatus status = *job->path ? fbm_format_choose(format, job->path) : FBM_DONE;
  if (format->container == FBM_FLAC && format->encoding > FBM_PCM_24 &&
      !fbm_options_typed_flag(options, "bits")) {
    format->encoding = FBM_PCM_24; // the nearest to the input's, or an earlier render's
  }
  status = status ? status : check_container(job);
  return status ? status : plan_channels(job);
}
