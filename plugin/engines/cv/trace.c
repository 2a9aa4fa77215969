#include "engines/cv/trace.h"

#include "dsp/simd/mix.h"

#include <string.h>

// Over so small a move of the sum, shaping only its ends errs by under 0.0005 of the range.
#define MAX_CHORD (1.0F / 64.0F)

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
static void draw_chord(FbmIsa isa, FbmTrace* trace, uint32_t lane, const FbmLaneShape* to,
                       bool glides)
{
  FbmChordEnd* end = &trace->chord_ends[lane];
  const float first = trace->tick.from.lane[lane];
  const float last = trace->tick.to.lane[lane];
  const float first_value = glides && first == end->sum
                                ? end->value
                                : fbm_lane_value(glides ? &trace->shapes[lane] : to, first);
  *end = (FbmChordEnd){last, fbm_lane_value(to, last)};
  fbm_lane_kernels(isa)->line(trace->tick.samples[lane], first_value, end->value);
}

static void shape_lane(FbmIsa isa, FbmTrace* trace, uint32_t lane, const FbmLaneShape* to,
                       bool glides)
{
  FbmCurveTick* tick = &trace->tick;
  if (tick->straight) {
    const float first = tick->from.lane[lane];
    const float last = tick->to.lane[lane];
    if (to->steps < 2.0F && fabsf(last - first) < MAX_CHORD) {
      draw_chord(isa, trace, lane, to, glides);
      return;
    }
    fbm_lane_kernels(isa)->line(tick->samples[lane], first, last);
  }
  trace->chord_ends[lane].sum = NAN;
  shape_samples(isa, tick->samples[lane], glides ? &trace->shapes[lane] : to, to);
}

void fbm_trace_draw(FbmTrace* trace, FbmPlayer* player, const FbmLaneShape* shapes, bool glides)
{
  fbm_curve_draw(&player->curve, fbm_player_units_per_frame(player), false, &trace->tick);
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    shape_lane(player->isa, trace, k, &shapes[k], glides);
    trace->shapes[k] = shapes[k];
  }
}
