#include "dsp/ambience/cascade.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/fractal/noise_kernels.h"

// A layer is a cubic B-spline through w[n] - 2 w[n - 2] + w[n - 4] of white noise w. That filter
// passes about an octave, so each layer's depth and correlations can be set on their own.
#define CELLS_A_CYCLE 4.6
#define LAYER_POWER 2.6857F // of that spline, over noise of unit variance

// Layers fade out between these rates, which steps of 2.7 ms can no longer show.
#define FADE_START_HZ 130.0
#define FADE_END_HZ 180.0

// A slow layer has few cycles in a minute, so with Gaussian noise its depth would vary widely from
// minute to minute. Its values are divided by their RMS over two cycles, which gives it this power
// instead, and this excess kurtosis.
#define SLOW_LAYER_POWER 0.433F
#define SLOW_LAYER_KURTOSIS (-0.88F)

enum {
  QUADRATURE_POINTS = 29 // a quarter of a standard deviation apart
};

// The second and fourth cumulants of each band's sum of layers.
typedef struct {
  float variance[FBM_BANDS];
  float fourth[FBM_BANDS];
} Cumulants;

// Writes the mean of 2^(exponent * curve), with a Gram-Charlier series for the distribution.
static void mean_power(const FbmModel* model, FbmIsa isa, const float* exponents,
                       const Cumulants* cumulants, float* restrict power)
{
  const FbmBandKernels* kernels = fbm_band_kernels(isa);
  float deviation[FBM_BANDS];
  float kurtosis[FBM_BANDS];
  float total[FBM_BANDS] = {0};
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    deviation[b] = sqrtf(cumulants->variance[b]);
    kurtosis[b] = cumulants->fourth[b] / (cumulants->variance[b] * cumulants->variance[b] + 1e-20F);
    power[b] = 0.0F;
  }
  for (uint32_t i = 0; i < QUADRATURE_POINTS; ++i) {
    const float z = 0.25F * ((float)i - 0.5F * (QUADRATURE_POINTS - 1));
    const float gaussian = expf(-0.5F * z * z);
    const float hermite = (3.0F + z * z * (z * z - 6.0F)) / 24.0F;
    float row[FBM_BANDS];
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      row[b] = z * deviation[b];
    }
    kernels->apply_curve(row, model->curve[0]);
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      row[b] *= exponents[b];
    }
    kernels->exp2(row, FBM_BANDS);
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      const float signed_weight = gaussian * (1.0F + kurtosis[b] * hermite);
      const float weight = signed_weight > 0.0F ? signed_weight : 0.0F;
      power[b] += weight * row[b];
      total[b] += weight;
    }
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    power[b] /= total[b];
  }
}

static void add_layer(Cumulants* cumulants, const FbmModel* model, uint32_t layer, float weight)
{
  const float square = weight * weight;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    cumulants->variance[b] += square * model->layer_variance[layer][b];
  }
  for (uint32_t b = 0; layer < FBM_SLOW_LAYERS && b < FBM_BANDS; ++b) {
    cumulants->fourth[b] +=
        SLOW_LAYER_KURTOSIS * square * square * model->layer_fourth_powers[layer][b];
  }
}

void fbm_cascade_mean_power(const FbmModel* model, FbmIsa isa, float power[FBM_BANDS])
{
  Cumulants cumulants = {0};
  float ones[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    ones[b] = 1.0F;
  }
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    add_layer(&cumulants, model, i, 1.0F);
  }
  mean_power(model, isa, ones, &cumulants, power);
}

static bool has_variance(const FbmModel* model, uint32_t layer)
{
  bool any = false;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    any |= model->layer_variance[layer][b] > 0.0F;
  }
  return any;
}

// Sets each layer's rate and weight, and returns the cumulants that they give. `slow` gets those
// of the slow layers.
static Cumulants weigh_layers(FbmCascade* cascade, const FbmAmbienceContext* context,
                              Cumulants* slow)
{
  const FbmModel* model = context->model;
  const FbmCascadeSettings* settings = &cascade->settings;
  const float tilt_a_layer = powf(settings->lacunarity, -settings->hurst);
  Cumulants plain = {0};
  Cumulants tilted = {0};
  double hz = FBM_SLOWEST_LAYER_HZ * (double)settings->speed;
  // The middle layer has 1, which keeps the fourth powers of the others within a float's range.
  float tilt = powf(tilt_a_layer, -0.5F * FBM_CASCADE_LAYERS);
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    const double fade = (FADE_END_HZ - hz) / (FADE_END_HZ - FADE_START_HZ);
    const float share = (float)fbm_clamp(fmin(fade, (double)settings->octaves - i), 0.0, 1.0);
    add_layer(&plain, model, i, share);
    add_layer(&tilted, model, i, share * tilt);
    if (i + 1 == FBM_SLOW_LAYERS) {
      *slow = tilted;
    }
    cascade->layers[i].weight = has_variance(model, i) ? share * tilt : 0.0F;
    fbm_step_clock_set_rate(&cascade->layers[i].clock, context,
                            CELLS_A_CYCLE * fmin(hz, FADE_END_HZ));
    hz *= (double)settings->lacunarity;
    tilt *= tilt_a_layer;
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float ratio = tilted.variance[b] > 0.0F ? plain.variance[b] / tilted.variance[b] : 0.0F;
    cascade->scale[b] = sqrtf(ratio);
    slow->variance[b] *= ratio;
    slow->fourth[b] *= ratio * ratio;
    plain.fourth[b] = tilted.fourth[b] * ratio * ratio;
  }
  return plain;
}

