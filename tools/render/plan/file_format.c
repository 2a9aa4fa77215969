#include "render/plan/file_format.h"

#include "render/base/block.h"
#include "render/cli/values.h"

// A mono input stays mono, unless it is to move between the speakers or gets more layers.
static uint32_t usual_channels(const FbmJob* job)
{
  const FbmOptions* options = job->options;
  if (options->cycles) {
    return 1;
  }
  if (job->format.container == FBM_MIDI) {
    return FBM_LANE_CHANNELS; // for a plot
  }
  const bool pans = fbm_automation_min(&job->controls, "pan") < 0.0 ||
                    fbm_automation_max(&job->controls, "pan") > 0.0;
  const bool spreads = pans || fbm_automation_max(&job->controls, "width") > 0.0 || job->next_layer;
  if (options->input) {
    return spreads && !options->fills ? options->channels : job->spec->input.info.channels;
  }
  const bool is_mono = options->learn && job->spec->recording.info.channels == 1 &&
                       !fbm_options_assigned(options, "width") && !job->next_layer;
  return is_mono ? 1 : options->channels;
}

static FbmStatus plan_layout(FbmJob* job)
{
  const FbmOptions* options = job->options;
  const FbmChannelLayout* layout =
      fbm_layout_of((uint32_t)fbm_automation_max(&job->controls, "layout"));
  job->format.layout = layout;
  job->format.channels = layout->channels;
  if (fbm_options_typed_flag(options, "channels") && options->channels != layout->channels) {
    return FBM_REFUSE("--channels: the layout %s has %u; leave --channels out", layout->name,
                      layout->channels);
  }
  return FBM_DONE;
}

static FbmStatus plan_channels(FbmJob* job)
{
  const FbmOptions* options = job->options;
  if (fbm_batch_spec_is_surround(job->spec)) {
    return plan_layout(job);
  }
  const uint32_t most = fbm_batch_spec_makes_lanes(job->spec) ? FBM_LANE_CHANNELS : 2;
  job->format.channels =
      fbm_options_has(options, "channels") ? options->channels : usual_channels(job);
  if (job->format.channels > most) {
    return FBM_REFUSE("--channels: '%u' is too many for %s; use 1 to %u%s", options->channels,
                      job->spec->plugin->name, most,
                      job->spec->plugin->has_model ? ", or a --layout" : "");
  }
  if (options->fills && job->format.channels != job->spec->input.info.channels) {
    return FBM_REFUSE("--channels: --fill keeps the input's samples, and so its channels");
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
  const bool has_tags =
      fbm_options_typed_flag(options, "tag") || fbm_options_typed_flag(options, "timecode");
  if (has_tags && (container == FBM_CSV || container == FBM_MIDI)) {
    return FBM_REFUSE("--tag and --timecode need a sound file, and '%s' is not one", job->path);
  }
  return FBM_DONE;
}

// Floats stay floats, since they may be beyond full scale. Other inputs keep their format where the
// original is lost or its samples are to stay, and otherwise gain the headroom of 24 bits.
static FbmEncoding usual_encoding(const FbmJob* job)
{
  const FbmOptions* options = job->options;
  const FbmEncoding input = fbm_encoding_of(job->spec->input.info.format);
  if (input && (job->replaces_input || options->fills || fbm_encoding_is_float(input))) {
    return input;
  }
  return fbm_exact_is_unscaled(options->exact) || options->cycles ? FBM_FLOAT : options->encoding;
}

FbmStatus fbm_file_format_plan(FbmJob* job)
{
  const FbmOptions* options = job->options;
  FbmFormat* format = &job->format;
  const bool has_bits = job->replaces_input ? fbm_options_typed_flag(options, "bits")
                                            : fbm_options_has(options, "bits");
  format->encoding = has_bits ? options->encoding : usual_encoding(job);
  const FbmEncoding input = fbm_encoding_of(job->spec->input.info.format);
  format->is_dithered = !options->fills || !input || input > format->encoding ||
                        job->target.scale || options->ceiling.scale;
  format->stem = job->index.stem;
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
