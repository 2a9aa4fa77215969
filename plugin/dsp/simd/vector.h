// The vector type of the instruction set being compiled. With FBM_VEC_WIDTH 1 it is a float, and a
// kernel is the plain C reference for the others. Only operations that IEEE 754 defines exactly are
// used.
#ifndef FBM_DSP_SIMD_VECTOR_H
#define FBM_DSP_SIMD_VECTOR_H

#include "dsp/simd/isa.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

// Most kernels are laid out for at most 8 elements. A file that is not says so before this header.
#if defined(FBM_ANY_WIDTH) && defined(__AVX512F__) && FBM_VEC_WIDTH == 8
#undef FBM_VEC_WIDTH
#define FBM_VEC_WIDTH 16
#endif

#if FBM_VEC_WIDTH > 1 && defined(__x86_64__)
#include <immintrin.h>
#elif FBM_VEC_WIDTH > 1
#include <arm_neon.h>
#endif

#define FBM_EXPANDED_TABLE(isa, family) FBM_ISA_TABLE(isa, family)

/// The name of a family's table for this instruction set.
#define FBM_KERNELS(family) FBM_EXPANDED_TABLE(FBM_ISA, family)

/// For a loop body that is specialised by its constant arguments.
#define FBM_INLINE static inline __attribute__((always_inline))

#if FBM_VEC_WIDTH == 1
typedef float FbmVec;
typedef int32_t FbmInts;
typedef uint32_t FbmBits;
#define FBM_CONVERT(x, Type) ((Type)(x))
#else
typedef float FbmVec __attribute__((vector_size(4 * FBM_VEC_WIDTH)));
typedef int32_t FbmInts __attribute__((vector_size(4 * FBM_VEC_WIDTH)));
typedef uint32_t FbmBits __attribute__((vector_size(4 * FBM_VEC_WIDTH)));
#define FBM_CONVERT(x, Type) __builtin_convertvector(x, Type)
#endif

static inline FbmVec fbm_vec_load(const float* from)
{
  FbmVec x;
  memcpy(&x, from, sizeof(x));
  return x;
}

static inline void fbm_vec_store(float* to, FbmVec x)
{
  memcpy(to, &x, sizeof(x));
}

static inline void fbm_vec_add_to(float* to, FbmVec x)
{
  fbm_vec_store(to, fbm_vec_load(to) + x);
}

static inline FbmVec fbm_vec_splat(float x)
{
  return x - (FbmVec){0};
}

/// Returns a * b + c, rounded once. The one operation whose last bit depends on the path: SSE2, and
/// plain C on a processor that would have to emulate it, round twice.
static inline FbmVec fbm_vec_fma(FbmVec a, FbmVec b, FbmVec c)
{
#if FBM_VEC_WIDTH == 16
  return _mm512_fmadd_ps(a, b, c);
#elif FBM_VEC_WIDTH == 8
  return _mm256_fmadd_ps(a, b, c);
#elif FBM_VEC_WIDTH == 4 && defined(__aarch64__)
  return vfmaq_f32(c, a, b);
#elif FBM_VEC_WIDTH == 1 && (defined(FP_FAST_FMAF) || defined(__x86_64__))
  return fmaf(a, b, c);
#else
  return a * b + c;
#endif
}

/// Returns first, first + 1, ... across the elements.
static inline FbmBits fbm_bits_count(uint32_t first)
{
  static const uint32_t elements[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  FbmBits x;
  memcpy(&x, elements, sizeof(x));
  return x + first;
}

static inline FbmVec fbm_vec_from_ints(FbmInts x)
{
  return FBM_CONVERT(x, FbmVec);
}

static inline FbmInts fbm_vec_truncate(FbmVec x)
{
  return FBM_CONVERT(x, FbmInts);
}

static inline FbmVec fbm_vec_count(uint32_t first)
{
  return fbm_vec_from_ints((FbmInts)fbm_bits_count(first));
}

static inline FbmBits fbm_vec_bits(FbmVec x)
{
  FbmBits bits;
  memcpy(&bits, &x, sizeof(bits));
  return bits;
}

static inline FbmVec fbm_vec_from_bits(FbmBits bits)
{
  FbmVec x;
  memcpy(&x, &bits, sizeof(x));
  return x;
}

static inline FbmVec fbm_vec_abs(FbmVec x)
{
  return fbm_vec_from_bits(fbm_vec_bits(x) & 0x7FFFFFFFU);
}

/// Returns `negative` in the elements where `sign` has its sign bit set, else `otherwise`.
static inline FbmVec fbm_vec_choose(FbmVec sign, FbmVec negative, FbmVec otherwise)
{
#if FBM_VEC_WIDTH == 8
  return _mm256_blendv_ps(otherwise, negative, sign);
#else
  const FbmBits mask = (FbmBits)((FbmInts)fbm_vec_bits(sign) >> 31);
  return fbm_vec_from_bits((fbm_vec_bits(negative) & mask) | (fbm_vec_bits(otherwise) & ~mask));
#endif
}

static inline FbmVec fbm_vec_max(FbmVec a, FbmVec b)
{
#if FBM_VEC_WIDTH == 1
  return a > b ? a : b;
#elif FBM_VEC_WIDTH == 16
  return _mm512_max_ps(a, b);
#elif FBM_VEC_WIDTH == 8
  return _mm256_max_ps(a, b);
#elif defined(__x86_64__)
  return _mm_max_ps(a, b);
#else
  return vmaxq_f32(a, b);
#endif
}

static inline FbmVec fbm_vec_min(FbmVec a, FbmVec b)
{
#if FBM_VEC_WIDTH == 1
  return a < b ? a : b;
#elif FBM_VEC_WIDTH == 16
  return _mm512_min_ps(a, b);
#elif FBM_VEC_WIDTH == 8
  return _mm256_min_ps(a, b);
#elif defined(__x86_64__)
  return _mm_min_ps(a, b);
#else
  return vminq_f32(a, b);
#endif
}

static inline FbmVec fbm_vec_sqrt(FbmVec x)
{
#if FBM_VEC_WIDTH == 1
  return sqrtf(x);
#elif FBM_VEC_WIDTH == 16
  return _mm512_sqrt_ps(x);
#elif FBM_VEC_WIDTH == 8
  return _mm256_sqrt_ps(x);
#elif defined(__x86_64__)
  return _mm_sqrt_ps(x);
#else
  return vsqrtq_f32(x);
#endif
}

static inline FbmVec fbm_vec_positive(FbmVec x)
{
  return fbm_vec_max(x, fbm_vec_splat(0.0F));
}

#endif
