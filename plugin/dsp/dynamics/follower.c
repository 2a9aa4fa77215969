#include "dsp/dynamics/follower.h"

#define FULL_RMS 0.1 // -20 dBFS
#define DUCK_DB 30.0
#define RELEASE_DB 20.0

// An envelope or a change of gain below this (-100 dB) is dropped, so that silence becomes exact.
#define NEGLIGIBLE 1e-5

// The time constant of the RMS. It grows with a long release, which would otherwise ride on the
// peaks of a noisy input's RMS and read high.
#define MIN_AVERAGE_MS 25.0
#define AVERAGE_PER_RELEASE 0.125

// How much of the way to its target the gain goes in a hop. This rounds the corners of an attack.
#define GAIN_SMOOTHING 0.6

void fbm_follower_init(FbmFollower* follower, double rate_hz)
{
  const uint32_t hop_frames = (uint32_t)ceil(FBM_RMS_HOP_SECONDS * rate_hz);
  *follower = (FbmFollower){
      .hop_ms = 1000.0 * hop_frames / rate_hz, .hop_frames = hop_frames, .from = 1.0F, .to = 1.0F};
}

static double gain_for(double depth, double envelope)
{
  return depth < 0.0 ? fbm_db_to_gain(DUCK_DB * depth * envelope) : 1.0 - depth + depth * envelope;
}

void fbm_follower_reset(FbmFollower* follower, FbmFollowSettings settings)
{
  follower->frames_done = 0;
  follower->energy = 0.0;
  follower->rms = (FbmRms){0};
  follower->envelope = 0.0;
  follower->from = follower->to = (float)gain_for(settings.depth, 0.0);
  follower->listening = false;
}

static void update_envelope(FbmFollower* follower, double release_ms)
{
  const double average_ms = fmax(MIN_AVERAGE_MS, AVERAGE_PER_RELEASE * release_ms);
  const double rms = fbm_rms_add_hop(&follower->rms, follower->energy / (2 * follower->frames_done),
                                     follower->hop_ms / average_ms);
  const double target = fmin(rms / FULL_RMS, 1.0);
  const double kept = fbm_db_to_gain(-RELEASE_DB * follower->hop_ms / release_ms);
  const double envelope = target + fmax(follower->envelope - target, 0.0) * kept;
  follower->envelope = envelope < NEGLIGIBLE ? 0.0 : envelope;
}

static void end_hop(FbmFollower* follower, FbmFollowSettings settings)
{
  // A jump of the timeline cuts a hop short, so its ramp may not have reached `to`.
  const float reached = follower->frames_done == follower->hop_frames
                            ? follower->to
                            : fbm_lerp(follower->from, follower->to,
                                       (float)follower->frames_done / (float)follower->hop_frames);
  if (settings.depth == 0.0F && reached == 1.0F) {
    fbm_follower_reset(follower, settings);
    return;
  }
  update_envelope(follower, settings.release_ms);
  const double target = gain_for(settings.depth, follower->envelope);
  const double to_go = target - (double)reached;
  follower->from = reached;
  follower->to =
      (float)(fabs(to_go) < NEGLIGIBLE ? target : target - to_go * (1.0 - GAIN_SMOOTHING));
  follower->frames_done = 0;
  follower->energy = 0.0;
}

// Hops end at multiples of their length on the timeline, so that a playback from any start agrees
// with an export.
static uint32_t frames_to_hop_end(const FbmFollower* follower, int64_t frame)
{
  const int64_t hop = follower->hop_frames;
  return fbm_min_u32((uint32_t)(hop - (frame % hop + hop) % hop),
                     follower->hop_frames - follower->frames_done);
}

static void run_within_hop(FbmFollower* follower, const float* left, const float* right,
                           float* restrict gains, uint32_t frames)
{
  const float from = follower->from;
  const float step = (follower->to - from) / (float)follower->hop_frames;
  const int32_t done = (int32_t)follower->frames_done;
  for (int32_t n = 0; n < (int32_t)frames; ++n) {
    gains[n] = from + step * (float)(done + n);
  }
  double energy = follower->energy;
  for (uint32_t n = 0; n < frames; ++n) {
    energy += (double)(left[n] * left[n] + right[n] * right[n]);
  }
  follower->energy = energy;
  follower->frames_done += frames;
}

const float* fbm_follower_listen(FbmFollower* follower, FbmFollowSettings settings,
                                 const float* left, const float* right, int64_t frame,
                                 uint32_t frames)
{
  follower->listening = true;
  uint32_t done = 0;
  while (done < frames && follower->listening) {
    const uint32_t to_end = frames_to_hop_end(follower, frame + done);
    const uint32_t part = fbm_min_u32(frames - done, to_end);
    run_within_hop(follower, left + done, right + done, follower->gains + done, part);
    if (part == to_end) {
      end_hop(follower, settings);
    }
    done += part;
  }
  for (; done < frames; ++done) {
    follower->gains[done] = 1.0F;
  }
  return follower->gains;
}
