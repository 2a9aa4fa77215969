// Renders a lane of a sum.
#include "dsp/noise/sum.h"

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

static inline FbmPosition lattice_position(const FbmSum* sum, const FbmSumLane* lane,
                                           uint32_t layer, bool nested)
{
  const FbmPosition travelled = sum->courses[layer].position;
  return nested ? travelled : fbm_position_add(travelled, lane->offsets[layer]);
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
                       FbmRow row)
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
    const uint64_t cell = lattice_position(sum, lane, layer, false).cell;
    const uint64_t first = (cell - FBM_ROW_BEHIND) / 8 * 8;
    const uint32_t needed = (uint32_t)(cell - first) + (uint32_t)(row.step * FBM_TICK_FRAMES) + 5;
    fbm_lattice_fill(values, fbm_noise_kernels(canvas->isa)->gaussians, ~lane->lattices[layer].key,
                     first, (needed + 7) / 8 * 8);
    carrier.second_values = values + (cell - first);
  }
  canvas->carrier = &carrier;
  fbm_basis(sum->settings.basis)->draw(canvas, layer, &row, NULL);
  canvas->carrier = NULL;
}

static void lay_rows(const FbmSum* sum, FbmSumLane* lane, FbmRow* restrict rows, uint32_t count)
{
  const FbmSumWeights* to = &sum->weights;
  const FbmSumWeights* from = sum->moving ? &sum->old_weights : to;
  const bool nested = fbm_basis(sum->settings.basis)->nested;
  for (uint32_t i = 0; i < count; ++i) {
    const FbmPosition position = lattice_position(sum, lane, i, nested);
    rows[i] = (FbmRow){
        .values = fbm_lattice_at(&lane->lattices[i], sum->model->isa, position.cell),
        .phase = fbm_position_phase(position),
        .step = sum->courses[i].step,
        .gain = from->gains[i],
        .gain_change = to->gains[i] - from->gains[i],
    };
  }
}

static void draw_rows(const FbmSum* sum, const FbmSumLane* lane, FbmCanvas* canvas,
                      const FbmRow* rows, uint32_t count, const float* blend)
{
  const FbmBasis* basis = fbm_basis(sum->settings.basis);
  blend = blend[1] == 0.0F ? NULL : blend;
  while (count > 0 && (!basis->draw_slow || rows[count - 1].step > basis->slow_step)) {
    --count;
    if (basis->tune) {
      draw_tuned(sum, lane, canvas, count, rows[count]);
    } else {
      basis->draw(canvas, count, &rows[count], blend);
    }
  }
  if (count > 0) {
    basis->draw_slow(canvas, rows, count, blend);
  }
}

// A new blend changes the curves' shapes, so the old fade out while the new fade in.
static void draw_both_blends(const FbmSum* sum, const FbmSumLane* lane, FbmCanvas* canvas,
                             FbmRow* rows, uint32_t count)
{
  for (uint32_t i = 0; i < count; ++i) {
    rows[i].gain_change = -rows[i].gain;
  }
  draw_rows(sum, lane, canvas, rows, count, sum->old_weights.blend);
  for (uint32_t i = 0; i < count; ++i) {
    rows[i].gain = 0.0F;
    rows[i].gain_change = sum->weights.gains[i];
  }
  draw_rows(sum, lane, canvas, rows, count, sum->weights.blend);
}

void fbm_sum_render(const FbmSum* sum, FbmSumLane* lane, float* out)
{
  const FbmIsa isa = sum->model->isa;
  const FbmSumWeights* to = &sum->weights;
  const FbmSumWeights* from = sum->moving ? &sum->old_weights : to;
  const bool has_tail = from->has_tail || to->has_tail;
  const uint32_t count = from->drawn_count > to->drawn_count ? from->drawn_count : to->drawn_count;

  // The rows are laid between the noise and its filter, while the filter would only wait.
  FbmTailNoise noise;
  FbmRow rows[FBM_MAX_LAYERS];
  if (has_tail) {
    fbm_tail_noise(&noise, isa, lane->tail_key, sum->frame);
  }
  lay_rows(sum, lane, rows, count);
  if (has_tail) {
    fbm_noise_kernels(isa)->fir(out, noise.white, to->tail_taps,
                                sum->moving ? from->tail_taps : NULL);
  } else {
    memset(out, 0, FBM_TICK_FRAMES * sizeof(float));
  }

  FbmCanvas canvas = {.kernels = fbm_row_kernels(isa), .samples = out, .isa = isa};
  if (from->blend[1] == to->blend[1]) {
    draw_rows(sum, lane, &canvas, rows, count, to->blend);
  } else {
    draw_both_blends(sum, lane, &canvas, rows, count);
  }
}