static void apply_settings(FbmCascade* cascade, const FbmAmbienceContext* context)
{
  const FbmModel* model = context->model;
  const float motion = context->settings.cascade.motion;
  cascade->settings = context->settings.cascade;
  Cumulants slow;
  const Cumulants whole = weigh_layers(cascade, context, &slow);
  float exponents[2][FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    exponents[0][b] = motion;
    exponents[1][b] = motion * model->follow[b];
  }
  mean_power(model, context->isa, exponents[0], &whole, cascade->offset);
  mean_power(model, context->isa, exponents[1], &slow, cascade->follow_offset);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    cascade->offset[b] = log2f(cascade->learned_power[b] / cascade->offset[b]);
    cascade->follow_offset[b] = -log2f(cascade->follow_offset[b]);
    cascade->floor[b] = exp2f(motion * model->curve[0][b] + cascade->offset[b]);
  }
}

// A layer's lattice depends on this many cells: four for the spline, and four for the filter.
static uint32_t history_cells(uint32_t layer)
{
  return 8 + (layer < FBM_SLOW_LAYERS ? FBM_RMS_CELLS - 1 : 0);
}

void fbm_cascade_seek(FbmCascade* cascade, const FbmAmbienceContext* context, int64_t step)
{
  fbm_cascade_mean_power(context->model, context->isa, cascade->learned_power);
  apply_settings(cascade, context);
  memset(cascade->lattice, 0, sizeof(cascade->lattice));
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    FbmCascadeLayer* layer = &cascade->layers[i];
    layer->key = fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_CASCADE, i);
    fbm_step_clock_seek(&layer->clock, context, step - 1);
    layer->next_cell = layer->clock.position.cell - history_cells(i);
  }
}

// Writes the middle one of the latest filtered cells, over the RMS of them all.
static void normalise_cell(const FbmCascadeLayer* layer, uint64_t cell, float* restrict out)
{
  const float* middle = layer->filtered[(cell + FBM_RMS_CELLS / 2) % FBM_RMS_CELLS];
  for (uint32_t j = 0; j < FBM_SLOW_COMPONENTS; ++j) {
    float squares = 1e-6F;
    for (uint32_t i = 0; i < FBM_RMS_CELLS; ++i) {
      squares += layer->filtered[i][j] * layer->filtered[i][j];
    }
    out[j] = middle[j] / sqrtf(squares / FBM_RMS_CELLS);
  }
}

static void generate_cell(FbmCascade* cascade, const FbmAmbienceContext* context, uint32_t index,
                          bool for_the_spline)
{
  FbmCascadeLayer* layer = &cascade->layers[index];
  const uint64_t cell = layer->next_cell++;
  float* oldest = layer->white[cell % 4];
  const float* middle = layer->white[(cell + 2) % 4];
  float fresh[FBM_BANDS];
  float* filtered = layer->filtered[cell % FBM_RMS_CELLS];
  fbm_noise_kernels(context->isa)->white(fresh, fbm_random_bits(layer->key, cell), 0, FBM_BANDS);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    filtered[b] = fresh[b] - 2.0F * middle[b] + oldest[b];
    oldest[b] = fresh[b];
  }
  if (for_the_spline) {
    const bool is_slow = index < FBM_SLOW_LAYERS;
    if (is_slow) {
      normalise_cell(layer, cell, fresh);
    }
    fbm_band_kernels(context->isa)
        ->weighted_sum(cascade->lattice[index][cell % 4], context->model->mixing[index][0],
                       is_slow ? fresh : filtered, is_slow ? FBM_SLOW_COMPONENTS : FBM_BANDS);
  }
}

// Moves a layer on by a step, and writes the weights of its four rows of the lattice.
static void advance_layer(FbmCascade* cascade, const FbmAmbienceContext* context, uint32_t index,
                          float weights[4])
{
  FbmCascadeLayer* layer = &cascade->layers[index];
  fbm_step_clock_advance(&layer->clock, context);
  const uint64_t end = layer->clock.position.cell + 1;
  if (end - layer->next_cell > history_cells(index)) {
    layer->next_cell = end - history_cells(index);
  }
  while (layer->weight != 0.0F && layer->next_cell != end) {
    generate_cell(cascade, context, index, end - layer->next_cell <= 4);
  }
  const float t = fbm_position_phase(layer->clock.position);
  const float u = 1.0F - t;
  const float sixth =
      layer->weight / (6.0F * sqrtf(index < FBM_SLOW_LAYERS ? SLOW_LAYER_POWER : LAYER_POWER));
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
    apply_settings(cascade, context);
  }
  float weights[FBM_CASCADE_LAYERS * 4];
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    advance_layer(cascade, context, i, weights + 4 * i);
  }
  float* level = cascade->power;
  float* slow = cascade->following;
  kernels->weighted_sum(slow, cascade->lattice[0][0], weights, 4 * FBM_SLOW_LAYERS);
  kernels->weighted_sum(level, cascade->lattice[FBM_SLOW_LAYERS][0], weights + 4 * FBM_SLOW_LAYERS,
                        4 * (FBM_CASCADE_LAYERS - FBM_SLOW_LAYERS));
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    level[b] = (level[b] + slow[b]) * cascade->scale[b];
    slow[b] *= cascade->scale[b];
  }
  kernels->apply_curve(level, context->model->curve[0]);
  kernels->apply_curve(slow, context->model->curve[0]);
  const float motion = cascade->settings.motion;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    level[b] = level[b] * motion + cascade->offset[b];
    slow[b] = slow[b] * motion * context->model->follow[b] + cascade->follow_offset[b];
  }
  kernels->exp2(level, FBM_BANDS);
}
