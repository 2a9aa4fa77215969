// fbm-render: the command line becomes a request; the request, with the files that it names, an
// order; the order a job for each output; and the pipeline turns a job into its file.
#include "render/base/signals.h"
#include "render/batch.h"
#include "render/call/command_line.h"
#include "render/call/help.h"
#include "render/plan/idle.h"
#include "render/presets/bundles.h"
#include "render/presets/save.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FbmStatus check(FbmOrder* order, FbmJob* job)
{
  const FbmRequest* request = order->request;
  FbmStatus status = fbm_order_complete(order);
  status = status ? status : fbm_job_plan_controls(job, order, 0);
  status = status || !request->save_preset ? status : fbm_preset_check_name(order);
  if (status || (!request->output && !request->plot)) {
    return status;
  }
  status = fbm_batch_check(order, job);
  if (!status) {
    fbm_idle_warn(order, job);
  }
  return status;
}

static FbmStatus produce(const FbmOrder* order, FbmJob* job)
{
  const FbmRequest* request = order->request;
  if (request->seed == FBM_RANDOM_SEED) {
    fbm_report("seed %u", order->first_seed);
  }
  fbm_signals_defer();
  FbmStatus status = request->output || request->plot ? fbm_batch_run(order, job) : FBM_DONE;
  if (!status && request->save_preset) {
    status = fbm_job_plan_controls(job, order, 0);
    status = status ? status : fbm_preset_save(job);
  }
  return status;
}

static FbmStatus act(FbmOrder* order)
{
  const FbmRequest* request = order->request;
  if (request->shows_help) {
    fbm_help_usage(order->plugin);
    return FBM_DONE;
  }
  if (request->lists_controls) {
    fbm_help_controls(order->plugin);
    return FBM_DONE;
  }
  if (request->lists_presets) {
    return fbm_help_presets(order->world, request->plugin);
  }
  FbmJob* job = fbm_allocate(sizeof(FbmJob));
  FbmStatus status = job ? check(order, job) : FBM_FAILED;
  status = status ? status : produce(order, job);
  free(job);
  return status;
}

static FbmStatus serve(const FbmRequest* request)
{
  if (request->shows_version) {
    puts("fbm-render " FBM_VERSION);
    return FBM_DONE;
  }
  FbmWorld* world = fbm_world_new();
  if (!world) {
    return FBM_FAIL("out of memory");
  }
  const bool needs_no_plugin = request->shows_help || request->lists_controls || request->exact;
  FbmStatus status = needs_no_plugin && !request->preset ? FBM_DONE : fbm_bundles_load_own(world);
  if (!status) {
    FbmOrder order;
    status = fbm_order_open(&order, request, world);
    status = status ? status : act(&order);
    fbm_order_close(&order);
  }
  fbm_world_free(world);
  return status;
}

int main(int argc, char** argv)
{
  setvbuf(stderr, NULL, _IOLBF, BUFSIZ); // so that the lines of parallel jobs do not mingle
  FbmRequest request;
  fbm_request_init(&request);
  char* stored = NULL;
  FbmStatus status = fbm_command_line_parse(&request, argv + (argc > 0));
  status = status || !request.from ? status : fbm_settings_load(&request, &stored);
  status = status ? status : serve(&request);
  free(stored);
  fbm_signals_deliver();
  if (!status && (fflush(stdout) != 0 || ferror(stdout))) {
    status = FBM_FAIL("cannot write 'standard output': %s", strerror(errno));
  }
  return (int)status;
}
