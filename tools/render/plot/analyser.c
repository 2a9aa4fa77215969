#include "render/plot/analyser.h"

#include "dsp/common.h"

// The left channel is the real part and the right the imaginary. The mean is taken out, and a Hann
// window applied.
static void window_segment(FbmAnalyser* analyser)
{
  const size_t size = analyser->size;
  FbmComplex mean = {0};
  for (size_t i = 0; i < size; ++i) {
    mean.re += analyser->ring[i].re / (double)size;
    mean.im += analyser->ring[i].im / (double)size;
  }
  for (size_t i = 0; i < size; ++i) {
    const FbmComplex point = analyser->ring[(analyser->seen + i) & (size - 1)];
    const double weight = 0.5 - 0.5 * cos(2.0 * FBM_PI * (double)i / (double)size);
    analyser->work[i] = (FbmComplex){weight * (point.re - mean.re), weight * (point.im - mean.im)};
  }
}

static double power_of(FbmComplex x)
{
  return x.re * x.re + x.im * x.im;
}

// A bin and its mirror image together hold the power of both channels.
static void analyse(FbmAnalyser* analyser)
{
  const double hann_power = 0.375;
  const size_t size = analyser->size;
  FbmDensity* segment = &analyser->segment;
  window_segment(analyser);
  fbm_fourier(analyser->work, size);
  segment->bins = size / 2 + 1;
  segment->bin_hz = analyser->rate_hz / (double)analyser->decimation / (double)size;
  const double scale = 0.5 / (hann_power * (double)size * (double)size * segment->bin_hz);
  for (size_t k = 0; k < segment->bins; ++k) {
    segment->densities[k] =
        scale * (power_of(analyser->work[k]) + power_of(analyser->work[(size - k) & (size - 1)]));
  }
  analyser->on_segment(analyser->context, analyser->done++, segment);
}

// Each segment is centred on its share of the sound, as far as the ends allow.
static uint64_t next_end(const FbmAnalyser* analyser)
{
  const uint64_t centre = analyser->points * (2 * analyser->done + 1) / (2 * analyser->count);
  const double end = (double)centre + (double)analyser->size / 2.0;
  return (uint64_t)fbm_clamp(end, (double)analyser->size, (double)analyser->points);
}

void fbm_analyser_feed(FbmAnalyser* analyser, const FbmBlock* block)
{
  const double share = 1.0 / (double)analyser->decimation;
  uint64_t end = next_end(analyser);
  for (size_t i = 0; i < block->frames; ++i) {
    const float* frame = &block->samples[i * block->channels];
    analyser->sum.re += share * (double)frame[0];
    analyser->sum.im += share * (double)frame[block->channels > 1];
    if (++analyser->summed == analyser->decimation) {
      analyser->ring[analyser->seen++ & (analyser->size - 1)] = analyser->sum;
      analyser->sum = (FbmComplex){0};
      analyser->summed = 0;
      for (; analyser->seen == end && analyser->done < analyser->count; end = next_end(analyser)) {
        analyse(analyser);
      }
    }
  }
}

// Bin k stands for the band from k - 1/2 to k + 1/2.
double fbm_density_within(const FbmDensity* density, double low_hz, double high_hz)
{
  const double last = (double)density->bins;
  const double low = fmin(low_hz / density->bin_hz + 0.5, last - 0.5);
  const double high = fmin(high_hz / density->bin_hz + 0.5, last);
  double sum = 0.0;
  for (size_t k = (size_t)low; (double)k < high; ++k) {
    sum += density->densities[k] * (fmin(high, (double)k + 1.0) - fmax(low, (double)k));
  }
  return sum / (high - low);
}
