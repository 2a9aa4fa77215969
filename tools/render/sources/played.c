#include "render/sources/played.h"

#include "render/plan/lead_in.h"
#include "render/sources/player.h"

typedef struct {
  FbmStream stream;
  FbmPlayer player;
  const float* outputs[FBM_MAX_CHANNELS];
  size_t step; // between an output's frames: 0 if it is a control
} Played;

FBM_WIDE_LOOP static void interleave_pair(float* restrict samples, const float* restrict left,
                                          const float* restrict right, size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    samples[2 * i] = left[i];
    samples[2 * i + 1] = right[i];
  }
}

static void interleave(const Played* played, float* samples, size_t frames)
{
  const size_t channels = played->stream.channels;
  if (channels == 2 && played->step) { // the usual case, in a form that compilers vectorise
    interleave_pair(samples, played->outputs[0], played->outputs[1], frames);
    return;
  }
  for (size_t channel = 0; channel < channels; ++channel) {
    for (size_t i = 0; i < frames; ++i) {
      samples[i * channels + channel] = played->outputs[channel][i * played->step];
    }
  }
}

static FbmStatus read_played(FbmStream* stream, float* samples, uint32_t frames)
{
  Played* played = (Played*)stream;
  FbmStatus status = FBM_DONE;
  for (size_t done = 0; done < frames && !status;) {
    uint32_t count = frames - (uint32_t)done;
    status = fbm_player_run(&played->player, &count);
    interleave(played, samples + done * stream->channels, count);
    done += count;
  }
  return status;
}

static void release(FbmStream* stream)
{
  fbm_player_close(&((Played*)stream)->player);
}

// The Modulator's lanes are control outputs, which are read at every tick.
static void find_outputs(Played* played)
{
  static const char* const lanes[] = {"value_1", "value_2", "value_3", "value_4"};
  FbmPlayer* player = &played->player;
  const bool is_mod = fbm_order_is_for(player->job->order, "mod");
  player->by_ticks |= is_mod;
  played->step = is_mod ? 0 : 1;
  for (uint32_t i = 0; i < played->stream.channels; ++i) {
    played->outputs[i] = is_mod ? fbm_instance_floats(player->instance, lanes[i])
                                : fbm_instance_signal(player->instance, false, i);
  }
}

// A plugin tells its latency only once it has run.
static int64_t find_latency(FbmInstance* instance)
{
  const float* latency = fbm_instance_floats(instance, "latency");
  if (latency) {
    fbm_instance_run(instance, 0);
  }
  return latency ? (int64_t)*latency : 0;
}

FbmStatus fbm_played_push(FbmStream** top, const FbmJob* job, int64_t frame, FbmProgress* progress)
{
  Played* played = fbm_stream_push(top, sizeof(Played), read_played);
  if (!played) {
    return FBM_FAILED;
  }
  played->stream.channels = job->format.channels;
  played->stream.release = release;
  FbmPlayer* player = &played->player;
  const FbmStatus status = fbm_player_open(player, job, job->format.rate_hz, progress);
  if (status) {
    return status;
  }
  find_outputs(played);
  const int64_t latency = find_latency(player->instance);
  fbm_player_begin(player, fbm_lead_in(job, frame));
  return fbm_player_skip_to(player, frame + latency);
}
