// The octave sum as audio, a tick at a time, at an RMS of 1 below 20 kHz.
//
// An FbmSum holds the settings and how far each layer has travelled. Any number of channels, each
// with random values of its own, can be rendered from it. Both may be copied.
#ifndef FBM_DSP_NOISE_SUM_H
#define FBM_DSP_NOISE_SUM_H

#include "dsp/fractal/lattice.h"
#include "dsp/fractal/position.h"
#include "dsp/noise/plan.h"

/// How a layer has moved since the speeds last changed.
typedef struct {
  FbmPosition start; // where it was at the sum's `start_frame`
  uint64_t stride;
  uint64_t carrier_start;  // the phase of a tuned layer then, in 2^-64 of a cycle
  uint64_t carrier_stride; // the same unit, in each 2^-FBM_WARP_BITS of a frame
} FbmLayerClock;

/// Where a layer is in the current tick. Every channel shares it.
typedef struct {
  FbmPosition position; // at its start
  float step;           // cells a frame
} FbmLayerTick;

typedef struct {
  const FbmSumModel* model;
  FbmSumSettings settings;
  int64_t frame;             // where the current tick starts
  int64_t start_frame;       // where the speeds last changed
  int64_t lead;              // what the warp has gained from there to the current tick
  uint32_t stats_count;      // how many layers have stats for these speeds
  FbmOrders orders;          // that those stats cover
  bool moving;               // `weights` differs from `old_weights`
  FbmSumWeights old_weights; // at the tick's start, if moving
  FbmSumWeights weights;     // at its end
  double steps[FBM_MAX_LAYERS];
  FbmLayerTick ticks[FBM_MAX_LAYERS];
  FbmLayerClock clocks[FBM_MAX_LAYERS];
  FbmLayerStats stats[FBM_MAX_LAYERS];
} FbmSum;

typedef struct {
  FbmTailNoise tail;
  FbmKey carriers_key; // shared by the two streams of a pair
  bool in_quadrature;  // it is the second of its pair
  FbmPosition offsets[FBM_MAX_LAYERS];
  FbmLattice lattices[FBM_MAX_LAYERS];
} FbmSumChannel;

/// Layer i reads the lattice of fbm_random_key(seed, stream, i). Streams 2n and 2n + 1 are a
/// pair, whose sines are a quarter cycle apart, so that they too are uncorrelated.
FBM_REALTIME void fbm_sum_channel_init(FbmSumChannel* channel, uint32_t seed, uint32_t stream);

/// Goes to the tick that starts at `frame`, as if these settings had held since frame 0.
FBM_REALTIME void fbm_sum_seek(FbmSum* sum, const FbmSumModel* model,
                               const FbmSumSettings* settings, int64_t frame);

/// Goes to the next tick, in which the sound moves smoothly to these settings. A new basis is the
/// exception: it starts at once, as after a seek to that tick. Null settings keep the old ones,
/// which is cheaper; those must hold no warp.
FBM_REALTIME void fbm_sum_advance(FbmSum* sum, const FbmSumSettings* settings);

/// Writes the current tick of a channel.
FBM_REALTIME void fbm_sum_render(const FbmSum* sum, FbmSumChannel* channel, float* out);

/// Takes what lies above hearing out of a tick that the sum has made, if the rate is high enough.
static inline void fbm_sum_remove_ultrasound(const FbmSum* sum, FbmUltrasonic* history,
                                             float* samples)
{
  const FbmSumModel* model = sum->model;
  if (fbm_ultrasonic_is_needed(model->rate_hz)) {
    fbm_ultrasonic_kernels(model->isa)->filter(&model->ultrasonic, history, samples);
  }
}

/// Returns how far a layer has travelled by the start of the current tick.
static inline FbmPosition fbm_sum_position(const FbmSum* sum, uint32_t layer)
{
  const FbmLayerClock* clock = &sum->clocks[layer];
  const FbmPosition even = fbm_position_add(
      clock->start, fbm_position_travel(clock->stride, sum->frame - sum->start_frame));
  return sum->lead == 0 ? even
                        : fbm_position_add(
                              even, fbm_position_travel(clock->stride >> FBM_WARP_BITS, sum->lead));
}

/// Returns the same of a tuned layer's carrier, in 2^-64 of a cycle.
static inline uint64_t fbm_sum_carrier_phase(const FbmSum* sum, uint32_t layer)
{
  const uint64_t parts =
      ((uint64_t)(sum->frame - sum->start_frame) << FBM_WARP_BITS) + (uint64_t)sum->lead;
  return sum->clocks[layer].carrier_start + sum->clocks[layer].carrier_stride * parts;
}

#endif
