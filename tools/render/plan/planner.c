#include "render/plan/planner.h"

#include "render/base/random_share.h"
#include "render/cli/controls.h"
#include "render/plan/band_limits.h"
#include "render/plan/file_format.h"
#include "render/plan/in_place.h"
#include "render/plan/settings_writer.h"
#include "render/plan/timing.h"
#include "render/plan/whole_waves.h"
#include "render/sources/exact.h"
#include "render/sources/wavetable.h"

#include "ports/catalog.h"

#include <string.h>

enum {
  GOLDEN_SEED_STEP = 618033
};

static const FbmPort* find_control(const FbmPlugin* plugin, const char* symbol)
{
  const int32_t index = fbm_plugin_find_port(plugin, symbol);
  return index != FBM_NO_PORT && plugin->ports[index].kind == FBM_CONTROL_IN ? &plugin->ports[index]
                                                                             : NULL;
}

// The parser accepts only controls that some plugin has, so the search ends.
static FbmStatus refuse_control(const FbmPlugin* plugin, const char* symbol)
{
  const char* level = plugin->has_model ? "gain" : "level";
  if ((strcmp(symbol, "gain") == 0 || strcmp(symbol, "level") == 0) &&
      find_control(plugin, level)) {
    return FBM_REFUSE("--%s is not a control of %s; did you mean '--%s'?", symbol, plugin->name,
                      level);
  }
  uint32_t owner = 0;
  while (!find_control(fbm_catalog_plugin(owner), symbol)) {
    ++owner;
  }
  return FBM_REFUSE("%s is not a control of %s, but of --plugin %s; see --list-controls",
                    fbm_flag_phrase(symbol).text, plugin->name, fbm_catalog_plugin(owner)->id);
}

// With --from and another --plugin, the stored controls carry over as far as it has them.
static FbmStatus assign(FbmJob* job, FbmAssignment assignment)
{
  const FbmPlugin* plugin = job->spec->plugin;
  const FbmPort* port = find_control(plugin, assignment.symbol);
  if (!port) {
    return fbm_options_typed_control(job->options, assignment.symbol)
               ? refuse_control(plugin, assignment.symbol)
               : FBM_DONE;
  }
  return fbm_automation_parse(&job->controls, (uint32_t)(port - plugin->ports), assignment.text,
                              job->format.seed, job->format.rate_hz);
}

// Layers step through the seeds by the golden ratio of their range. So a layer's seed is far from
// every other layer's, also in the other files of a batch.
static uint32_t layer_seed(uint32_t seed, uint32_t layer)
{
  return (seed - 1 + layer * GOLDEN_SEED_STEP) % FBM_MAX_SEED + 1;
}

static uint32_t choose_rate(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  if (options->input) {
    return spec->input.info.rate_hz;
  }
  return options->learn && !fbm_options_has(options, "rate") ? spec->recording.info.rate_hz
                                                             : options->rate_hz;
}

static FbmStatus plan_layer_controls(FbmJob* job, const FbmBatchSpec* spec, uint32_t seed,
                                     uint32_t rate_hz)
{
  const FbmOptions* options = spec->options;
  memset(job, 0, offsetof(FbmJob, next_layer));
  job->spec = spec;
  job->options = options;
  job->format.seed = seed;
  job->format.rate_hz = rate_hz;
  job->controls.plugin = spec->plugin;
  memcpy(job->controls.values, spec->values, sizeof(spec->values));
  fbm_automation_fix(&job->controls, "seed", (float)seed);
  if (options->layout) {
    fbm_automation_fix(&job->controls, "layout", (float)options->layout->port_value);
  }
  FbmStatus status = FBM_DONE;
  for (uint32_t i = 0; i < options->assignment_count && !status; ++i) {
    status = assign(job, options->assignments[i]);
  }
  if (options->fills && fbm_batch_spec_learns(spec) &&
      !fbm_options_typed_control(options, "room_tone")) {
    fbm_automation_fix(&job->controls, "room_tone", 1.0F);
  }
  return status;
}

