// Renders a lane of a sum.
#include "dsp/sum/sum.h"

#include <string.h>

// Keys past the layers' own.
enum {
  TAIL_LAYER = FBM_MAX_LAYERS,
  OFFSETS_LAYER,
  CARRIERS_LAYER
};

void fbm_sum_lane_init(FbmSumLane* lane, uint32_t seed, uint32_t stream)
{
  const FbmKey offsets_key = fbm_random_key(seed, stream, OFFSETS_LAYER);
  lane->tail_key = fbm_random_key(seed, stream, TAIL_LAYER);
  lane->carriers_key = fbm_random_key(seed, stream & ~1U, CARRIERS_LAYER);
  lane->in_quadrature = stream & 1U;
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    lane->offsets[i] = (FbmPosition){0, fbm_random_bits(offsets_key, i)};
    fbm_lattice_init(&lane->lattices[i], fbm_random_key(seed, stream, i));
  }
}

static FbmCarrier find_carrier(const FbmSum* sum, const FbmSumLane* lane, uint32_t layer)
{
  const uint64_t random = fbm_random_bits(lane->carriers_key, layer);
  const uint64_t quarters = lane->in_quadrature ? 1U + (random & 2U) : 0U;
  const uint64_t phase = fbm_sum_carrier_phase(sum, layer) + random + (quarters << 62U);
  const int32_t parts = (FBM_TICK_FRAMES << FBM_WARP_BITS) + sum->settings.warp.slip;
  const uint64_t step = sum->motions[layer].carrier_stride / FBM_TICK_FRAMES * (uint64_t)parts;
  return (FbmCarrier){.phase = (uint32_t)(phase >> 32U), .step = (uint32_t)(step >> 32U)};
}

// A tuned layer has two curves. The second is on a lattice that needs no window of its own, since
// it is seldom read far.
static void draw_tuned(const FbmSum* sum, const FbmSumLane* lane, FbmCanvas* canvas, uint32_t layer,
                       FbmRow row, uint64_t cell)
{
  const FbmTuning* to = &sum->weights.tuning;
  const FbmTuning* from = sum->moving ? &sum->old_weights.tuning : to;
  const float end_gain = row.gain + row.gain_change;
  FbmCarrier carrier = find_carrier(sum, lane, layer);
  carrier.tone = row.gain * (float)from->tone;
  carrier.tone_change = end_gain * (float)to->tone - carrier.tone;
  row.gain *= (float)from->noise;
  row.gain_change = end_gain * (float)to->noise - row.gain;

  float values[FBM_ROW_SPAN + 16] = {0};
  if (from->noise > 0.0 || to->noise > 0.0) {
    const uint64_t first = (cell - FBM_ROW_BEHIND) / 8 * 8;
    const uint32_t needed = (uint32_t)(cell - first) + (uint32_t)(row.step * FBM_TICK_FRAMES) + 5;
    fbm_lattice_fill(values, fbm_noise_kernels(canvas->path)->gaussians, ~lane->lattices[layer].key,
                     first, (needed + 7) / 8 * 8);
    carrier.second_values = values + (cell - first);
  }
  canvas->carrier = &carrier;
  fbm_basis(sum->settings.basis)->draw(canvas, layer, &row, NULL);
  canvas->carrier = NULL;
}

// Draws the layers with gains that move from `from` to `to`.
static void draw_layers(const FbmSum* sum, FbmSumLane* lane, FbmCanvas* canvas,
                        const FbmSumWeights* from, const FbmSumWeights* to, const float* blend)
{
  const FbmBasis* basis = fbm_basis(sum->settings.basis);
  const float stride_unit = (float)fbm_warp_speed(sum->settings.warp) * 0x1p-64F;
  for (uint32_t i = 0; i < from->drawn_count || i < to->drawn_count; ++i) {
    const FbmPosition travelled = fbm_sum_position(sum, i);
    const FbmPosition position =
        basis->nested ? travelled : fbm_position_add(travelled, lane->offsets[i]);
    const float step = (float)(int64_t)sum->motions[i].stride * stride_unit;
    const FbmRow row = {
        .values = fbm_lattice_at(&lane->lattices[i], sum->model->path, position.cell),
        .phase = fbm_position_phase(position),
        // A layer that is too fast has no gain left by the tick's end.
        .step = step < (float)FBM_ROW_MAX_STEP ? step : (float)FBM_ROW_MAX_STEP,
        .gain = from->gains[i],
        .gain_change = to->gains[i] - from->gains[i],
    };
    if (basis->tune) {
      draw_tuned(sum, lane, canvas, i, row, position.cell);
    } else {
      basis->draw(canvas, i, &row, blend[1] == 0.0F ? NULL : blend);
    }
  }
}

void fbm_sum_render(const FbmSum* sum, FbmSumLane* lane, float* out)
{
  const FbmSumWeights* to = &sum->weights;
  const FbmSumWeights* from = sum->moving ? &sum->old_weights : to;
  if (from->has_tail || to->has_tail) {
    fbm_tail_render(out, sum->model->path, lane->tail_key, sum->frame, from->tail_taps,
                    sum->moving ? to->tail_taps : NULL);
  } else {
    memset(out, 0, FBM_TICK_FRAMES * sizeof(float));
  }

  FbmCanvas canvas = {
      .kernels = fbm_row_kernels(sum->model->path), .samples = out, .path = sum->model->path};
  if (from->blend[1] == to->blend[1]) {
    draw_layers(sum, lane, &canvas, from, to, to->blend);
  } else {
    // A new blend changes the curves' shapes, so the old fade out while the new fade in.
    static const FbmSumWeights silence = {0};
    draw_layers(sum, lane, &canvas, from, &silence, from->blend);
    draw_layers(sum, lane, &canvas, &silence, to, to->blend);
  }
  canvas.kernels->cubics(out, canvas.slow, canvas.slow_change);
}
