#include "learn/peaks.h"

#include "learn/quantile.h"
#include "learn/stft.h"

#include <stdlib.h>
#include <string.h>

#define LOWEST_HZ 18.0
#define HIGHEST_HZ 20000.0

// A peak that is wider than both of these is a resonance, and stays in the spectrum.
#define WIDEST_HZ 2.0
#define WIDEST_SHARE 0.003

#define HANN_VARIANCE (1.0 / 3.0) // of a pure tone's power across the bins

enum {
  MAX_FFT_SIZE = 32768,
  MIN_FFT_SIZE = 4096,
  MIN_FFT_FRAMES = 8,
  MAX_FFT_FRAMES = 96,
  MAX_NEIGHBOURS = 129,
};

typedef struct {
  float* mean;
  float* median; // over time, so that a passing note makes no peak
  size_t bins;
  size_t fft_frames;
  double bin_hz;
} Spectrum;

// Counts the FFT frames that fit within the parts, and writes where every `stride`th starts.
static size_t place_fft_frames(const FbmParts* parts, size_t size, size_t stride, size_t* starts)
{
  size_t count = 0;
  for (size_t i = 0; i < parts->count; ++i) {
    for (size_t at = parts->parts[i].start; at + size <= parts->parts[i].end; at += size / 2) {
      if (starts && count % stride == 0) {
        starts[count / stride] = at;
      }
      ++count;
    }
  }
  return count;
}

static Spectrum measure(FbmTask* task, const FbmAudio* audio, const FbmParts* parts)
{
  uint32_t size = MAX_FFT_SIZE;
  while (size > MIN_FFT_SIZE && place_fft_frames(parts, size, 1, NULL) < MIN_FFT_FRAMES) {
    size /= 2;
  }
  size_t starts[MAX_FFT_FRAMES];
  const size_t stride = place_fft_frames(parts, size, 1, NULL) / MAX_FFT_FRAMES + 1;
  const size_t fft_frames = (place_fft_frames(parts, size, stride, starts) + stride - 1) / stride;
  FbmStft stft = fbm_stft_new(task, size, FBM_WINDOW_HANN);
  const FbmSpectra spectra = fbm_spectra_new(task, &stft);
  const Spectrum spectrum = {FBM_TASK_NEW(task, float, stft.bins),
                             FBM_TASK_NEW(task, float, stft.bins), stft.bins, fft_frames,
                             stft.bin_hz};
  float* powers = FBM_TASK_NEW(task, float, fft_frames* stft.bins);
  const float scale = stft.power_scale / (float)(audio->channel_count * stft.bin_hz);
  for (size_t f = 0; f < fft_frames; ++f) {
    fbm_task_check(task);
    fbm_stft_analyse(&stft, audio, (ptrdiff_t)starts[f], &spectra);
    for (size_t k = 0; k < stft.bins; ++k) {
      const float power = scale * (fbm_bin_square(&spectra, 0, k) + fbm_bin_square(&spectra, 1, k));
      powers[k * fft_frames + f] = power;
      spectrum.mean[k] += power / (float)fft_frames;
    }
  }
  for (size_t k = 0; k < stft.bins && fft_frames > 0; ++k) {
    fbm_task_check_at(task, k);
    spectrum.median[k] = fbm_quantile(powers + k * fft_frames, fft_frames, 0.5);
  }
  return spectrum;
}

// The median of the bins around one.
static double floor_at(const float* values, size_t bins, size_t bin)
{
  const size_t reach = (size_t)fbm_clamp(0.03 * (double)bin, 10.0, 0.5 * (MAX_NEIGHBOURS - 1));
  const size_t first = bin > reach ? bin - reach : 1;
  const size_t count = (bin + reach < bins ? bin + reach + 1 : bins) - first;
  float around[MAX_NEIGHBOURS];
  memcpy(around, values + first, count * sizeof(float));
  return (double)fbm_quantile(around, count, 0.5);
}

static bool is_highest(const float* values, size_t bin, size_t reach)
{
  for (size_t i = 1; i <= reach; ++i) {
    if (values[bin - i] >= values[bin] || values[bin + i] > values[bin]) {
      return false;
    }
  }
  return true;
}

static FbmPeak describe(const Spectrum* spectrum, size_t bin)
{
  const float* mean = spectrum->mean;
  const double floor = floor_at(mean, spectrum->bins, bin);
  // It reaches down to a thirtieth of its height, to the floor, or to the next peak's slope.
  const double lowest = 1.3 * floor + (double)mean[bin] / 30.0;
  size_t first = bin - 1;
  size_t last = bin + 1;
  while (first > 1 && (double)mean[first] > lowest && mean[first - 1] < 2.0F * mean[first]) {
    --first;
  }
  while (last + 2 < spectrum->bins && (double)mean[last] > lowest &&
         mean[last + 1] < 2.0F * mean[last]) {
    ++last;
  }
  double moments[3] = {1e-40, 0.0, 0.0};
  for (size_t k = first; k <= last; ++k) {
    const double power = fmax((double)mean[k] - floor, 0.0);
    const double off = (double)k - (double)bin;
    moments[0] += power;
    moments[1] += power * off;
    moments[2] += power * off * off;
  }
  const double centre = moments[1] / moments[0];
  const double variance = moments[2] / moments[0] - centre * centre - HANN_VARIANCE;
  return (FbmPeak){((double)bin + centre) * spectrum->bin_hz,
                   sqrt(fmax(variance, 0.0)) * spectrum->bin_hz, 0.0, floor};
}

static int by_prominence(const void* a, const void* b)
{
  const FbmPeak* first = a;
  const FbmPeak* second = b;
  if (first->prominence != second->prominence) {
    return first->prominence > second->prominence ? -1 : 1;
  }
  return (first->hz > second->hz) - (first->hz < second->hz);
}

size_t fbm_peaks_find(FbmTask* task, const FbmAudio* audio, const FbmParts* parts, FbmPeak* peaks,
                      size_t most)
{
  const FbmTaskBlock* mark = task->blocks;
  const Spectrum spectrum = measure(task, audio, parts);
  FbmPeak* found = FBM_TASK_NEW(task, FbmPeak, spectrum.bins);
  size_t count = 0;
  // The median of a few FFT frames of noise has tall peaks by chance.
  const double needed = 2.5 + 40.0 / fmax((double)spectrum.fft_frames, 1.0);
  for (size_t k = (size_t)(LOWEST_HZ / spectrum.bin_hz) + 2;
       (double)k * spectrum.bin_hz < HIGHEST_HZ; ++k) {
    fbm_task_check_at(task, k);
    if (!is_highest(spectrum.median, k, 2 + k / 1000)) {
      continue;
    }
    const double prominence =
        (double)spectrum.median[k] / (floor_at(spectrum.median, spectrum.bins, k) + 1e-19);
    if (prominence > needed) {
      FbmPeak peak = describe(&spectrum, k);
      peak.prominence = prominence;
      if (peak.deviation_hz < fmax(WIDEST_HZ, WIDEST_SHARE * peak.hz)) {
        found[count++] = peak;
      }
    }
  }
  qsort(found, count, sizeof(FbmPeak), by_prominence);
  count = count < most ? count : most;
  memcpy(peaks, found, count * sizeof(FbmPeak));
  fbm_task_release(task, mark);
  return count;
}
