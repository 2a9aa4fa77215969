// The low bands need a long time to settle, but few samples a second; the high ones the reverse.
// So the low bands are measured on a decimated copy, and the high ones on the start alone.
#include "support/bands.h"

#include "support/test.h"
#include "support/welch.h"

#include <string.h>

enum {
  BLOCK = 4096,
  HISTORY = 4,
  MAX_HALVINGS = 8,
  SIZE = 16384
};

#define SPLIT_HZ 350.0
#define LOW_RATE_HZ 4000.0
#define HIGH_SECONDS 100.0

typedef struct {
  Welch high;
  Welch low;
  uint32_t halvings;
  float stages[MAX_HALVINGS + 1][HISTORY + BLOCK];
} Analyser;

double band_centre_hz(size_t band)
{
  return 1000.0 * pow(10.0, ((double)band - 17.0) / 10.0);
}

static void start_analyser(Analyser* analyser, double rate_hz)
{
  analyser->halvings = (uint32_t)ceil(log2(rate_hz / LOW_RATE_HZ));
  analyser->high = welch_new(rate_hz, SIZE);
  analyser->low = welch_new(rate_hz / (1U << analyser->halvings), SIZE);
}

static void add_low(Analyser* analyser, const float* x)
{
  memcpy(analyser->stages[0] + HISTORY, x, BLOCK * sizeof(float));
  size_t frames = BLOCK;
  for (uint32_t s = 0; s < analyser->halvings; ++s, frames /= 2) {
    float* in = analyser->stages[s];
    float* restrict out = analyser->stages[s + 1] + HISTORY;
    for (size_t n = 0; n < frames / 2; ++n) {
      const float* v = in + 2 * n;
      out[n] = (v[0] + v[4] + 4.0F * (v[1] + v[3]) + 6.0F * v[2]) / 16.0F;
    }
    memcpy(in, in + frames, HISTORY * sizeof(float));
  }
  welch_add(&analyser->low, analyser->stages[analyser->halvings] + HISTORY, frames);
}

static double halving_power_gain(const Analyser* analyser, double hz)
{
  double gain = 1.0;
  for (uint32_t s = 0; s < analyser->halvings; ++s) {
    gain *= pow(cos(FBM_PI * hz * (1U << s) / analyser->high.rate_hz), 8.0);
  }
  return gain;
}

static double band_ratio(const Analyser* analyser, size_t band, double hurst)
{
  const double centre = band_centre_hz(band);
  const bool low = centre < SPLIT_HZ;
  const Welch* welch = low ? &analyser->low : &analyser->high;
  const double bin_hz = welch_bin_hz(welch, 1);
  const double top = fmin(centre * pow(10.0, 0.05), FBM_AUDIBLE_HZ);
  double measured = 0.0;
  double ideal = 0.0;
  for (size_t k = (size_t)ceil(centre * pow(10.0, -0.05) / bin_hz); welch_bin_hz(welch, k) < top;
       ++k) {
    const double hz = welch_bin_hz(welch, k);
    measured += welch_bin_power(welch, k) / (low ? halving_power_gain(analyser, hz) : 1.0);
    ideal += pow(hz, -(2.0 * hurst + 1.0)) * bin_hz;
  }
  return measured / ideal;
}

Bands bands_measure(FbmInstance* instance, double rate_hz, double seconds, double hurst)
{
  Analyser* analysers = non_null(calloc(2, sizeof(Analyser)));
  start_analyser(&analysers[0], rate_hz);
  start_analyser(&analysers[1], rate_hz);
  for (size_t frame = 0; (double)frame < seconds * rate_hz; frame += BLOCK) {
    fbm_instance_run(instance, BLOCK);
    for (uint32_t c = 0; c < 2; ++c) {
      add_low(&analysers[c], fbm_instance_signal(instance, false, c));
      if ((double)frame < HIGH_SECONDS * rate_hz) {
        welch_add(&analysers[c].high, fbm_instance_signal(instance, false, c), BLOCK);
      }
    }
  }
  Bands bands;
  for (size_t b = 0; b < BAND_COUNT; ++b) {
    bands.db[b] =
        10.0 *
        log10((band_ratio(&analysers[0], b, hurst) + band_ratio(&analysers[1], b, hurst)) / 2.0);
  }
  for (uint32_t c = 0; c < 2; ++c) {
    welch_free(&analysers[c].high);
    welch_free(&analysers[c].low);
  }
  free(analysers);
  return bands;
}

double bands_error_db(const Bands* bands, double low_hz, double high_hz)
{
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (size_t b = 0; b < BAND_COUNT; ++b) {
    if (band_centre_hz(b) > 0.95 * low_hz && band_centre_hz(b) < 1.05 * high_hz) {
      assert_true(isfinite(bands->db[b]));
      lowest = fmin(lowest, bands->db[b]);
      highest = fmax(highest, bands->db[b]);
    }
  }
  return (highest - lowest) / 2.0;
}
