// Constants and one-line maths that all of the signal code uses.
#ifndef FBM_DSP_COMMON_H
#define FBM_DSP_COMMON_H

#include <math.h>
#include <stdint.h>

/// Marks a function that `run()` may call: it never allocates, locks, waits or calls the system.
#define FBM_REALTIME

#define FBM_PI 3.14159265358979323846

/// The top of the band in which levels are measured.
#define FBM_AUDIBLE_HZ 20000.0

/// How long a jump, a new seed or the bypass takes to fade. The promise is 20 ms.
#define FBM_FADE_SECONDS 0.015

/// The control clock's period. Ticks fall on multiples of it in timeline frames.
enum {
  FBM_TICK_FRAMES = 128
};

/// Returns how far into its tick a frame lies, before frame 0 too.
static inline uint32_t fbm_tick_offset(int64_t frame)
{
  return (uint32_t)((uint64_t)frame % FBM_TICK_FRAMES);
}

static inline uint32_t fbm_min_u32(uint32_t a, uint32_t b)
{
  return a < b ? a : b;
}

static inline double fbm_clamp(double x, double low, double high)
{
  return x < low ? low : (x > high ? high : x);
}

static inline float fbm_lerp(float from, float to, float share)
{
  return from + (to - from) * share;
}

/// Rises from 0 to 1 as `x` does, with no slope at either end.
static inline double fbm_smoothstep(double x)
{
  return x * x * (3.0 - 2.0 * x);
}

static inline double fbm_db_to_gain(double db)
{
  return exp(db * (M_LN10 / 20.0));
}

static inline double fbm_sinc(double x)
{
  return x == 0.0 ? 1.0 : sin(FBM_PI * x) / (FBM_PI * x);
}

#endif
