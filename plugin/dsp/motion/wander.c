#include "dsp/motion/wander.h"

#include "dsp/fractal/lattice.h"
#include "dsp/fractal/octaves.h"
#include "dsp/fractal/spline.h"

static void move_window(FbmWanderLayer* layer, uint64_t first_cell)
{
  layer->first_cell = first_cell - first_cell % 8;
  fbm_lattice_fill(layer->values, fbm_noise_kernels(FBM_ISA_PLAIN)->gaussians, layer->key,
                   layer->first_cell, FBM_WANDER_WINDOW);
}

void fbm_wander_init(FbmWander* wander, uint32_t seed, uint32_t stream, uint32_t layer_count)
{
  *wander = (FbmWander){.layer_count = layer_count, .hurst = NAN};
  for (uint32_t i = 0; i < layer_count; ++i) {
    FbmWanderLayer* layer = &wander->layers[i];
    layer->key = fbm_random_key(seed, stream, i);
    layer->offset = fbm_random_key(seed, stream, FBM_WANDER_MAX_LAYERS + i);
    move_window(layer, 0);
  }
}

static void set_weights(FbmWander* wander, double hurst)
{
  fbm_octave_weights((FbmFractal){hurst, 2.0, wander->layer_count}, wander->weights);
  double power = 0.0;
  for (uint32_t i = 0; i < wander->layer_count; ++i) {
    power += wander->weights[i] * wander->weights[i] * FBM_SPLINE_POWER;
  }
  for (uint32_t i = 0; i < wander->layer_count; ++i) {
    wander->weights[i] /= sqrt(power);
  }
  wander->hurst = hurst;
}

static double layer_value(FbmWanderLayer* layer, FbmPosition travelled)
{
  const FbmPosition position = fbm_position_add(travelled, (FbmPosition){0, layer->offset});
  if (position.cell - layer->first_cell > FBM_WANDER_WINDOW - 4) {
    move_window(layer, position.cell);
  }
  const float* v = layer->values + (position.cell - layer->first_cell);
  const float t = fbm_position_phase(position);
  return FBM_SPLINE_AT(v, t);
}

double fbm_wander_value(FbmWander* wander, double hurst)
{
  if (hurst != wander->hurst) {
    set_weights(wander, hurst);
  }
  double value = 0.0;
  FbmPosition position = wander->position;
  for (uint32_t i = 0; i < wander->layer_count; ++i) {
    value += wander->weights[i] * layer_value(&wander->layers[i], position);
    position = fbm_position_add(position, position);
  }
  return value;
}
