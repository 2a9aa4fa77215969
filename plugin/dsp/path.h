// Instruction sets. Each file of kernels is compiled once for each, and all give the same sound.
#ifndef FBM_DSP_PATH_H
#define FBM_DSP_PATH_H

#include <stdint.h>

// Slowest first. plugin/meson.build compiles the same list.
#if defined(__x86_64__)
#define FBM_EACH_PATH(X, arg) X(plain, arg), X(sse2, arg), X(avx2, arg), X(avx512, arg)
#elif defined(__aarch64__)
#define FBM_EACH_PATH(X, arg) X(plain, arg), X(neon, arg)
#else
#define FBM_EACH_PATH(X, arg) X(plain, arg)
#endif

/// A place in FBM_EACH_PATH.
typedef uint32_t FbmPath;

enum {
  FBM_PATH_PLAIN = 0
};

/// Returns how many of the paths this processor can run.
uint32_t fbm_path_count(void);

const char* fbm_path_name(FbmPath path);

/// Returns the fastest path, or the one named by the environment variable FBM_SIMD if it can run.
FbmPath fbm_path_choose(void);

#define FBM_PATH_TABLE(path, family) family##_##path
#define FBM_PATH_ADDRESS(path, family) &family##_##path

/// Declares each path's table of kernels, and `family(path)`, which returns one of them.
#define FBM_KERNEL_FAMILY(Table, family)                                                           \
  extern const Table FBM_EACH_PATH(FBM_PATH_TABLE, family);                                        \
  static inline const Table* family(FbmPath path)                                                  \
  {                                                                                                \
    static const Table* const tables[] = {FBM_EACH_PATH(FBM_PATH_ADDRESS, family)};                \
    return tables[path];                                                                           \
  }

#endif
