#include "dsp/filters/cascade_kernels.h"

#include "dsp/common.h"
#include "dsp/simd/vector.h"

enum {
  VECTORS = FBM_CASCADE_ELEMENTS / FBM_VEC_WIDTH,
  LAST_LEFT = FBM_CASCADE_SECTIONS - 1,
  LAST_RIGHT = FBM_CASCADE_ELEMENTS - 1,
};

// A state this faint is dropped, so that no processor meets a denormal number.
#define SILENT 1e-20F

/// A value for each section of each channel.
typedef union {
  FbmVec vectors[VECTORS];
  float elements[FBM_CASCADE_ELEMENTS];
} Sections;

/// A cascade's state while a tick is filtered, which the compiler can keep in registers.
typedef struct {
  Sections band;
  Sections low;
  Sections output;
} State;

#if FBM_VEC_WIDTH == 8
// Returns each section's input: the output of the section before it, or for each channel's first,
// that of the last section in `earlier`.
FBM_INLINE Sections pass_on(Sections output, Sections earlier)
{
  return (Sections){{_mm256_castsi256_ps(_mm256_alignr_epi8(
      _mm256_castps_si256(output.vectors[0]), _mm256_castps_si256(earlier.vectors[0]), 12))}};
}

// Returns a frame as if it were the output of each channel's last section.
FBM_INLINE Sections as_output(float left, float right)
{
  return (Sections){{_mm256_blend_ps(fbm_vec_splat(left), fbm_vec_splat(right), 0xF0)}};
}
#else
FBM_INLINE Sections pass_on(Sections output, Sections earlier)
{
  const float* y = output.elements;
  return (Sections){.elements = {earlier.elements[LAST_LEFT], y[0], y[1], y[2],
                                 earlier.elements[LAST_RIGHT], y[4], y[5], y[6]}};
}

FBM_INLINE Sections as_output(float left, float right)
{
  return (Sections){.elements = {[LAST_LEFT] = left, [LAST_RIGHT] = right}};
}
#endif

FBM_INLINE State load_state(const FbmCascadeFilter* cascade)
{
  State state;
  for (size_t v = 0; v < VECTORS; ++v) {
    state.band.vectors[v] = fbm_vec_load(cascade->state.band + v * FBM_VEC_WIDTH);
    state.low.vectors[v] = fbm_vec_load(cascade->state.low + v * FBM_VEC_WIDTH);
    state.output.vectors[v] = fbm_vec_load(cascade->state.output + v * FBM_VEC_WIDTH);
  }
  return state;
}

FBM_INLINE FbmVec flush(FbmVec x)
{
  return fbm_vec_choose(fbm_vec_abs(x) - SILENT, fbm_vec_splat(0.0F), x);
}

FBM_INLINE void store_state(FbmCascadeFilter* cascade, const State* state)
{
  for (size_t v = 0; v < VECTORS; ++v) {
    fbm_vec_store(cascade->state.band + v * FBM_VEC_WIDTH, flush(state->band.vectors[v]));
    fbm_vec_store(cascade->state.low + v * FBM_VEC_WIDTH, flush(state->low.vectors[v]));
    fbm_vec_store(cascade->state.output + v * FBM_VEC_WIDTH, flush(state->output.vectors[v]));
  }
}

FBM_INLINE void filter_frame(State* state, Sections input, const FbmCascadeFilter* cascade,
                             int32_t frame, bool moving)
{
  const FbmCascadeDesign* old = cascade->moving ? &cascade->old_design : &cascade->design;
#pragma GCC unroll 8
  for (size_t v = 0; v < VECTORS; ++v) {
    FbmVec k[FBM_CASCADE_COEFFICIENTS];
#pragma GCC unroll 6
    for (size_t i = 0; i < FBM_CASCADE_COEFFICIENTS; ++i) {
      k[i] = fbm_vec_load(cascade->design.coefficients[i] + v * FBM_VEC_WIDTH);
      if (moving) {
        const FbmVec from = fbm_vec_load(old->coefficients[i] + v * FBM_VEC_WIDTH);
        k[i] = fbm_vec_fma(k[i] - from, fbm_vec_splat((float)frame / FBM_TICK_FRAMES), from);
      }
    }
    const FbmVec band = state->band.vectors[v];
    const FbmVec low = state->low.vectors[v];
    const FbmVec error = input.vectors[v] - low;
    state->output.vectors[v] =
        fbm_vec_fma(k[FBM_CASCADE_OUT_ERROR], error,
                    fbm_vec_fma(k[FBM_CASCADE_OUT_BAND], band, k[FBM_CASCADE_OUT_LOW] * low));
    state->band.vectors[v] =
        fbm_vec_fma(k[FBM_CASCADE_CROSS], error, fbm_vec_fma(k[FBM_CASCADE_BAND_LOSS], band, band));
    state->low.vectors[v] =
        fbm_vec_fma(k[FBM_CASCADE_LOW_GAIN], error, fbm_vec_fma(k[FBM_CASCADE_CROSS], band, low));
  }
}

// `second` is null for a single cascade.
FBM_INLINE void filter_tick(FbmCascadeFilter* restrict first, FbmCascadeFilter* restrict second,
                            float* restrict left, float* restrict right, bool moving)
{
  State early = load_state(first);
  State late = load_state(second ? second : first);
  for (int32_t n = 0; n < FBM_TICK_FRAMES; ++n) {
    if (second) {
      filter_frame(&late, pass_on(late.output, early.output), second, n, moving);
    }
    filter_frame(&early, pass_on(early.output, as_output(left[n], right[n])), first, n, moving);
    const Sections output = second ? late.output : early.output;
    left[n] = output.elements[LAST_LEFT];
    right[n] = output.elements[LAST_RIGHT];
  }
  store_state(first, &early);
  if (second) {
    store_state(second, &late);
  }
}

static void one(FbmCascadeFilter* cascade, float* left, float* right)
{
  if (cascade->moving) {
    filter_tick(cascade, NULL, left, right, true);
  } else {
    filter_tick(cascade, NULL, left, right, false);
  }
}

__attribute__((nonnull)) static void two(FbmCascadeFilter* first, FbmCascadeFilter* second,
                                         float* left, float* right)
{
  if (first->moving || second->moving) {
    filter_tick(first, second, left, right, true);
  } else {
    filter_tick(first, second, left, right, false);
  }
}

const FbmCascadeKernels FBM_KERNELS(fbm_cascade_kernels) = {one, two};
