#include "dsp/dynamics/rms.h"

#include <string.h>

// A power this many times the recent peak is an onset. Noise often exceeds that peak, but seldom by
// this much.
#define ONSET_RATIO 2.0

static double larger(double a, double b)
{
  return a > b ? a : b;
}

static double peak_of(const double* values, uint32_t count)
{
  double peak = 0.0;
  for (uint32_t i = 0; i < count; ++i) {
    peak = larger(peak, values[i]);
  }
  return peak;
}

static void push(double* history, uint32_t count, double value)
{
  memmove(history + 1, history, (count - 1) * sizeof(double));
  history[0] = value;
}

// A fast power counts toward the peak only once it shares no hop with the newest, or an onset would
// be compared with its own beginning.
static void update_history(FbmRms* rms, double power)
{
  if (++rms->bin_hops > FBM_RMS_BIN_HOPS) {
    push(rms->peaks, FBM_RMS_PEAK_BINS, 0.0);
    rms->bin_hops = 1;
  }
  rms->peaks[0] = larger(rms->peaks[0], rms->fast[FBM_RMS_FAST_HOPS - 1]);
  push(rms->hops, FBM_RMS_FAST_HOPS, power);
  double sum = 0.0;
  for (uint32_t i = 0; i < FBM_RMS_FAST_HOPS; ++i) {
    sum += rms->hops[i];
  }
  push(rms->fast, FBM_RMS_FAST_HOPS, sum / FBM_RMS_FAST_HOPS);
}

static void restart_average(FbmRms* rms, double power)
{
  rms->average[0] = rms->average[1] = power;
  rms->weight = 1.0;
}

double fbm_rms_add_hop(FbmRms* rms, double power, double smoothing)
{
  update_history(rms, power);
  const double earlier_peak = peak_of(rms->peaks, FBM_RMS_PEAK_BINS);
  const double peak = larger(earlier_peak, peak_of(rms->fast, FBM_RMS_FAST_HOPS));
  if (rms->fast[0] > ONSET_RATIO * earlier_peak) {
    restart_average(rms, rms->fast[0]);
  } else if (rms->average[1] > peak) {
    restart_average(rms, peak);
  } else {
    rms->weight = larger(rms->weight / (1.0 + rms->weight), smoothing);
    rms->average[0] += (power - rms->average[0]) * rms->weight;
    rms->average[1] += (rms->average[0] - rms->average[1]) * rms->weight;
  }
  return sqrt(rms->average[1]);
}
