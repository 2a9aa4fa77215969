#include "dsp/ambience/cascade.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/fractal/noise_kernels.h"

// A layer is a cubic B-spline through w[n] - 2 w[n - 2] + w[n - 4] of white noise w. That filter
// passes about an octave, so each layer's depth and correlations can be set on their own.
#define CELLS_A_CYCLE 4.6

// Layers fade out between these rates, which steps of 2.7 ms can no longer show.
#define FASTEST_WHOLE_HZ 130.0
#define FASTEST_HZ 180.0

enum {
  HISTORY_CELLS = 8,     // four for the spline, and four for the filter before it
  QUADRATURE_POINTS = 29 // a quarter of a standard deviation apart
};

void fbm_curve_mean_power(const FbmModel* model, FbmIsa isa, float motion,
                          const float deviation[FBM_BANDS], float power[FBM_BANDS])
{
  const FbmBandKernels* kernels = fbm_band_kernels(isa);
  float rows[QUADRATURE_POINTS][FBM_BANDS];
  float weights[QUADRATURE_POINTS];
  for (uint32_t i = 0; i < QUADRATURE_POINTS; ++i) {
    const float z = 0.25F * ((float)i - 0.5F * (QUADRATURE_POINTS - 1));
    weights[i] = 0.25F * expf(-0.5F * z * z) / sqrtf(2.0F * (float)FBM_PI);
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      rows[i][b] = z * deviation[b];
    }
    kernels->apply_curve(rows[i], model->curve[0]);
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      rows[i][b] *= motion;
    }
    kernels->exp2(rows[i], FBM_BANDS);
  }
  kernels->weighted_sum(power, rows[0], weights, QUADRATURE_POINTS);
}

// Sets each layer's rate and weight, and writes the deviation of each band's sum.
static void weigh_layers(FbmCascade* cascade, const FbmAmbienceContext* context, float* deviation)
{
  const FbmCascadeSettings* settings = &cascade->settings;
  const float tilt_a_layer = powf(settings->lacunarity, -settings->hurst);
  float plain[FBM_BANDS] = {0};
  float tilted[FBM_BANDS] = {0};
  float slow[FBM_BANDS] = {0};
  double hz = FBM_SLOWEST_LAYER_HZ * (double)settings->speed;
  float tilt = 1.0F;
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    const double room = (FASTEST_HZ - hz) / (FASTEST_HZ - FASTEST_WHOLE_HZ);
    const float share = (float)fbm_clamp(fmin(room, (double)settings->octaves - i), 0.0, 1.0);
    float total = 0.0F;
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      const float variance = context->model->layer_variance[i][b] * share * share;
      plain[b] += variance;
      tilted[b] += variance * tilt * tilt;
      slow[b] += i < FBM_SLOW_LAYERS ? variance * tilt * tilt : 0.0F;
      total += variance;
    }
    cascade->layers[i].weight = total > 0.0F ? share * tilt / (float)sqrt(FBM_LAYER_POWER) : 0.0F;
    fbm_step_clock_set_rate(&cascade->layers[i].clock, context,
                            CELLS_A_CYCLE * fmin(hz, FASTEST_HZ));
    hz *= (double)settings->lacunarity;
    tilt *= tilt_a_layer;
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float ratio = tilted[b] > 0.0F ? plain[b] / tilted[b] : 0.0F;
    cascade->scale[b] = sqrtf(ratio);
    cascade->gust_variance[b] = slow[b] * ratio * cascade->slope[b] * cascade->slope[b];
    deviation[b] = sqrtf(plain[b]);
  }
}

static void take_settings(FbmCascade* cascade, const FbmAmbienceContext* context)
{
  const FbmModel* model = context->model;
  const float motion = context->settings.cascade.motion;
  const uint32_t middle = FBM_CURVE_KNOTS / 2;
  float deviation[FBM_BANDS];
  float ones[FBM_BANDS];
  float learned[FBM_BANDS];
  float played[FBM_BANDS];
  cascade->settings = context->settings.cascade;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float rise = model->curve[middle + 2][b] - model->curve[middle - 2][b];
    cascade->slope[b] = motion * rise / (4.0F * FBM_KNOT_SPACING);
    ones[b] = 1.0F;
  }
  weigh_layers(cascade, context, deviation);
  fbm_curve_mean_power(model, context->isa, 1.0F, ones, learned);
  fbm_curve_mean_power(model, context->isa, motion, deviation, played);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    cascade->offset[b] = log2f(learned[b] / played[b]);
    cascade->floor[b] = exp2f(motion * model->curve[0][b] + cascade->offset[b]);
  }
}

