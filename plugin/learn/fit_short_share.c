#include "learn/fit_short_share.h"

#include "dsp/ambience/power_split.h"

// The deviation of the blur that the longest FFT frames give a spectrum. It grows as they shorten.
#define LONGEST_BLUR_HZ 8.0

// Detail that is finer than this share of a critical band is not heard.
#define EAR_BLUR 0.15

// What lies this far under the power nearby is masked by it.
#define MASKED 0.03

// The share by which a blur may raise the spectrum anywhere.
#define MAX_LEAK 0.33

// What leaks into a point comes from within this many deviations of the blur.
#define SOURCE_REACH 1.5

// Returns the mean of a spectrum around a point, with Gaussian weights.
static double blurred(const FbmPoints spectrum, uint32_t point, double deviation_hz)
{
  const double hz = fbm_point_hz(point + 0.5);
  const uint32_t last = fbm_point_at(hz + 3.0 * deviation_hz);
  double sum = 0.0;
  double total = 0.0;
  uint32_t p = fbm_point_at(fmax(hz - 3.0 * deviation_hz, 0.0));
  for (double low_hz = fbm_point_hz(p); p <= last; ++p) {
    const double high_hz = fbm_point_hz(p + 1);
    const double z = (0.5 * (low_hz + high_hz) - hz) / deviation_hz;
    const double weight = (high_hz - low_hz) * exp(-0.5 * z * z);
    sum += weight * (double)spectrum[p];
    total += weight;
    low_hz = high_hz;
  }
  return sum / total;
}

static double blur_hz(uint32_t resolution, double hz)
{
  const double critical_band_hz = 24.7 + 0.108 * hz; // Glasberg and Moore 1990
  return hypot(LONGEST_BLUR_HZ * FBM_LONGEST_HOP_STEPS / fbm_hop_steps(resolution),
               EAR_BLUR * critical_band_hz);
}

// Lowers the share of each band that leaks into a point, until the leak is small.
static void limit_leak(const FbmPoints total, const FbmPoints moving, uint32_t resolution,
                       uint32_t point, FbmRow shares)
{
  const double hz = fbm_point_hz(point + 0.5);
  const double narrow_hz = blur_hz(resolution, hz);
  const double wide_hz = blur_hz(resolution + 1, hz);
  const double leak = blurred(moving, point, wide_hz) - blurred(moving, point, narrow_hz);
  const double allowed =
      MAX_LEAK * (blurred(total, point, narrow_hz) + MASKED * blurred(total, point, 3.0 * wide_hz));
  if (leak <= allowed) {
    return;
  }
  const uint32_t first = fbm_nearest_band(fmax(hz - SOURCE_REACH * wide_hz, 0.0));
  const uint32_t last = fbm_nearest_band(hz + SOURCE_REACH * wide_hz);
  for (uint32_t b = first; b <= last; ++b) {
    shares[b] = fminf(shares[b], (float)(allowed / leak));
  }
}

void fbm_short_share_fit(const FbmPoints total, const FbmPoints moving, FbmModel* model)
{
  for (uint32_t r = 0; r + 1 < FBM_RESOLUTIONS; ++r) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      model->short_share[r][b] = 1.0F;
    }
    for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; p += 2) {
      limit_leak(total, moving, r, p, model->short_share[r]);
    }
  }
}
