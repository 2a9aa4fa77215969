// A slow fBm of unit variance, read once a tick, for moving a pitch, a level or a cutoff.
// It is the `smooth` octave sum at L = 2, and like it a function of position. It may be copied.
#ifndef FBM_DSP_MOTION_WANDER_H
#define FBM_DSP_MOTION_WANDER_H

#include "dsp/common.h"
#include "dsp/fractal/position.h"
#include "dsp/random.h"

enum {
  FBM_WANDER_MAX_LAYERS = 8,
  FBM_WANDER_WINDOW = 16
};

typedef struct {
  FbmKey key;
  uint64_t offset;
  uint64_t first_cell; // of `values`
  float values[FBM_WANDER_WINDOW];
} FbmWanderLayer;

typedef struct {
  FbmPosition position; // on layer 0's lattice; its owner moves it
  uint32_t layer_count;
  double hurst;
  double weights[FBM_WANDER_MAX_LAYERS]; // for `hurst`
  FbmWanderLayer layers[FBM_WANDER_MAX_LAYERS];
} FbmWander;

/// Starts at position 0.
FBM_REALTIME void fbm_wander_init(FbmWander* wander, uint32_t seed, uint32_t stream,
                                  uint32_t layer_count);

/// Returns the value at `position`.
FBM_REALTIME double fbm_wander_value(FbmWander* wander, double hurst);

#endif
