// One layer of the four lanes. They share a position, but each has a lattice of its own, so one
// cell's polynomials are found together, kept, and read as a vector.
#ifndef FBM_DSP_CURVES_LAYER_H
#define FBM_DSP_CURVES_LAYER_H

#include "dsp/fractal/lattice.h"
#include "dsp/fractal/position.h"
#include "dsp/fractal/spline.h"

enum {
  FBM_LANE_COUNT = 4
};

/// A value for each lane.
typedef struct {
  float lane[FBM_LANE_COUNT];
} FbmQuad;

typedef enum {
  FBM_LAYER_SPLINE,
  FBM_LAYER_RIDGES, // the spline, folded
  FBM_LAYER_LINES,
  FBM_LAYER_TRIANGLES,
  FBM_LAYER_HELD,
} FbmLayerKind;

typedef struct {
  FbmLayerKind kind;
  FbmIsa isa;
  uint64_t period; // in cells; 0 never repeats
  uint64_t cell;   // of `piece`
  bool has_piece;
  FbmQuad piece[4]; // a cubic, lowest power first
  FbmLattice lattices[FBM_LANE_COUNT];
} FbmLaneLayer;

/// The lanes take the streams from `first_stream` up.
FBM_REALTIME void fbm_layer_init(FbmLaneLayer* layer, FbmLayerKind kind, FbmIsa isa, uint32_t seed,
                                 uint32_t first_stream, uint32_t index);

FBM_REALTIME void fbm_layer_set_period(FbmLaneLayer* layer, uint64_t period);

/// Returns the layer's mean square.
double fbm_layer_power(FbmLayerKind kind);

/// Returns a lane's lattice values as an FbmRow needs them. Valid until the next call.
FBM_REALTIME const float* fbm_layer_values(FbmLaneLayer* layer, uint32_t lane, uint64_t cell);

FBM_REALTIME void fbm_layer_find_piece(FbmLaneLayer* layer, uint64_t cell);

/// Returns the layer before any folding into ridges.
static inline FbmQuad fbm_layer_unfolded(FbmLaneLayer* layer, FbmPosition position)
{
  if (!layer->has_piece || layer->cell != position.cell) {
    fbm_layer_find_piece(layer, position.cell);
  }
  const float phase = fbm_position_phase(position);
  const float t = layer->kind == FBM_LAYER_TRIANGLES ? 1.0F - fabsf(2.0F * phase - 1.0F) : phase;
  const FbmQuad* c = layer->piece;
  FbmQuad value;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    value.lane[k] = c[0].lane[k] + t * (c[1].lane[k] + t * (c[2].lane[k] + t * c[3].lane[k]));
  }
  return value;
}

/// Puts a crest at each of a ridged layer's zeros, and leaves any other layer as it is.
static inline FbmQuad fbm_layer_fold(const FbmLaneLayer* layer, FbmQuad value)
{
  // For a unit Gaussian x, 1 / (2 + |x|) has mean 0.37286 and deviation 0.07296. Plain -|x| is too
  // skewed for the Gaussian CDF to spread it evenly.
  if (layer->kind == FBM_LAYER_RIDGES) {
    const float to_unit = (float)(1.0 / sqrt(FBM_SPLINE_POWER));
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      value.lane[k] =
          (1.0F / (2.0F + fabsf(value.lane[k]) * to_unit) - 0.37286F) * (1.0F / 0.07296F);
    }
  }
  return value;
}

static inline FbmQuad fbm_layer_read(FbmLaneLayer* layer, FbmPosition position)
{
  return fbm_layer_fold(layer, fbm_layer_unfolded(layer, position));
}

/// Returns lane 0's change in a cell, at the position just read.
static inline float fbm_layer_slope(const FbmLaneLayer* layer, FbmPosition position)
{
  const float t = fbm_position_phase(position);
  const FbmQuad* c = layer->piece;
  return c[1].lane[0] + t * (2.0F * c[2].lane[0] + t * 3.0F * c[3].lane[0]);
}

static inline void fbm_quad_add_product(FbmQuad* sum, FbmQuad a, FbmQuad b)
{
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    sum->lane[k] += a.lane[k] * b.lane[k];
  }
}

#endif
