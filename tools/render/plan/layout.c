#include "render/plan/layout.h"

#include "render/base/block.h"

// A mono input stays mono, unless it is to move between the speakers.
static uint32_t usual_channels(const FbmJob* job)
{
  if (job->request->cycles) {
    return 1;
  }
  if (job->format.container == FBM_MIDI) {
    return FBM_MAX_CHANNELS; // for a plot
  }
  const bool spreads = fbm_automation_most(&job->controls, "width") > 0.0 ||
                       fbm_automation_most(&job->controls, "pan") > 0.0;
  return job->request->input && !spreads ? job->order->input.channels : job->request->channels;
}

static FbmStatus plan_channels(FbmJob* job)
{
  const FbmRequest* request = job->request;
  const uint32_t most = fbm_order_makes_lanes(job->order) ? FBM_MAX_CHANNELS : 2;
  job->format.channels =
      fbm_request_has(request, "channels") ? request->channels : usual_channels(job);
  if (job->format.channels > most) {
    return FBM_REFUSE("--channels: '%u' is too many for %s; use 1 to %u", request->channels,
                      job->order->plugin->name, most);
  }
  return FBM_DONE;
}

static FbmStatus check_container(const FbmJob* job)
{
  const FbmRequest* request = job->request;
  const FbmContainer container = job->format.container;
  const bool is_mod = fbm_order_is_for(job->order, "mod");
  if (container == FBM_MIDI && !is_mod) {
    return FBM_REFUSE("--output: '%s' would hold MIDI, which only --plugin mod makes", job->path);
  }
  if (is_mod && *job->path && container != FBM_MIDI && container != FBM_CSV) {
    return FBM_REFUSE("--output: the Modulator writes .mid or .csv; for '%s' use --plugin cv",
                      job->path);
  }
  if (container != FBM_CSV && fbm_request_typed_flag(request, "every")) {
    return FBM_REFUSE("--every thins the rows of a .csv file, and the output is not one");
  }
  return FBM_DONE;
}

FbmStatus fbm_layout_plan(FbmJob* job)
{
  const FbmRequest* request = job->request;
  FbmFormat* format = &job->format;
  const bool needs_floats = request->exact || request->cycles;
  format->encoding =
      needs_floats && !fbm_request_has(request, "bits") ? FBM_FLOAT : request->encoding;
  format->is_loop = request->is_loop;
  format->is_wavetable = request->cycles > 0;
  format->container = *job->path && fbm_order_is_for(job->order, "mod") ? FBM_MIDI : FBM_WAV;
  if (request->input && fbm_request_has(request, "rate") && request->rate_hz != format->rate_hz) {
    return FBM_REFUSE("--rate: '%s' is at %u Hz, and is not resampled; leave --rate out",
                      request->input, format->rate_hz);
  }
  FbmStatus status = *job->path ? fbm_format_choose(format, job->path) : FBM_DONE;
  if (format->container == FBM_FLAC && format->encoding == FBM_FLOAT &&
      !fbm_request_typed_flag(request, "bits")) {
    format->encoding = FBM_PCM_24; // the nearest to an earlier render's float
  }
  status = status ? status : check_container(job);
  return status ? status : plan_channels(job);
}
