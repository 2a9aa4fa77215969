#include "dsp/curves/player.h"

// A synced curve counts time in these units. One lasts a 700th of a frame at 48 kHz and 120 bpm,
// and 64 bits hold 5e11 beats.
#define UNITS_PER_BEAT 0x1p24

#define MIN_LOOP_BEATS (1.0 / 16.0)

// A change of tempo within a tick leaves the beat a little off the one that was predicted. An error
// beyond this is a leap of the beat, and needs a fade.
#define MAX_SLIP_FRAMES 2.0

static int64_t nearest(double x)
{
  return (int64_t)(x + copysign(0.5, x));
}

static bool counts_beats(const FbmLaneMotion* motion)
{
  return motion->cell_beats > 0.0 || motion->loop_beats > 0.0;
}

// Returns the time at the start of the tick, in frames or in parts of a beat. The latter is one
// unit ahead, so that rounding never makes a held value change after its beat.
static int64_t clock_at_tick(const FbmLaneMotion* motion, FbmInstant now)
{
  const uint32_t late = fbm_tick_offset(now.frame);
  return counts_beats(motion)
             ? nearest((now.beat - late * now.beats_per_frame) * UNITS_PER_BEAT) + 1
             : now.frame - late;
}

static FbmCurveSettings curve_settings(const FbmLanePlayer* player, FbmInstant now)
{
  const FbmLaneMotion* motion = &player->motion;
  const double units_per_frame = counts_beats(motion) ? now.beats_per_frame * UNITS_PER_BEAT : 1.0;
  const double cells_per_unit = motion->cell_beats > 0.0
                                    ? 1.0 / (motion->cell_beats * UNITS_PER_BEAT)
                                    : motion->frequency_hz / (player->rate_hz * units_per_frame);
  return (FbmCurveSettings){
      .seed = motion->seed,
      .first_stream = player->first_stream,
      .basis = motion->basis,
      .fractal = motion->fractal,
      .cells_per_unit = cells_per_unit * motion->speed * motion->rate,
      .units_per_frame = units_per_frame,
      .loop_units = motion->loop_beats > 0.0
                        ? nearest(fmax(motion->loop_beats, MIN_LOOP_BEATS) * UNITS_PER_BEAT)
                        : 0,
      .integrated = motion->integrated,
  };
}

void fbm_lane_player_seek(FbmLanePlayer* player, const FbmLaneMotion* motion, FbmInstant now)
{
  player->motion = *motion;
  player->lag = 0;
  player->aligned_rate = motion->rate;
  const FbmCurveSettings settings = curve_settings(player, now);
  fbm_curve_seek(&player->curve, player->isa, &settings, clock_at_tick(motion, now));
}

bool fbm_lane_player_advance(FbmLanePlayer* player, const FbmLaneMotion* motion, FbmInstant now)
{
  if (motion->cell_beats != player->motion.cell_beats ||
      counts_beats(motion) != counts_beats(&player->motion)) {
    fbm_lane_player_seek(player, motion, now);
    return true;
  }
  FbmCurve* curve = &player->curve;
  const int64_t clock = clock_at_tick(motion, now);
  if (player->motion.hold) {
    player->lag = clock - curve->time;
  }
  const int64_t time = clock - player->lag;
  const double slip =
      (double)(time - curve->time) - fbm_lane_player_units_per_frame(player) * FBM_TICK_FRAMES;
  const bool slipped = fabs(slip) > MAX_SLIP_FRAMES * curve->settings.units_per_frame;
  const bool rate_has_settled =
      motion->rate == player->motion.rate && motion->rate != player->aligned_rate;
  player->motion = *motion;
  const FbmCurveSettings settings = curve_settings(player, now);
  if (rate_has_settled && motion->cell_beats > 0.0 && !motion->hold) {
    player->aligned_rate = motion->rate;
    fbm_curve_seek(curve, player->isa, &settings, time);
    return true;
  }
  return fbm_curve_advance(curve, &settings, time) || slipped;
}

void fbm_lane_player_restart(FbmLanePlayer* player, uint32_t frames)
{
  const FbmCurveSettings settings = player->curve.settings;
  const int64_t time = -nearest(fbm_lane_player_units_per_frame(player) * frames);
  player->lag += player->curve.time - time;
  fbm_curve_seek(&player->curve, player->isa, &settings, time);
}

FbmQuad fbm_lane_player_read(FbmLanePlayer* player, double frames)
{
  return fbm_curve_read(&player->curve, nearest(fbm_lane_player_units_per_frame(player) * frames));
}
