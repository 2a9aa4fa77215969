// fbm-render: the command line becomes a request, the request and its preset become a job, and the
// pipeline turns the job into a file.
#include "render/base/signals.h"
#include "render/call/help.h"
#include "render/pipeline.h"
#include "render/presets/bundles.h"

#include "ports/catalog.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static FbmStatus render(FbmWorld* world, const FbmRequest* request, const FbmPreset* preset)
{
  FbmJob job;
  const FbmStatus status = fbm_job_plan(&job, world, request, preset);
  if (status) {
    return status;
  }
  fbm_signals_defer();
  return fbm_pipeline_run(world, &job);
}

static FbmStatus act(FbmWorld* world, const FbmRequest* request, const FbmPreset* preset)
{
  switch (request->action) {
  case FBM_RENDER:
    return render(world, request, preset);
  case FBM_LIST_PRESETS:
    return fbm_help_presets(world, request->plugin);
  case FBM_LIST_CONTROLS:
    fbm_help_controls(preset->plugin);
    break;
  case FBM_SHOW_HELP:
    fbm_help_usage(preset->plugin);
    break;
  case FBM_SHOW_VERSION:
    puts("fbm-render " FBM_VERSION);
    break;
  }
  return FBM_DONE;
}

static FbmStatus serve(const FbmRequest* request)
{
  FbmWorld* world = fbm_world_new();
  if (!world) {
    return FBM_FAIL("out of memory");
  }
  const bool needs_bundles =
      request->preset || request->action == FBM_RENDER || request->action == FBM_LIST_PRESETS;
  FbmStatus status = needs_bundles ? fbm_bundles_load_own(world) : FBM_DONE;
  FbmPreset preset = {request->plugin ? request->plugin : fbm_catalog_find("texture"), NULL};
  if (!status && request->preset) {
    status = fbm_preset_load(&preset, world, request->preset, request->plugin);
  }
  status = status ? status : act(world, request, &preset);
  lilv_state_free(preset.state);
  fbm_world_free(world);
  return status;
}

int main(int argc, char** argv)
{
  setvbuf(stderr, NULL, _IOLBF, BUFSIZ); // so that the lines of parallel runs do not mingle
  FbmRequest request;
  FbmStatus status = fbm_request_parse(&request, argc, argv);
  status = status ? status : serve(&request);
  fbm_request_clear(&request);
  fbm_signals_deliver();
  if (!status && (fflush(stdout) != 0 || ferror(stdout))) {
    status = FBM_FAIL("cannot write 'standard output': %s", strerror(errno));
  }
  return (int)status;
}
