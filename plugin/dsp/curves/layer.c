#include "dsp/curves/layer.h"

#include <string.h>

enum {
  GROUP = 8
}; // a lattice is hashed this many cells at a time

static void forget_values(FbmLaneLayer* layer)
{
  layer->has_piece = false;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    layer->lattices[k].filled = false;
  }
}

void fbm_layer_init(FbmLaneLayer* layer, FbmLayerKind kind, FbmIsa isa, uint32_t seed,
                    uint32_t first_stream, uint32_t index)
{
  layer->kind = kind;
  layer->isa = isa;
  layer->period = 0;
  layer->has_piece = false;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    fbm_lattice_init(&layer->lattices[k], fbm_random_key(seed, first_stream + k, index));
  }
}

void fbm_layer_set_period(FbmLaneLayer* layer, uint64_t period)
{
  if (period != layer->period) {
    layer->period = period;
    forget_values(layer);
  }
}

double fbm_layer_power(FbmLayerKind kind)
{
  static const double powers[] = {
      [FBM_LAYER_SPLINE] = FBM_SPLINE_POWER,
      [FBM_LAYER_RIDGES] = 1.0,
      [FBM_LAYER_LINES] = 2.0 / 3.0,
      [FBM_LAYER_TRIANGLES] = 1.0 / 3.0,
      [FBM_LAYER_HELD] = 1.0,
  };
  return powers[kind];
}

// Fills the window with the lattice's first `period` cells, over and over.
static void move_looped(FbmLattice* lattice, FbmIsa isa, uint64_t first_cell, uint64_t period)
{
  float run[FBM_LATTICE_WINDOW + 2 * GROUP];
  uint64_t cell = (first_cell + FBM_ROW_BEHIND * period) % period; // it may be just before 0
  for (uint32_t done = 0; done < FBM_LATTICE_WINDOW; cell = 0) {
    const uint32_t skipped = (uint32_t)(cell % GROUP);
    const uint32_t left = FBM_LATTICE_WINDOW - done;
    const uint32_t count = period - cell < left ? (uint32_t)(period - cell) : left;
    fbm_lattice_fill(run, fbm_noise_kernels(isa)->gaussians, lattice->key, cell - skipped,
                     (skipped + count + GROUP - 1) / GROUP * GROUP);
    memcpy(lattice->values + done, run + skipped, count * sizeof(float));
    done += count;
  }
  lattice->first_cell = first_cell;
  lattice->filled = true;
}

const float* fbm_layer_values(FbmLaneLayer* layer, uint32_t lane, uint64_t cell)
{
  FbmLattice* lattice = &layer->lattices[lane];
  const uint64_t first = cell - FBM_ROW_BEHIND;
  if (layer->period &&
      (!lattice->filled || first - lattice->first_cell > FBM_LATTICE_WINDOW - FBM_ROW_SPAN)) {
    move_looped(lattice, layer->isa, first, layer->period);
  }
  return fbm_lattice_at(lattice, layer->isa, cell);
}

static void set_piece(FbmLaneLayer* layer, uint32_t lane, FbmSplinePiece piece)
{
  for (uint32_t i = 0; i < 4; ++i) {
    layer->piece[i].lane[lane] = piece.power[i];
  }
}

void fbm_layer_find_piece(FbmLaneLayer* layer, uint64_t cell)
{
  FbmQuad* c = layer->piece;
  memset(c, 0, sizeof(layer->piece));
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    const float* v = fbm_layer_values(layer, k, cell);
    switch (layer->kind) {
    case FBM_LAYER_SPLINE:
    case FBM_LAYER_RIDGES:
      set_piece(layer, k, fbm_spline_piece(v - 1));
      break;
    case FBM_LAYER_LINES:
      c[0].lane[k] = v[0];
      c[1].lane[k] = v[1] - v[0];
      break;
    case FBM_LAYER_TRIANGLES:
      c[1].lane[k] = v[0];
      break;
    case FBM_LAYER_HELD:
      c[0].lane[k] = v[0];
      break;
    }
  }
  layer->cell = cell;
  layer->has_piece = true;
}
