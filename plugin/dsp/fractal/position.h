// A place on a lattice: a 64-bit cell and a 64-bit fraction, so that it never loses precision.
#ifndef FBM_DSP_FRACTAL_POSITION_H
#define FBM_DSP_FRACTAL_POSITION_H

#include <math.h>
#include <stdint.h>

/// Two's complement across both words; the cell wraps.
typedef struct {
  uint64_t cell;
  uint64_t fraction;
} FbmPosition;

/// Converts a speed, from 0 up to half a cell a frame, to a stride: the same in units of 2^-64.
static inline uint64_t fbm_stride(double cells)
{
  return (uint64_t)(int64_t)(cells * 0x1p64);
}

static inline FbmPosition fbm_position_add(FbmPosition a, FbmPosition b)
{
  const uint64_t fraction = a.fraction + b.fraction;
  return (FbmPosition){a.cell + b.cell + (fraction < a.fraction), fraction};
}

/// Returns exactly `frames` times `stride`, which is what makes a seek equal to playing.
static inline FbmPosition fbm_position_travel(uint64_t stride, int64_t frames)
{
  const uint64_t count = (uint64_t)frames;
#ifdef __SIZEOF_INT128__
  __extension__ const uint64_t high = (uint64_t)(((unsigned __int128)stride * count) >> 64U);
#else
  const uint64_t low = UINT32_MAX;
  const uint64_t first =
      (stride >> 32U) * (count & low) + (((stride & low) * (count & low)) >> 32U);
  const uint64_t second = (stride & low) * (count >> 32U) + (first & low);
  const uint64_t high = (stride >> 32U) * (count >> 32U) + (first >> 32U) + (second >> 32U);
#endif
  return (FbmPosition){high - (frames < 0 ? stride : 0), stride * count};
}

/// Returns how far into its cell the position is, from 0 up to, but not including, 1.
static inline float fbm_position_phase(FbmPosition position)
{
  return (float)(int32_t)(position.fraction >> 40U) * 0x1p-24F;
}

/// The same in double precision.
static inline double fbm_position_fine_phase(FbmPosition position)
{
  return (double)(position.fraction >> 11U) * 0x1p-53;
}

#endif
