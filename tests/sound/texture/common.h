// What the tests of Texture's bases, grains and motion share.
#ifndef FBM_TESTS_TEXTURE_COMMON_H
#define FBM_TESTS_TEXTURE_COMMON_H

#include "support/measure.h"
#include "support/test_host.h"
#include "support/welch.h"

#include <stdio.h>

enum {
  RATE = 48000
};

#define LEVEL_DB (-20.0) // the default

/// One sine at `frequency`. The channels are a quarter cycle apart, so together they give its
/// height and phase at every frame.
#define SINE "basis=3 focus=1 octaves=1 "

/// Records `seconds` with seed 1 and these controls, which are a printf format.
__attribute__((format(printf, 3, 4))) static inline Recording
play_at(double rate_hz, double seconds, const char* controls, ...)
{
  char text[512];
  va_list values;
  va_start(values, controls);
  vsnprintf(text, sizeof(text), controls, values);
  va_end(values);
  return test_host_record_once(test_host_open("texture", rate_hz, "seed=1 %s", text),
                               (Take){.frames = (size_t)(rate_hz * seconds)});
}

#define play(seconds, ...) play_at(RATE, seconds, __VA_ARGS__)

static inline double power_db(double power)
{
  return 10.0 * log10(power);
}

static inline double stereo_power(const Recording* take)
{
  return (pow(10.0, measure_rms_db(take->channels[0], take->frames) / 10.0) +
          pow(10.0, measure_rms_db(take->channels[1], take->frames) / 10.0)) /
         2.0;
}

static inline double stereo_peak_db(const Recording* take)
{
  return 20.0 * log10(fmax(measure_peak(take->channels[0], take->frames),
                           measure_peak(take->channels[1], take->frames)));
}

/// Returns the left channel's spectrum. The caller frees it.
static inline Welch spectrum_of(const Recording* take, double rate_hz, size_t size)
{
  Welch welch = welch_new(rate_hz, size);
  welch_add(&welch, take->channels[0], take->frames);
  return welch;
}

/// Returns how far the RMS below 20 kHz is from the default level, in dB.
static inline double level_error_db(const Recording* take, double rate_hz)
{
  Welch welch = spectrum_of(take, rate_hz, 2048);
  const double above = welch_power(&welch, FBM_AUDIBLE_HZ, rate_hz);
  welch_free(&welch);
  return power_db(stereo_power(take) - above) - LEVEL_DB;
}

/// Running sums: `Tally tally = {0};`
typedef struct {
  double count;
  double sum;
  double squares;
} Tally;

static inline void tally_add(Tally* tally, double x)
{
  *tally = (Tally){tally->count + 1.0, tally->sum + x, tally->squares + x * x};
}

static inline double tally_mean(const Tally* tally)
{
  return tally->sum / tally->count;
}

static inline double tally_spread(const Tally* tally)
{
  return sqrt(tally->squares / tally->count - tally_mean(tally) * tally_mean(tally));
}

/// Returns the mean in standard errors, which are judged from the means of stretches of the take.
static inline double dc_in_standard_errors(const Recording* take)
{
  const size_t stretches = 32;
  const size_t length = take->frames / stretches;
  Tally means = {0};
  for (size_t i = 0; i < stretches; ++i) {
    tally_add(&means, measure_mean(take->channels[0] + i * length, length));
  }
  return fabs(tally_mean(&means)) / (tally_spread(&means) / sqrt(means.count - 1.0));
}

#endif
