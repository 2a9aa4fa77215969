// Each octave of rates is searched in segments of 16 to 32 cycles, so that a rhythm which drifts by
// a few per cent still makes one line.
#include "learn/modulation_lines.h"

#include "dsp/ambience/model.h"
#include "learn/quantile.h"

#include <string.h>

#define FASTEST_HZ 140.0
#define SLOWEST_HZ 3.0
#define FEWEST_CYCLES 7.0

enum {
  SEGMENT = 128,
  FFT_SIZE = 2 * SEGMENT, // padded with zeros, so that no line falls between two bins
  FIRST_BIN = FFT_SIZE / 8,
  OCTAVE_BINS = FFT_SIZE / 8,
  REACH = 14, // bins on each side, whose median is the level that a line must stand above
  OCTAVES = 6,
  GROUP = 3, // neighbouring bands that are judged together
  MAX_HARMONIC = 8,
};

typedef struct {
  double bin_hz;
  double prominence[OCTAVE_BINS]; // above 1 where there is a line
  FbmRow around[OCTAVE_BINS];
} Octave;

// Returns about how many independent segments there were.
static double find_spectra(FbmTask* task, FbmFft* fft, const FbmRows* rows,
                           FbmRow power[FFT_SIZE / 2])
{
  const size_t length = rows->count < SEGMENT ? rows->count : SEGMENT;
  const size_t segments = (rows->count - length + SEGMENT / 2 - 1) / (SEGMENT / 2) + 1;
  float window[SEGMENT];
  for (size_t n = 0; n < length; ++n) {
    window[n] = (float)sin(FBM_PI * ((double)n + 0.5) / (double)length);
  }
  memset(power, 0, FFT_SIZE / 2 * sizeof(FbmRow));
  for (size_t s = 0; s < segments; ++s) {
    fbm_task_check(task);
    FbmRow* first = rows->rows + (segments > 1 ? s * (rows->count - length) / (segments - 1) : 0);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      memset(fft->data.re, 0, FFT_SIZE * sizeof(float));
      memset(fft->data.im, 0, FFT_SIZE * sizeof(float));
      for (size_t n = 1; n < length; ++n) { // differences, so that slow gusts do not leak in
        fft->data.re[n] = window[n] * (first[n][b] - first[n - 1][b]);
      }
      fbm_fft_forward(fft);
      for (size_t k = 0; k < FFT_SIZE / 2; ++k) {
        power[k][b] += fft->data.re[k] * fft->data.re[k] + fft->data.im[k] * fft->data.im[k];
      }
    }
  }
  return 1.0 + 1.6 * (double)(rows->count - length) / SEGMENT;
}

static void search_octave(FbmTask* task, FbmFft* fft, const FbmRows* rows, Octave* octave)
{
  FbmRow power[FFT_SIZE / 2];
  const double segments = find_spectra(task, fft, rows, power);
  // By chance a bin is this high once in many thousand times.
  const double needed = 2.0 + 5.0 / sqrt(segments) + 12.0 / segments;
  octave->bin_hz = rows->rate_hz / FFT_SIZE;
  for (size_t i = 0; i < OCTAVE_BINS; ++i) {
    const size_t k = FIRST_BIN + i;
    const double hz = (double)k * octave->bin_hz;
    FbmRow ratios;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      // The louder side counts, so that the edge of a slope is no line.
      float sides[2][REACH];
      for (size_t j = 0; j < REACH; ++j) {
        sides[0][j] = power[k - 2 - j][b];
        sides[1][j] = power[k + 2 + j][b];
      }
      octave->around[i][b] =
          fmaxf(fbm_quantile(sides[0], REACH, 0.5), fbm_quantile(sides[1], REACH, 0.5)) + 1e-12F;
      ratios[b] = power[k][b] / octave->around[i][b];
    }
    float best = 0.0F;
    for (size_t b = 0; b + GROUP <= FBM_BANDS; ++b) {
      best = fmaxf(best, (ratios[b] + ratios[b + 1] + ratios[b + 2]) / GROUP);
    }
    const bool is_in_range = hz >= SLOWEST_HZ && hz <= FASTEST_HZ &&
                             hz * (double)rows->count / rows->rate_hz >= FEWEST_CYCLES;
    octave->prominence[i] = is_in_range ? ((double)best - 1.0) / (needed - 1.0) : 0.0;
  }
}

static double prominence_near(const Octave octaves[OCTAVES], double hz)
{
  double best = 0.0;
  for (size_t o = 0; o < OCTAVES; ++o) {
    for (size_t i = 0; i < OCTAVE_BINS; ++i) {
      if (fabs((double)(FIRST_BIN + i) * octaves[o].bin_hz / hz - 1.0) < 0.025) {
        best = fmax(best, octaves[o].prominence[i]);
      }
    }
  }
  return best;
}

static bool is_known(double hz, const double* known_hz, size_t known_count)
{
  for (size_t i = 0; i < known_count; ++i) {
    const double harmonic = round(hz / known_hz[i]);
    if (harmonic >= 1.0 && harmonic <= FBM_MAX_HARMONICS &&
        fabs(hz / (harmonic * known_hz[i]) - 1.0) < 0.08) {
      return true;
    }
  }
  return false;
}

// A line is the nth harmonic of a slower rhythm if that rhythm's other harmonics show too.
static uint32_t find_harmonic(const Octave octaves[OCTAVES], double hz)
{
  for (uint32_t harmonic = MAX_HARMONIC; harmonic > 1; --harmonic) {
    const double base_hz = hz / harmonic;
    const double shown[3] = {prominence_near(octaves, base_hz),
                             prominence_near(octaves, hz - base_hz),
                             prominence_near(octaves, hz + base_hz)};
    if (base_hz >= SLOWEST_HZ && (shown[0] > 0.5) + (shown[1] > 0.5) + (shown[2] > 0.5) >= 2) {
      return harmonic;
    }
  }
  return 1;
}

bool fbm_modulation_line_find(FbmTask* task, const FbmRows* envelopes, const double* known_hz,
                              size_t known_count, FbmModulationLine* line)
{
  const FbmTaskBlock* mark = task->blocks;
  FbmFft fft = fbm_task_new_fft(task, FFT_SIZE);
  Octave* octaves = FBM_TASK_NEW(task, Octave, OCTAVES);
  FbmRows rows = *envelopes;
  double best = 1.0;
  for (size_t o = 0; o < OCTAVES; ++o) {
    search_octave(task, &fft, &rows, &octaves[o]);
    rows = fbm_rows_halve(task, &rows, NULL);
    for (size_t i = 0; i < OCTAVE_BINS; ++i) {
      const double hz = (double)(FIRST_BIN + i) * octaves[o].bin_hz;
      if (octaves[o].prominence[i] > best && !is_known(hz, known_hz, known_count)) {
        best = octaves[o].prominence[i];
        line->hz = hz;
        for (size_t b = 0; b < FBM_BANDS; ++b) {
          line->weights[b] = 1.0F / sqrtf(octaves[o].around[i][b]);
        }
      }
    }
  }
  if (best > 1.0) {
    line->harmonic = find_harmonic(octaves, line->hz);
  }
  fbm_task_release(task, mark);
  return best > 1.0;
}
