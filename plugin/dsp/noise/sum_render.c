// Renders a channel of a sum.
#include "dsp/noise/sum.h"

#include <string.h>

// Layer numbers past the real ones, which key the sum's other random values.
enum {
  TAIL_LAYER = FBM_MAX_LAYERS,
  OFFSETS_LAYER,
  CARRIERS_LAYER
};

void fbm_sum_channel_init(FbmSumChannel* channel, uint32_t seed, uint32_t stream)
{
  const FbmKey offsets_key = fbm_random_key(seed, stream, OFFSETS_LAYER);
  channel->tail = fbm_tail_noise(fbm_random_key(seed, stream, TAIL_LAYER));
  channel->carriers_key = fbm_random_key(seed, stream & ~1U, CARRIERS_LAYER);
  channel->in_quadrature = stream & 1U;
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    channel->offsets[i] = (FbmPosition){0, fbm_random_bits(offsets_key, i)};
    fbm_lattice_init(&channel->lattices[i], fbm_random_key(seed, stream, i));
  }
}

static inline FbmPosition lattice_position(const FbmSum* sum, const FbmSumChannel* channel,
                                           uint32_t layer, bool nested)
{
  const FbmPosition travelled = sum->ticks[layer].position;
  return nested ? travelled : fbm_position_add(travelled, channel->offsets[layer]);
}

static FbmCarrier find_carrier(const FbmSum* sum, const FbmSumChannel* channel, uint32_t layer)
{
  const uint64_t random = fbm_random_bits(channel->carriers_key, layer);
  const uint64_t quarters = channel->in_quadrature ? 1U + (random & 2U) : 0U;
  const uint64_t phase = fbm_sum_carrier_phase(sum, layer) + random + (quarters << 62U);
  const int32_t parts = (FBM_TICK_FRAMES << FBM_WARP_BITS) + sum->settings.warp.slip;
  const uint64_t step = sum->clocks[layer].carrier_stride / FBM_TICK_FRAMES * (uint64_t)parts;
  return (FbmCarrier){.phase = (uint32_t)(phase >> 32U), .step = (uint32_t)(step >> 32U)};
}

// A tuned layer has two curves. The second is on a lattice that needs no window of its own, since
// it is seldom read far.
static void render_tuned(const FbmSum* sum, const FbmSumChannel* channel, FbmLayerTarget* target,
                         uint32_t layer, FbmRow row)
{
  const FbmTuning* to = &sum->weights.tuning;
  const FbmTuning* from = sum->moving ? &sum->old_weights.tuning : to;
  const float end_gain = row.gain + row.gain_change;
  FbmCarrier carrier = find_carrier(sum, channel, layer);
  carrier.tone = row.gain * (float)from->tone;
  carrier.tone_change = end_gain * (float)to->tone - carrier.tone;
  row.gain *= (float)from->noise;
  row.gain_change = end_gain * (float)to->noise - row.gain;

  float values[FBM_ROW_SPAN + 16] = {0};
  if (from->noise > 0.0 || to->noise > 0.0) {
    const uint64_t cell = lattice_position(sum, channel, layer, false).cell;
    const uint64_t first = (cell - FBM_ROW_BEHIND) / 8 * 8;
    const uint32_t needed = (uint32_t)(cell - first) + (uint32_t)(row.step * FBM_TICK_FRAMES) + 5;
    fbm_lattice_fill(values, fbm_noise_kernels(target->isa)->gaussians,
                     ~channel->lattices[layer].key, first, (needed + 7) / 8 * 8);
    carrier.second_values = values + (cell - first);
  }
  target->carrier = &carrier;
  fbm_basis(sum->settings.basis)->render(target, layer, &row, NULL);
  target->carrier = NULL;
}

static void prepare_rows(const FbmSum* sum, FbmSumChannel* channel, FbmRow* restrict rows,
                         uint32_t count)
{
  const FbmSumWeights* to = &sum->weights;
  const FbmSumWeights* from = sum->moving ? &sum->old_weights : to;
  const bool nested = fbm_basis(sum->settings.basis)->nested;
  for (uint32_t i = 0; i < count; ++i) {
    const FbmPosition position = lattice_position(sum, channel, i, nested);
    rows[i] = (FbmRow){
        .values = fbm_lattice_at(&channel->lattices[i], sum->model->isa, position.cell),
        .phase = fbm_position_phase(position),
        .step = sum->ticks[i].step,
        .gain = from->gains[i],
        .gain_change = to->gains[i] - from->gains[i],
    };
  }
}

static void render_rows(const FbmSum* sum, const FbmSumChannel* channel, FbmLayerTarget* target,
                        const FbmRow* rows, uint32_t count, const float* blend)
{
  const FbmBasis* basis = fbm_basis(sum->settings.basis);
  blend = blend[1] == 0.0F ? NULL : blend;
  while (count > 0 && (!basis->render_slow || rows[count - 1].step > basis->slow_step)) {
    --count;
    if (basis->tune) {
      render_tuned(sum, channel, target, count, rows[count]);
    } else {
      basis->render(target, count, &rows[count], blend);
    }
  }
  if (count > 0) {
    basis->render_slow(target, rows, count, blend);
  }
}

// A new blend changes the curves' shapes, so the old fade out while the new fade in.
static void render_both_blends(const FbmSum* sum, const FbmSumChannel* channel,
                               FbmLayerTarget* target, FbmRow* rows, uint32_t count)
{
  for (uint32_t i = 0; i < count; ++i) {
    rows[i].gain_change = -rows[i].gain;
  }
  render_rows(sum, channel, target, rows, count, sum->old_weights.blend);
  for (uint32_t i = 0; i < count; ++i) {
    rows[i].gain = 0.0F;
    rows[i].gain_change = sum->weights.gains[i];
  }
  render_rows(sum, channel, target, rows, count, sum->weights.blend);
}

void fbm_sum_render(const FbmSum* sum, FbmSumChannel* channel, float* out)
{
  const FbmIsa isa = sum->model->isa;
  const FbmSumWeights* to = &sum->weights;
  const FbmSumWeights* from = sum->moving ? &sum->old_weights : to;
  const bool has_tail = from->has_tail || to->has_tail;
  const uint32_t count =
      from->direct_count > to->direct_count ? from->direct_count : to->direct_count;

  // Preparing the rows here gives the noise's stores time to finish before the filter loads them.
  FBM_ALIGNED float white[FBM_TICK_FRAMES + FBM_FIR_TAPS];
  FbmRow rows[FBM_MAX_LAYERS];
  if (has_tail) {
    fbm_tail_noise_fill(&channel->tail, isa, sum->frame, white);
  }
  prepare_rows(sum, channel, rows, count);
  if (has_tail) {
    fbm_fir_kernels(isa)->filter(out, white, &to->tail, sum->moving ? &from->tail : NULL);
  } else {
    memset(out, 0, FBM_TICK_FRAMES * sizeof(float));
  }

  FbmLayerTarget target = {.kernels = fbm_row_kernels(isa), .samples = out, .isa = isa};
  if (from->blend[1] == to->blend[1]) {
    render_rows(sum, channel, &target, rows, count, to->blend);
  } else {
    render_both_blends(sum, channel, &target, rows, count);
  }
}
