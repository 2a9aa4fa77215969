// fbm-render. The command line is parsed into options. Loading the preset and the inputs that they
// name gives a batch spec. From that a job is planned for each file, and the pipeline renders it.
#include "render/base/signals.h"
#include "render/batch.h"
#include "render/cli/command_line.h"
#include "render/cli/help.h"
#include "render/files/output.h"
#include "render/plan/earlier_render.h"
#include "render/plan/no_effect.h"
#include "render/plan/planner.h"
#include "render/plan/rules.h"
#include "render/plan/warnings.h"
#include "render/presets/bundles.h"
#include "render/presets/save.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FbmStatus learn(FbmBatchSpec* spec, const FbmJob* job)
{
  FbmStatus status = FBM_DONE;
  for (; spec && !status; spec = spec->next_layer, job = job->next_layer) {
    if (fbm_batch_spec_learns(spec)) {
      status = *job->path ? fbm_output_probe(job->path) : FBM_DONE; // so a wrong name costs no wait
      status = status ? status
                      : fbm_batch_spec_learn(spec,
                                             fbm_automation_max(&job->controls, "room_tone") > 0.0);
    }
  }
  return status;
}

static FbmStatus prepare(FbmBatchSpec* spec, FbmJob* job, const FbmMetadata* earlier)
{
  const FbmOptions* options = spec->options;
  FbmStatus status = fbm_rules_check(spec);
  status = status ? status : fbm_batch_spec_load_inputs(spec, earlier);
  status = status ? status : fbm_job_plan_controls(job, spec, (FbmFileIndex){0});
  status = status || !options->save_preset ? status : fbm_preset_check_name(spec);
  const bool renders = fbm_options_names_output(options);
  status = status || !renders ? status : fbm_batch_check(spec, job);
  status = status ? status : learn(spec, job);
  if (!status) {
    fbm_warnings_report(job);
  }
  if (!status && renders) {
    fbm_no_effect_warn(spec, job);
  }
  return status;
}

static FbmStatus produce(const FbmBatchSpec* spec, FbmJob* job)
{
  const FbmOptions* options = spec->options;
  if (options->seed == FBM_RANDOM_SEED) {
    fbm_report("seed %u", spec->first_seed);
  }
  fbm_signals_defer();
  FbmStatus status = fbm_options_names_output(options) ? fbm_batch_run(spec, job) : FBM_DONE;
  if (!status && options->save_preset) {
    status = fbm_job_plan_controls(job, spec, (FbmFileIndex){0});
    status = status ? status : fbm_preset_save(job);
  }
  return status;
}

static FbmStatus run_command(FbmBatchSpec* spec, const FbmMetadata* earlier)
{
  const FbmOptions* options = spec->options;
  if (options->shows_help) {
    fbm_help_usage(spec->plugin);
    return FBM_DONE;
  }
  if (options->lists_controls) {
    fbm_help_controls(spec->plugin, spec->values);
    return FBM_DONE;
  }
  if (options->lists_presets) {
    return fbm_help_presets(spec->world, options->plugin);
  }
  FbmJob* job = fbm_job_new(spec);
  FbmStatus status = job ? prepare(spec, job, earlier) : FBM_FAILED;
  status = status ? status : produce(spec, job);
  fbm_job_free(job);
  return status;
}

static FbmStatus load_and_run(const FbmOptions* options, const FbmMetadata* earlier)
{
  if (options->shows_version) {
    puts("fbm-render " FBM_VERSION);
    return FBM_DONE;
  }
  FbmWorld* world = fbm_world_new();
  if (!world) {
    return FBM_FAIL("out of memory");
  }
  const bool needs_no_plugin = options->shows_help || options->lists_controls || options->exact;
  FbmStatus status = needs_no_plugin && !options->preset && !options->next_layer
                         ? FBM_DONE
                         : fbm_bundles_load_own(world);
  if (!status) {
    FbmBatchSpec spec;
    status = fbm_batch_spec_open(&spec, options, world);
    status = status ? status : run_command(&spec, earlier);
    fbm_batch_spec_close(&spec);
  }
  fbm_world_free(world);
  return status;
}

int main(int argc, char** argv)
{
  setvbuf(stderr, NULL, _IOLBF, BUFSIZ); // so that the lines of parallel jobs do not mingle
  FbmOptions options;
  fbm_options_init(&options);
  FbmMetadata earlier = {0};
  FbmStatus status = fbm_command_line_parse(&options, argv + (argc > 0));
  status = status || !options.from ? status : fbm_earlier_render_load(&earlier, &options);
  fbm_options_share(&options);
  status = status ? status : load_and_run(&options, &earlier);
  fbm_options_clear(&options);
  fbm_metadata_clear(&earlier);
  fbm_signals_deliver();
  if (!status && (fflush(stdout) != 0 || ferror(stdout))) {
    status = FBM_FAIL("cannot write 'standard output': %s", strerror(errno));
  }
  return (int)status;
}
