#include "engines/cv/tick.h"

#include "dsp/simd/mix.h"

#include <string.h>

// If the sum moves less than this in a tick, interpolating linearly between its shaped ends errs by
// less than 0.0005 of the output range.
#define MAX_LINE_RISE (1.0F / 64.0F)

static bool same_shape(const FbmLaneShape* a, const FbmLaneShape* b)
{
  return a->plain_scale == b->plain_scale && a->spread == b->spread && a->depth == b->depth &&
         a->min == b->min && a->max == b->max;
}

static void shape_samples(FbmIsa isa, float* samples, const FbmLaneShape* from,
                          const FbmLaneShape* to)
{
  const FbmLaneKernels* kernels = fbm_lane_kernels(isa);
  if (same_shape(from, to)) {
    kernels->shape(samples, to, FBM_TICK_FRAMES);
    return;
  }
  float next[FBM_TICK_FRAMES];
  memcpy(next, samples, sizeof(next));
  kernels->shape(samples, from, FBM_TICK_FRAMES);
  kernels->shape(next, to, FBM_TICK_FRAMES);
  fbm_mix_kernels(isa)->hand_over(samples, next);
}

// A tick mostly starts where the last one ended, which is then shaped already.
static void render_line(FbmIsa isa, FbmCvTick* tick, uint32_t lane, const FbmLaneShape* to,
                        bool glides)
{
  FbmLineEnd* end = &tick->line_ends[lane];
  const float first = tick->lanes.from.lane[lane];
  const float last = tick->lanes.to.lane[lane];
  const float first_value = glides && first == end->sum
                                ? end->value
                                : fbm_lane_value(glides ? &tick->shapes[lane] : to, first);
  *end = (FbmLineEnd){last, fbm_lane_value(to, last)};
  fbm_lane_kernels(isa)->line(tick->lanes.samples[lane], first_value, end->value);
}

static void shape_lane(FbmIsa isa, FbmCvTick* tick, uint32_t lane, const FbmLaneShape* to,
                       bool glides)
{
  FbmCurveTick* lanes = &tick->lanes;
  if (lanes->straight) {
    const float first = lanes->from.lane[lane];
    const float last = lanes->to.lane[lane];
    if (to->steps < 2.0F && fabsf(last - first) < MAX_LINE_RISE) {
      render_line(isa, tick, lane, to, glides);
      return;
    }
    fbm_lane_kernels(isa)->line(lanes->samples[lane], first, last);
  }
  tick->line_ends[lane].sum = NAN;
  shape_samples(isa, lanes->samples[lane], glides ? &tick->shapes[lane] : to, to);
}

static void render_sums(FbmLanePlayer* player, FbmCurveTick* sums)
{
  fbm_curve_render(&player->curve, fbm_lane_player_units_per_frame(player), false, sums);
}

// Replaces one lane of the sums by that of a player with another rate.
static void render_one_sum(FbmLanePlayer* player, uint32_t lane, FbmCurveTick* sums)
{
  FbmCurveTick own;
  render_sums(player, &own);
  sums->straight = own.straight;
  sums->from.lane[lane] = own.from.lane[lane];
  sums->to.lane[lane] = own.to.lane[lane];
  if (!own.straight) {
    memcpy(sums->samples[lane], own.samples[lane], sizeof(own.samples[lane]));
  }
}

void fbm_cv_tick_render(FbmCvTick* tick, FbmLanes* lanes, const FbmLaneShape* shapes, bool glides)
{
  render_sums(&lanes->players[0], &tick->lanes);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    if (k > 0 && k < lanes->player_count) {
      render_one_sum(&lanes->players[k], k, &tick->lanes);
    }
    shape_lane(lanes->players[0].isa, tick, k, &shapes[k], glides);
    tick->shapes[k] = shapes[k];
  }
}
