// Instruction sets. Each file of kernels is compiled once for each, and all give the same sound.
#ifndef FBM_DSP_SIMD_ISA_H
#define FBM_DSP_SIMD_ISA_H

#include <stdint.h>

// Slowest first. plugin/meson.build compiles the same list.
#if defined(__x86_64__)
#define FBM_EACH_ISA(X, arg) X(plain, arg), X(sse2, arg), X(avx2, arg), X(avx512, arg)
#elif defined(__aarch64__)
#define FBM_EACH_ISA(X, arg) X(plain, arg), X(neon, arg)
#else
#define FBM_EACH_ISA(X, arg) X(plain, arg)
#endif

/// A place in FBM_EACH_ISA.
typedef uint32_t FbmIsa;

enum {
  FBM_ISA_PLAIN = 0
};

/// Returns how many of the instruction sets this processor can run.
uint32_t fbm_isa_count(void);

const char* fbm_isa_name(FbmIsa isa);

/// Returns the fastest, or the one named by the environment variable FBM_SIMD if it can run.
FbmIsa fbm_isa_choose(void);

#define FBM_ISA_TABLE(isa, family) family##_##isa
#define FBM_ISA_ADDRESS(isa, family) &family##_##isa

/// Declares each instruction set's table of kernels, and `family(isa)`, which returns one of them.
#define FBM_KERNEL_FAMILY(Table, family)                                                           \
  extern const Table FBM_EACH_ISA(FBM_ISA_TABLE, family);                                          \
  static inline const Table* family(FbmIsa isa)                                                    \
  {                                                                                                \
    static const Table* const tables[] = {FBM_EACH_ISA(FBM_ISA_ADDRESS, family)};                  \
    return tables[isa];                                                                            \
  }

#endif
