#include "dsp/ambience/bands.h"

#include "dsp/common.h"

// The ERB scale is proportional to log(1 + hz / CORNER_HZ) (Glasberg and Moore 1990).
#define CORNER_HZ 228.8
#define FIRST_CENTRE_HZ 25.0
#define LAST_CENTRE_HZ 17000.0

static double warp(double hz)
{
  return log1p(hz / CORNER_HZ);
}

static double band_spacing(void)
{
  return (warp(LAST_CENTRE_HZ) - warp(FIRST_CENTRE_HZ)) / (FBM_BANDS - 1);
}

double fbm_band_hz(double band)
{
  return CORNER_HZ * expm1(warp(FIRST_CENTRE_HZ) + band * band_spacing());
}

double fbm_band_at(double hz)
{
  return fbm_clamp((warp(hz) - warp(FIRST_CENTRE_HZ)) / band_spacing(), 0.0, FBM_BANDS - 1);
}

uint32_t fbm_nearest_band(double hz)
{
  return (uint32_t)lround(fbm_band_at(hz));
}

double fbm_band_width_hz(uint32_t band)
{
  return fbm_band_hz(band + 0.5) - fbm_band_hz(band - 0.5);
}

float fbm_band_value_at(const float values[FBM_BANDS], double hz)
{
  const uint32_t lower = fbm_min_u32((uint32_t)fbm_band_at(hz), FBM_BANDS - 2);
  const double between = (hz - fbm_band_hz(lower)) / (fbm_band_hz(lower + 1) - fbm_band_hz(lower));
  const float share = fbm_band_crossover((float)between);
  return (1.0F - share) * values[lower] + share * values[lower + 1];
}

double fbm_point_hz(double place)
{
  return CORNER_HZ * expm1(warp(FBM_SPECTRUM_TOP_HZ) * place / FBM_SPECTRUM_POINTS);
}

double fbm_point_width_hz(uint32_t point)
{
  return fbm_point_hz(point + 1) - fbm_point_hz(point);
}

uint32_t fbm_point_at(double hz)
{
  const double place = FBM_SPECTRUM_POINTS * warp(hz) / warp(FBM_SPECTRUM_TOP_HZ);
  return (uint32_t)fbm_clamp(place, 0.0, FBM_SPECTRUM_POINTS - 1);
}
