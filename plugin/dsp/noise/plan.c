#include "dsp/noise/plan.h"

// A sum of low-pass layers cannot be white or rise. So below H = 0 the lattice values fade into
// their first differences, and below -1 into their second. A partial blend leaks bass, so each fade
// is over within this range of H.
#define BLEND_SPAN 0.2

void fbm_sum_model_init(FbmSumModel* model, double rate_hz, FbmIsa isa)
{
  model->isa = isa;
  model->rate_hz = rate_hz;
  model->audible_edge = fmin(FBM_AUDIBLE_HZ / rate_hz, 0.5);
  for (uint32_t id = 0; id < FBM_BASIS_COUNT; ++id) {
    const FbmBasis* basis = fbm_basis((FbmBasisId)id);
    fbm_spectrum_init(&model->spectra[id], basis->density, basis->order);
  }
  fbm_tail_fit_init(&model->tail_fit, rate_hz);
  fbm_loudness_steps_init(&model->loudness, rate_hz);
  if (fbm_ultrasonic_is_needed(rate_hz)) {
    fbm_ultrasonic_design(&model->ultrasonic, rate_hz);
  }
}

void fbm_plan_steps(const FbmSumModel* model, const FbmSumSettings* settings, double* steps)
{
  const FbmBasis* basis = fbm_basis(settings->basis);
  // Starting from a whole stride keeps every doubling exact, so that the knots of `midpoint`
  // stay aligned however long it plays.
  double step = rint(2.0 * settings->frequency_hz / model->rate_hz * 0x1p64) * 0x1p-64;
  if (basis->tune) {
    step /= 2.0 * basis->tune(settings->focus).cycles;
  }
  const double first_speed = basis->form(0, settings->fractal.lacunarity).speed;
  const double later_speed = basis->form(1, settings->fractal.lacunarity).speed;
  const double lacunarity = settings->fractal.lacunarity;
  steps[0] = step * first_speed;
  for (uint32_t i = 1; i < FBM_MAX_LAYERS; ++i) {
    step *= lacunarity;
    steps[i] = step * later_speed;
  }
}

// The blend is (1 - b z)(1 - c z).
typedef struct {
  double b;
  double c;
} Blend;

static Blend find_blend(const FbmSumSettings* settings)
{
  const double below_zero =
      fbm_basis(settings->basis)->differenced ? -settings->fractal.hurst : 0.0;
  return (Blend){fbm_clamp(below_zero / BLEND_SPAN, 0.0, 1.0),
                 fbm_clamp((below_zero - 1.0) / BLEND_SPAN, 0.0, 1.0)};
}

// One factor of a blend has the power gain (1 - b)^2 + b d, where d is a first difference's, and
// multiplying the two out gives each order's share.
static void find_order_shares(const FbmSumSettings* settings, double* order_shares)
{
  const Blend blend = find_blend(settings);
  const double b = fbm_basis(settings->basis)->order == 1 ? 1.0 : blend.b;
  const double c = blend.c;
  order_shares[0] = (1.0 - b) * (1.0 - b) * (1.0 - c) * (1.0 - c);
  order_shares[1] = b * (1.0 - c) * (1.0 - c) + c * (1.0 - b) * (1.0 - b);
  order_shares[2] = b * c;
}

FbmOrders fbm_plan_orders(const FbmSumSettings* settings)
{
  const FbmBasis* basis = fbm_basis(settings->basis);
  const Blend blend = find_blend(settings);
  return (FbmOrders){basis->order + (blend.b == 1.0) + (blend.c == 1.0),
                     basis->order + (blend.b > 0.0) + (blend.c > 0.0)};
}

static double mix_orders(const double* order_shares, const double* powers)
{
  return order_shares[0] * powers[0] + order_shares[1] * powers[1] + order_shares[2] * powers[2];
}

uint32_t fbm_plan_gains(const FbmSumSettings* settings, const FbmLayerStats* stats, double* gains,
                        double* order_shares)
{
  find_order_shares(settings, order_shares);
  const uint32_t count = fbm_octave_weights(settings->fractal, gains);
  // Layer 0 counts in full, so that a sum with nothing low enough to play fades to silence.
  double power = mix_orders(order_shares, stats[0].audible_power);
  gains[0] *= stats[0].presence;
  for (uint32_t i = 1; i < count; ++i) {
    gains[i] *= stats[i].presence;
    power += gains[i] * gains[i] * mix_orders(order_shares, stats[i].audible_power);
  }
  const double norm = power > 0.0 ? 1.0 / sqrt(power) : 0.0;
  for (uint32_t i = 0; i < count; ++i) {
    gains[i] *= norm;
  }
  return count;
}

static void plan_direct_gains(const FbmLayerStats* stats, const double* gains, uint32_t count,
                              FbmSumWeights* weights)
{
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    weights->gains[i] = 0.0F;
  }
  uint32_t i = 0;
  for (; i < count && stats[i].direct_gain > 0.0; ++i) {
    weights->gains[i] = (float)(gains[i] * stats[i].direct_gain);
  }
  weights->direct_count = i;
}

static void plan_tail(const FbmSumModel* model, const FbmLayerStats* stats, const double* gains,
                      uint32_t count, const double* order_shares, FbmSumWeights* weights)
{
  FbmTailMix tail;
  uint32_t used = 0;
  for (uint32_t k = 0; k < FBM_ORDERS; ++k) {
    double at_zero = 0.0;
    for (uint32_t i = 0; order_shares[k] > 0.0 && i < count; ++i) {
      if (stats[i].tail_scale[k] > 0.0) {
        const double scale = gains[i] * gains[i] * order_shares[k] * stats[i].tail_scale[k];
        tail.at_points[used] = stats[i].tail.at_points[k];
        tail.scales[used++] = (float)scale;
        at_zero += scale * stats[i].tail.at_zero[k];
      }
    }
    tail.at_zero[k] = at_zero;
  }
  tail.count = used;
  weights->has_tail = used > 0;
  if (weights->has_tail) {
    fbm_tail_design(&model->tail_fit, model->isa, &tail, &weights->tail);
  } else {
    weights->tail = (FbmFir){.spacing = 1};
  }
}

void fbm_plan_weights(const FbmSumModel* model, const FbmSumSettings* settings,
                      const FbmLayerStats* stats, FbmSumWeights* weights)
{
  const FbmBasis* basis = fbm_basis(settings->basis);
  const Blend blend = find_blend(settings);
  weights->blend[0] = 1.0F;
  weights->blend[1] = (float)-(blend.b + blend.c);
  weights->blend[2] = (float)(blend.b * blend.c);
  if (basis->tune) {
    weights->tuning = basis->tune(settings->focus);
  }
  double gains[FBM_MAX_LAYERS];
  double order_shares[FBM_ORDERS];
  const uint32_t count = fbm_plan_gains(settings, stats, gains, order_shares);

  plan_direct_gains(stats, gains, count, weights);
  plan_tail(model, stats, gains, count, order_shares, weights);
  weights->weighted_power = 0.0;
  for (uint32_t i = 0; settings->weighted && i < count; ++i) {
    weights->weighted_power +=
        gains[i] * gains[i] * mix_orders(order_shares, stats[i].weighted_power);
  }
}
