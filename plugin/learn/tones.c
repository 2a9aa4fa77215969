// Each peak of the spectrum is moved down to 0 Hz and smoothed, which gives its amplitude and phase
// through time. If the amplitude is steady, that sinusoid is subtracted.
#include "learn/tones.h"

#include "learn/complex_numbers.h"
#include "learn/peaks.h"

// The deviation of its amplitude, over the mean. That of narrow noise is 0.52.
#define MAX_LEVEL_WAVER 0.45

// The smoothing passes about this much on each side, besides the peak's own width.
#define PASSED_HZ 2.0

enum {
  BLOCK = 128,
  MAX_PEAKS = 2 * FBM_MAX_TONES,
};

typedef struct {
  const FbmAudio* audio;
  const FbmParts* parts;
  double cycles_a_frame;
  size_t reach; // of each of two moving averages, in blocks on each side
  float cosines[BLOCK];
  float sines[BLOCK];
  double complex* amplitudes[2]; // by block
  double complex* sums;
} Demodulator;

static FbmRange blocks_of(FbmRange part)
{
  const size_t first = (part.start + BLOCK - 1) / BLOCK;
  return (FbmRange){first, part.end / BLOCK > first ? part.end / BLOCK : first};
}

static double complex phasor_at(const Demodulator* demodulator, size_t block)
{
  const double cycles = demodulator->cycles_a_frame * (double)(block * BLOCK);
  return cexp(CMPLX(0.0, 2.0 * FBM_PI * (cycles - floor(cycles))));
}

static double complex demodulate_block(const Demodulator* demodulator, const float* x)
{
  float re[8] = {0}; // side by side, so that the compiler may use vectors
  float im[8] = {0};
  for (size_t n = 0; n < BLOCK; n += 8) {
    for (size_t j = 0; j < 8; ++j) {
      re[j] += x[n + j] * demodulator->cosines[n + j];
      im[j] -= x[n + j] * demodulator->sines[n + j];
    }
  }
  double complex sum = 0.0;
  for (size_t j = 0; j < 8; ++j) {
    sum += CMPLX((double)re[j], (double)im[j]);
  }
  return sum * (2.0 / BLOCK);
}

// A moving average, which is shorter near the ends.
static void smooth(double complex* values, double complex* sums, size_t count, size_t reach)
{
  sums[0] = 0.0;
  for (size_t i = 0; i < count; ++i) {
    sums[i + 1] = sums[i] + values[i];
  }
  for (size_t i = 0; i < count; ++i) {
    const size_t first = i > reach ? i - reach : 0;
    const size_t end = i + reach + 1 < count ? i + reach + 1 : count;
    values[i] = (sums[end] - sums[first]) / (double)(end - first);
  }
}

static void demodulate(FbmTask* task, Demodulator* demodulator, const FbmPeak* peak)
{
  const FbmAudio* audio = demodulator->audio;
  demodulator->cycles_a_frame = peak->hz / FBM_LEARN_RATE;
  demodulator->reach =
      (size_t)(0.15 * FBM_LEARN_RATE / BLOCK / (0.5 * PASSED_HZ + 2.0 * peak->deviation_hz));
  for (uint32_t n = 0; n < BLOCK; ++n) {
    demodulator->cosines[n] = (float)cos(2.0 * FBM_PI * demodulator->cycles_a_frame * n);
    demodulator->sines[n] = (float)sin(2.0 * FBM_PI * demodulator->cycles_a_frame * n);
  }
  for (size_t i = 0; i < demodulator->parts->count; ++i) {
    const FbmRange blocks = blocks_of(demodulator->parts->parts[i]);
    for (size_t t = blocks.start; t < blocks.end; ++t) {
      fbm_task_check_at(task, t);
      const double complex back = conj(phasor_at(demodulator, t));
      for (uint32_t c = 0; c < audio->channel_count; ++c) {
        demodulator->amplitudes[c][t] =
            back * demodulate_block(demodulator, audio->channels[c] + t * BLOCK);
      }
    }
    for (uint32_t pass = 0; pass < 2 * audio->channel_count; ++pass) {
      smooth(demodulator->amplitudes[pass / 2] + blocks.start, demodulator->sums,
             blocks.end - blocks.start, demodulator->reach);
    }
  }
}

static double square(double complex x)
{
  return creal(x) * creal(x) + cimag(x) * cimag(x);
}