void fbm_cascade_seek(FbmCascade* cascade, const FbmAmbienceContext* context, int64_t step)
{
  take_settings(cascade, context);
  memset(cascade->lattice, 0, sizeof(cascade->lattice));
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    FbmCascadeLayer* layer = &cascade->layers[i];
    layer->key = fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_CASCADE, i);
    fbm_step_clock_seek(&layer->clock, context, step - 1);
    layer->next_cell = layer->clock.position.cell - HISTORY_CELLS;
    memset(layer->white, 0, sizeof(layer->white));
  }
}

static void draw_cell(FbmCascade* cascade, const FbmAmbienceContext* context, uint32_t index,
                      bool for_the_spline)
{
  FbmCascadeLayer* layer = &cascade->layers[index];
  const uint64_t cell = layer->next_cell++;
  float* oldest = layer->white[cell % 4];
  const float* middle = layer->white[(cell + 2) % 4];
  float fresh[FBM_BANDS];
  float filtered[FBM_BANDS];
  fbm_noise_kernels(context->isa)->white(fresh, fbm_random_bits(layer->key, cell), 0, FBM_BANDS);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    filtered[b] = fresh[b] - 2.0F * middle[b] + oldest[b];
    oldest[b] = fresh[b];
  }
  if (for_the_spline) {
    fbm_band_kernels(context->isa)
        ->weighted_sum(cascade->lattice[index][cell % 4], context->model->mixing[index][0],
                       filtered, FBM_BANDS);
  }
}

// Moves a layer on by a step, and writes the weights of its four rows of the lattice.
static void advance_layer(FbmCascade* cascade, const FbmAmbienceContext* context, uint32_t index,
                          float weights[4])
{
  FbmCascadeLayer* layer = &cascade->layers[index];
  fbm_step_clock_advance(&layer->clock, context);
  const uint64_t end = layer->clock.position.cell + 1;
  if (end - layer->next_cell > HISTORY_CELLS) {
    layer->next_cell = end - HISTORY_CELLS;
  }
  while (layer->weight != 0.0F && layer->next_cell != end) {
    draw_cell(cascade, context, index, end - layer->next_cell <= 4);
  }
  const float t = fbm_position_phase(layer->clock.position);
  const float u = 1.0F - t;
  const float sixth = layer->weight / 6.0F;
  weights[end % 4] = sixth * u * u * u;
  weights[(end + 1) % 4] = sixth * (4.0F - 3.0F * t * t * (1.0F + u));
  weights[(end + 2) % 4] = sixth * (4.0F - 3.0F * u * u * (1.0F + t));
  weights[(end + 3) % 4] = sixth * t * t * t;
}

static bool is_same(const FbmCascadeSettings* a, const FbmCascadeSettings* b)
{
  return a->hurst == b->hurst && a->lacunarity == b->lacunarity && a->octaves == b->octaves &&
         a->motion == b->motion && a->speed == b->speed;
}

void fbm_cascade_advance(FbmCascade* cascade, const FbmAmbienceContext* context)
{
  const FbmBandKernels* kernels = fbm_band_kernels(context->isa);
  if (!is_same(&cascade->settings, &context->settings.cascade)) {
    take_settings(cascade, context);
  }
  float weights[FBM_CASCADE_LAYERS * 4];
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    advance_layer(cascade, context, i, weights + 4 * i);
  }
  float* level = cascade->power;
  float slow[FBM_BANDS];
  kernels->weighted_sum(slow, cascade->lattice[0][0], weights, 4 * FBM_SLOW_LAYERS);
  kernels->weighted_sum(level, cascade->lattice[FBM_SLOW_LAYERS][0], weights + 4 * FBM_SLOW_LAYERS,
                        4 * (FBM_CASCADE_LAYERS - FBM_SLOW_LAYERS));
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    level[b] = (level[b] + slow[b]) * cascade->scale[b];
    cascade->gusts[b] = slow[b] * cascade->scale[b] * cascade->slope[b];
  }
  kernels->apply_curve(level, context->model->curve[0]);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    level[b] = level[b] * cascade->settings.motion + cascade->offset[b];
  }
  kernels->exp2(level, FBM_BANDS);
}
