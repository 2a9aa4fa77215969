#include "dsp/noise/ultrasonic_kernels.h"

#include "dsp/common.h"
#include "dsp/memory.h"
#include "dsp/simd/shuffle.h"

enum {
  SIZE = FBM_BLOCK_FILTER_SIZE,
  BATCH = 8, // blocks summed at once: enough to hide the latency of a multiply-add
  BATCH_FRAMES = BATCH * SIZE,
  HALF_BATCH_FRAMES = BATCH_FRAMES / 2,
  DELAY_FRAMES = 3, // as in release 0.2.0, so that stored sounds keep their waveform
};

// Writes what each block's own input adds to its output and to the state.
FBM_INLINE void take_inputs(const FbmBlockFilter* filter, const float* in, float* restrict out,
                            float* restrict states)
{
  for (size_t element = 0; element < SIZE; element += FBM_VEC_WIDTH) {
    FbmVec outputs[BATCH / 2] = {0};
    FbmVec added[BATCH / 2] = {0};
#pragma GCC unroll 8
    for (size_t k = 0; k < SIZE; ++k) {
      const FbmVec to_output = fbm_vec_load(filter->input_to_output[k] + element);
      const FbmVec to_state = fbm_vec_load(filter->input_to_state[k] + element);
#pragma GCC unroll 4
      for (size_t b = 0; b < BATCH / 2; ++b) {
        const FbmVec x = fbm_vec_splat(in[b * SIZE + k]);
        outputs[b] = fbm_vec_fma(to_output, x, outputs[b]);
        added[b] = fbm_vec_fma(to_state, x, added[b]);
      }
    }
#pragma GCC unroll 4
    for (size_t b = 0; b < BATCH / 2; ++b) {
      fbm_vec_store(out + b * SIZE + element, outputs[b]);
      fbm_vec_store(states + b * SIZE + element, added[b]);
    }
  }
}

FBM_INLINE void add_states(const FbmBlockFilter* filter, const float* states, float* restrict out)
{
  for (size_t element = 0; element < SIZE; element += FBM_VEC_WIDTH) {
    FbmVec sums[BATCH];
#pragma GCC unroll 8
    for (size_t b = 0; b < BATCH; ++b) {
      sums[b] = fbm_vec_load(out + b * SIZE + element);
    }
#pragma GCC unroll 2
    for (size_t k = 0; k < SIZE; ++k) {
      const FbmVec column = fbm_vec_load(filter->state_to_output[k] + element);
#pragma GCC unroll 8
      for (size_t b = 0; b < BATCH; ++b) {
        sums[b] = fbm_vec_fma(column, fbm_vec_splat(states[b * SIZE + k]), sums[b]);
      }
    }
#pragma GCC unroll 8
    for (size_t b = 0; b < BATCH; ++b) {
      fbm_vec_store(out + b * SIZE + element, sums[b]);
    }
  }
}

// Replaces what each block adds to the state by the state before that block.
FBM_INLINE void run_modes(const FbmBlockFilter* filter, float* restrict state,
                          float* restrict blocks)
{
#if FBM_VEC_WIDTH == 1
  for (size_t n = 0; n < HALF_BATCH_FRAMES; n += SIZE) {
    float next[SIZE];
    for (size_t i = 0; i < SIZE; ++i) {
      next[i] = fbm_vec_fma(filter->cross_decay[i], state[i ^ 1U],
                            fbm_vec_fma(filter->decay[i], state[i], blocks[n + i]));
    }
    memcpy(blocks + n, state, sizeof(next));
    memcpy(state, next, sizeof(next));
  }
#else
  for (size_t element = 0; element < SIZE; element += FBM_VEC_WIDTH) {
    const FbmVec decay = fbm_vec_load(filter->decay + element);
    const FbmVec cross_decay = fbm_vec_load(filter->cross_decay + element);
    FbmVec modes = fbm_vec_load(state + element);
#pragma GCC unroll 4
    for (size_t n = element; n < HALF_BATCH_FRAMES; n += SIZE) {
      const FbmVec added = fbm_vec_load(blocks + n);
      fbm_vec_store(blocks + n, modes);
      modes = fbm_vec_fma(cross_decay, fbm_vec_swap_pairs(modes), fbm_vec_fma(decay, modes, added));
    }
    fbm_vec_store(state + element, modes);
  }
#endif
}

static void filter_tick(const FbmBlockFilter* filter, FbmUltrasonic* history, float* samples)
{
  FBM_ALIGNED float inputs[SIZE + FBM_TICK_FRAMES];
  memcpy(inputs, history->last_inputs, sizeof(history->last_inputs));
#pragma GCC unroll 16
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += FBM_VEC_WIDTH) {
    fbm_vec_store(inputs + SIZE + n, fbm_vec_load(samples + n));
  }
  memcpy(history->last_inputs, inputs + FBM_TICK_FRAMES, sizeof(history->last_inputs));
  const float* in = inputs + SIZE - DELAY_FRAMES;

  // The modes are one long chain of latencies, which runs while the next inputs are multiplied.
  FBM_ALIGNED float states[FBM_TICK_FRAMES];
#pragma GCC unroll 1
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += HALF_BATCH_FRAMES) {
    take_inputs(filter, in + n, samples + n, states + n);
    run_modes(filter, history->modes, states + n);
  }
#pragma GCC unroll 1
  for (size_t n = 0; n < FBM_TICK_FRAMES; n += BATCH_FRAMES) {
    add_states(filter, states + n, samples + n);
  }
}

const FbmUltrasonicKernels FBM_KERNELS(fbm_ultrasonic_kernels) = {filter_tick};
