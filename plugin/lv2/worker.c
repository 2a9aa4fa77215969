// LV2's worker interface. A message only wakes the worker: the core knows what there is to do, and
// sees for itself when a slice is done, so there is no response.
#include "lv2/instance.h"

static bool schedule(void* handle)
{
  const LV2_Worker_Schedule* host = handle;
  const uint32_t wake = 0; // some hosts drop an empty message
  return host->schedule_work(host->handle, sizeof(wake), &wake) == LV2_WORKER_SUCCESS;
}

FbmWorker fbm_lv2_worker(LV2_Worker_Schedule* host)
{
  return (FbmWorker){host ? schedule : NULL, host};
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle respond_handle, uint32_t size,
                              const void* data)
{
  (void)respond, (void)respond_handle, (void)size, (void)data;
  FbmLv2Instance* instance = handle;
  fbm_processor_work(instance->processor, fbm_lv2_log(instance));
  return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* body)
{
  (void)handle, (void)size, (void)body;
  return LV2_WORKER_SUCCESS;
}

const LV2_Worker_Interface fbm_lv2_worker_interface = {work, work_response, NULL};
