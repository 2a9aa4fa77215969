#include "render/stages/peaks.h"

#include "render/base/block.h"

#include "dsp/common.h"

#include <string.h>

enum {
  TAPS = 2 * FBM_PEAK_REACH,
  LONG_FILTERS = 7,
  SHORT_REACH = 6,
  CHUNK = 64,
};

static float larger(float a, float b)
{
  return a > b ? a : b;
}

// Meters disagree about sound near half the sample rate, and a file should pass them all. So seven
// long filters read the wave at eight times the rate, as a converter would make it, and three short
// ones read it at four times, as the meter of ITU-R BS.1770 does.
static double coefficient(size_t filter, size_t tap)
{
  const bool is_long = filter < LONG_FILTERS;
  const double phase =
      is_long ? (double)(filter + 1) / 8.0 : (double)(filter + 1 - LONG_FILTERS) / 4.0;
  const double distance = (double)tap - (FBM_PEAK_REACH - 1) - phase;
  const double angle =
      FBM_PI * fmin(1.0, fabs(distance) / (is_long ? FBM_PEAK_REACH : SHORT_REACH));
  const double window =
      is_long ? 0.42 + 0.5 * cos(angle) + 0.08 * cos(2.0 * angle) : 0.5 + 0.5 * cos(angle);
  return fbm_sinc(distance) * window;
}

void fbm_peak_finder_init(FbmPeakFinder* finder, bool is_true_peak)
{
  *finder = (FbmPeakFinder){.is_true_peak = is_true_peak};
  for (size_t filter = 0; filter < FBM_PEAK_FILTERS; ++filter) {
    float gain = 0.0F;
    for (size_t tap = 0; tap < TAPS; ++tap) {
      finder->filters[filter][tap] = (float)coefficient(filter, tap);
      gain += fabsf(finder->filters[filter][tap]);
    }
    finder->max_gain = larger(finder->max_gain, gain);
  }
}

// Magnitudes sort as their bits do, and compilers vectorise a search among integers.
FBM_WIDE_LOOP static int32_t largest_bits(const float* values, size_t count)
{
  int32_t largest = 0;
  for (size_t i = 0; i < count; ++i) {
    int32_t bits = 0;
    memcpy(&bits, &values[i], sizeof(bits));
    largest = (bits & INT32_MAX) > largest ? bits & INT32_MAX : largest;
  }
  return largest;
}

float fbm_peak_of(const float* values, size_t count)
{
  const int32_t bits = largest_bits(values, count);
  float peak = 0.0F;
  memcpy(&peak, &bits, sizeof(peak));
  return peak;
}

FBM_WIDE_LOOP static void add_interpolated_peaks(float* restrict peaks, const float* restrict line,
                                                 const float* restrict filter)
{
  float sums[CHUNK] = {0};
  for (size_t tap = 0; tap < TAPS; ++tap) {
    for (size_t i = 0; i < CHUNK; ++i) {
      sums[i] += filter[tap] * line[i + tap];
    }
  }
  for (size_t i = 0; i < CHUNK; ++i) {
    peaks[i] = larger(peaks[i], fabsf(sums[i]));
  }
}

static void find_in_chunk(const FbmPeakFinder* finder, float* peaks, const float* samples,
                          size_t frames, size_t channels, float threshold)
{
  const float* first = samples - (FBM_PEAK_REACH - 1) * channels;
  const size_t needed = frames + TAPS - 1;
  const bool oversamples =
      finder->is_true_peak && fbm_peak_of(first, needed * channels) * finder->max_gain > threshold;
  float found[CHUNK] = {0};
  for (size_t channel = 0; channel < channels; ++channel) {
    for (size_t i = 0; i < frames; ++i) {
      found[i] = larger(found[i], fabsf(samples[i * channels + channel]));
    }
    if (oversamples) {
      float line[CHUNK + TAPS] = {0};
      for (size_t i = 0; i < needed; ++i) {
        line[i] = first[i * channels + channel];
      }
      for (size_t filter = 0; filter < FBM_PEAK_FILTERS; ++filter) {
        add_interpolated_peaks(found, line, finder->filters[filter]);
      }
    }
  }
  memcpy(peaks, found, frames * sizeof(float));
}

void fbm_peak_finder_run(const FbmPeakFinder* finder, float* peaks, const float* samples,
                         size_t frames, size_t channels, float threshold)
{
  for (size_t done = 0; done < frames; done += CHUNK) {
    const size_t count = frames - done < CHUNK ? frames - done : CHUNK;
    find_in_chunk(finder, peaks + done, samples + done * channels, count, channels, threshold);
  }
}
