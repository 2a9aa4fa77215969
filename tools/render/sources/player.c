#include "render/sources/player.h"

#include "render/base/signals.h"

#include "dsp/common.h"
#include "host/events.h"
#include "host/state.h"

// A bundle found in LV2_PATH may be older than the tool, so each port is looked up by name.
static bool find_controls(FbmPlayer* player)
{
  const FbmPlugin* plugin = player->job->controls.plugin;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN) {
      player->controls[i] = fbm_instance_floats(player->instance, port->symbol);
      if (!player->controls[i]) {
        return false;
      }
      *player->controls[i] = player->job->controls.values[i];
    }
  }
  return true;
}

FbmStatus fbm_player_open(FbmPlayer* player, const FbmJob* job, double rate_hz,
                          FbmProgress* progress)
{
  const FbmOrder* order = job->order;
  player->job = job;
  player->progress = progress;
  player->by_ticks = fbm_automation_moves(&job->controls);
  player->instance = fbm_instance_new(order->world, order->plugin->uri, rate_hz, FBM_BLOCK_FRAMES);
  if (!player->instance) {
    return FBM_FAIL("cannot start %s; reinstall the bundle fbm.lv2", order->plugin->name);
  }
  fbm_instance_restore_number(player->instance, FBM_STATE_SOUND_VERSION,
                              (int32_t)order->sound_version);
  if (!find_controls(player)) {
    return FBM_FAIL("the installed %s is older than this tool; reinstall the bundle fbm.lv2",
                    order->plugin->name);
  }
  return job->request->input ? fbm_input_begin(&player->input, &order->input) : FBM_DONE;
}

void fbm_player_begin(FbmPlayer* player, int64_t frame)
{
  const FbmJob* job = player->job;
  const float tempo_bpm = (float)job->request->tempo_bpm;
  const double beat = (double)frame / job->format.rate_hz * (double)tempo_bpm / 60.0;
  fbm_instance_restart(player->instance);
  fbm_instance_send_position(player->instance, 0, (FbmHostPosition){frame, 1.0F, tempo_bpm, beat});
  fbm_score_begin(&player->score, job, frame);
  player->first_frame = player->frame = frame;
}

// Around a loop, the sweeps and the input repeat without end.
static uint64_t place_of(const FbmJob* job, int64_t frame)
{
  const int64_t start = (int64_t)job->start.frames;
  const int64_t lap = (int64_t)job->duration.frames;
  return (uint64_t)(job->request->is_loop ? start + ((frame - start) % lap + lap) % lap : frame);
}

// A control follows a moving target one glide late, so aiming as far ahead puts a sweep on time.
// The first values apply at once, with no glide to make up for.
static void aim_sweeps(const FbmPlayer* player)
{
  const FbmJob* job = player->job;
  const int64_t tick = player->frame - fbm_tick_offset(player->frame);
  const int64_t lead =
      tick > player->first_frame ? (int64_t)(FBM_GLIDE_SECONDS * job->format.rate_hz) : 0;
  for (uint32_t i = 0; i < job->controls.plugin->port_count; ++i) {
    if (job->controls.sweeps[i].count) {
      const FbmPort* port = &job->controls.plugin->ports[i];
      const bool glides = fbm_port_is_continuous(port) && !(port->flags & FBM_NO_GLIDE);
      const uint64_t place = place_of(job, tick + (glides ? lead : 0));
      *player->controls[i] = fbm_automation_at(&job->controls, i, (double)place);
    }
  }
}

static FbmStatus feed_input(FbmPlayer* player, uint32_t* frames)
{
  const FbmJob* job = player->job;
  const uint64_t place = place_of(job, player->frame);
  if (job->request->is_loop) {
    *frames = fbm_min_u32(*frames, fbm_block_frames(job->duration.frames - place));
  }
  float* left = fbm_instance_signal(player->instance, true, 0);
  float* right = fbm_instance_signal(player->instance, true, 1);
  const FbmStatus status = fbm_input_read(&player->input, place, left, right, *frames);
  for (uint32_t i = 0; job->format.channels == 1 && i < *frames; ++i) {
    left[i] = right[i] = 0.5F * (left[i] + right[i]);
  }
  return status;
}

FbmStatus fbm_player_run(FbmPlayer* player, uint32_t* frames)
{
  if (player->by_ticks) {
    *frames = fbm_min_u32(*frames, FBM_TICK_FRAMES - fbm_tick_offset(player->frame));
    aim_sweeps(player);
  }
  const FbmStatus status = player->input.sound ? feed_input(player, frames) : FBM_DONE;
  if (status || fbm_signals_pending()) {
    return FBM_FAILED;
  }
  *frames = fbm_score_send(&player->score, player->instance, player->frame, *frames);
  fbm_instance_run(player->instance, *frames);
  player->frame += *frames;
  fbm_progress_add(player->progress, *frames);
  return FBM_DONE;
}

FbmStatus fbm_player_skip_to(FbmPlayer* player, int64_t frame)
{
  FbmStatus status = FBM_DONE;
  while (player->frame < frame && !status) {
    status =
        fbm_player_run(player, &(uint32_t){fbm_block_frames((uint64_t)(frame - player->frame))});
  }
  return status;
}

void fbm_player_close(FbmPlayer* player)
{
  fbm_input_end(&player->input);
  fbm_instance_free(player->instance);
}