FbmStatus fbm_job_plan_controls(FbmJob* job, const FbmBatchSpec* spec, FbmFileIndex index)
{
  const uint32_t seed = spec->first_seed + index.variant;
  const uint32_t rate_hz = choose_rate(spec);
  FbmStatus status = plan_layer_controls(job, spec, seed, rate_hz);
  job->index = (FbmFileIndex){index.variant, index.stem ? index.stem : spec->options->stem};
  for (uint32_t number = 1; job->next_layer && spec->next_layer && !status; ++number) {
    job = job->next_layer;
    spec = spec->next_layer;
    status = plan_layer_controls(job, spec, layer_seed(seed, number), rate_hz);
  }
  return status;
}

static void plan_notes(FbmJob* job)
{
  const FbmChord* chord = &job->options->chord;
  for (uint32_t i = 0; i < chord->count; ++i) {
    const double keys = chord->highest[i] - chord->lowest[i] + 1;
    job->notes[job->note_count++] =
        (uint8_t)(chord->lowest[i] + (int)(keys * fbm_random_share(job->format.seed, "note", i)));
  }
  const bool is_idle = !job->note_count && !job->options->midi && !job->options->cycles;
  if (is_idle && fbm_batch_spec_is_for(job->spec, "synth")) {
    job->notes[job->note_count++] = FBM_CONCERT_A;
  }
}

// A wavetable's loaders expect it near full scale.
static void plan_target(FbmJob* job)
{
  const FbmOptions* options = job->options;
  const bool has_level = options->target.scale || fbm_options_assigned(options, "level");
  job->target = options->cycles && !has_level ? (FbmLevel){-1.0, FBM_DBFS} : options->target;
}

// These changes come after the settings are written. So --from with other channels or another
// length starts from what the user asked for.
static void adapt_controls(FbmJob* job)
{
  if (job->format.channels == 1) {
    fbm_automation_fix(&job->controls, "width", 0.0F);
    fbm_automation_fix(&job->controls, "pan", 0.0F);
    fbm_automation_fix(&job->controls, "motion_pan", 0.0F);
  }
  fbm_automation_fix(&job->controls, "timeline", 1.0F); // or the plugin would not seek
  fbm_timing_fit_release(job);
  fbm_whole_waves_fit(job);
}

// A layer lies where the scene does, and has its format. Only the seed is its own.
static FbmStatus plan_layer(FbmJob* layer, const FbmJob* scene)
{
  const uint32_t seed = layer->format.seed;
  layer->format = scene->format;
  layer->format.seed = seed;
  layer->start = scene->start;
  layer->duration = scene->duration;
  layer->total = scene->total;
  memcpy(layer->path, scene->path, sizeof(layer->path));
  memcpy(layer->plot_path, scene->plot_path, sizeof(layer->plot_path));
  plan_notes(layer);
  return fbm_timing_lay_out_sweeps(layer);
}

FbmStatus fbm_job_plan(FbmJob* job, const FbmBatchSpec* spec, FbmFileIndex index)
{
  const FbmOptions* options = spec->options;
  FbmStatus status = fbm_job_plan_controls(job, spec, index);
  if (status) {
    return status;
  }
  plan_notes(job);
  plan_target(job);
  status = fbm_name_expand(job->path, options->output, spec, job->index);
  status = status ? status : fbm_name_expand(job->plot_path, options->plot, spec, job->index);
  job->replaces_input = fbm_input_is_at(&spec->input, job->path);
  status = status ? status : fbm_timing_plan(job);
  status = status ? status : fbm_file_format_plan(job);
  status = status ? status : fbm_in_place_check(job);
  for (FbmJob* layer = job; layer && !status; layer = layer->next_layer) {
    status = layer == job ? FBM_DONE : plan_layer(layer, job);
    status = status ? status : fbm_band_limits_check(layer);
  }
  if (!status && options->exact) {
    status = fbm_exact_check(job);
  } else if (!status && options->cycles) {
    status = fbm_wavetable_prepare(job);
  }
  status = status ? status : fbm_settings_write(job);
  status = status ? status : fbm_format_check(&job->format, job->path);
  for (FbmJob* layer = job; layer && !status; layer = layer->next_layer) {
    adapt_controls(layer);
  }
  return status;
}