static FbmTone describe(const Demodulator* demodulator, const FbmPeak* peak)
{
  const double complex* left = demodulator->amplitudes[0];
  const double complex* right = demodulator->amplitudes[demodulator->audio->channel_count - 1];
  double squares[2] = {1e-40, 1e-40};
  double magnitude_sum = 1e-40;
  double count = 1e-20;
  double complex cross = 0.0;
  double complex advance = 0.0;
  for (size_t i = 0; i < demodulator->parts->count; ++i) {
    const FbmRange blocks = blocks_of(demodulator->parts->parts[i]);
    for (size_t t = blocks.start; t < blocks.end; ++t) {
      squares[0] += square(left[t]);
      squares[1] += square(right[t]);
      magnitude_sum += sqrt(square(left[t]) + square(right[t]));
      count += 1.0;
      cross += right[t] * conj(left[t]);
      // Near a part's ends the smoothing lags, and the phase would seem to move too slowly.
      if (t > blocks.start + 2 * demodulator->reach && t + 2 * demodulator->reach < blocks.end) {
        advance += left[t] * conj(left[t - 1]) + right[t] * conj(right[t - 1]);
      }
    }
  }
  // The noise that the smoothing lets through makes the amplitude seem to waver.
  const double passed_hz =
      (2.0 / 3.0) * FBM_LEARN_RATE / BLOCK / (2.0 * (double)demodulator->reach + 1.0);
  const double noise_share = 4.0 * peak->floor * passed_hz * count / (squares[0] + squares[1]);
  const double variance = (squares[0] + squares[1]) * count / (magnitude_sum * magnitude_sum) - 1.0;
  const double waver = sqrt(fmax(variance - 0.5 * fmin(noise_share, 0.2), 0.0));
  // Two steady sinusoids are always coherent, so the phase is the one that keeps their correlation.
  const double correlation = fbm_clamp(creal(cross) / sqrt(squares[0] * squares[1]), -1.0, 1.0);
  return (FbmTone){
      .hz = (float)(peak->hz + carg(advance) / (2.0 * FBM_PI) * FBM_LEARN_RATE / BLOCK),
      .amplitude = {(float)sqrt(squares[0] / count), (float)sqrt(squares[1] / count)},
      .right_phase = (float)(copysign(acos(correlation), cimag(cross)) / (2.0 * FBM_PI)),
      .hz_waver = (float)(peak->deviation_hz / peak->hz),
      .level_waver = (float)waver,
  };
}

static void subtract(FbmTask* task, const Demodulator* demodulator, FbmRange blocks)
{
  for (size_t t = blocks.start; t < blocks.end; ++t) {
    fbm_task_check_at(task, t);
    const double complex phasor = phasor_at(demodulator, t);
    for (uint32_t c = 0; c < demodulator->audio->channel_count; ++c) {
      const double complex* at = demodulator->amplitudes[c] + t;
      const double complex first = phasor * 0.5 * (at[0] + at[t > blocks.start ? -1 : 0]);
      const double complex last = phasor * 0.5 * (at[0] + at[t + 1 < blocks.end ? 1 : 0]);
      const float re[2] = {(float)creal(first), (float)creal(last)};
      const float im[2] = {(float)cimag(first), (float)cimag(last)};
      float* restrict x = demodulator->audio->channels[c] + t * BLOCK;
      for (int32_t n = 0; n < BLOCK; ++n) {
        x[n] -= fbm_lerp(re[0], re[1], (float)n / BLOCK) * demodulator->cosines[n] -
                fbm_lerp(im[0], im[1], (float)n / BLOCK) * demodulator->sines[n];
      }
    }
  }
}

uint32_t fbm_tones_extract(FbmTask* task, const FbmAudio* audio, const FbmParts* parts,
                           FbmTone tones[FBM_MAX_TONES])
{
  const FbmTaskBlock* mark = task->blocks;
  FbmPeak peaks[MAX_PEAKS];
  const size_t peak_count = fbm_peaks_find(task, audio, parts, peaks, MAX_PEAKS);
  const size_t blocks = audio->frames / BLOCK + 1;
  Demodulator demodulator = {
      .audio = audio,
      .parts = parts,
      .amplitudes = {FBM_TASK_NEW(task, double complex, blocks),
                     FBM_TASK_NEW(task, double complex, blocks)},
      .sums = FBM_TASK_NEW(task, double complex, blocks),
  };
  uint32_t count = 0;
  for (size_t p = 0; p < peak_count && count < FBM_MAX_TONES; ++p) {
    demodulate(task, &demodulator, &peaks[p]);
    tones[count] = describe(&demodulator, &peaks[p]);
    if ((double)tones[count].level_waver < MAX_LEVEL_WAVER) {
      for (size_t i = 0; i < parts->count; ++i) {
        subtract(task, &demodulator, blocks_of(parts->parts[i]));
      }
      ++count;
    }
  }
  fbm_task_release(task, mark);
  return count;
}
