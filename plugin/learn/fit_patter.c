#include "learn/fit_patter.h"

// The click rate counts as at least this, so that sparse clicks do not each get a large part of the
// bed's energy.
#define DENSE_HZ 25.0F

#define MAX_SHARE 0.7F // of the bed's power

// The share of the bed's power that is moved, for a unit of missing correlation. A click stands out
// more in a band that is wider than NARROW_HZ, so less is moved there.
#define STEP 2.0
#define NARROW_HZ 100.0

// A missing correlation of this size may be chance.
#define CORRELATION_NOISE 0.005

enum {
  FIRST_LAYER = 8, // 16 Hz
  LAST_LAYER = 10,
  NEAREST_BAND = 2, // the next one overlaps, and so moves alike even in steady noise
};

static double fast_covariance(const FbmStatistics* statistics, uint32_t a, uint32_t b)
{
  double sum = 1e-12;
  for (uint32_t layer = FIRST_LAYER; layer <= LAST_LAYER; ++layer) {
    sum += statistics->covariance[layer].at[a][b];
  }
  return sum;
}

static double correlation(const FbmStatistics* statistics, uint32_t a, uint32_t b)
{
  return fast_covariance(statistics, a, b) /
         sqrt(fast_covariance(statistics, a, a) * fast_covariance(statistics, b, b));
}

// Returns by how much less a band moves with the others than it does in the recording.
static double missing_correlation(const FbmRemainder* remainder, const FbmStatistics* played,
                                  uint32_t band)
{
  double sum = 0.0;
  double count = 1e-20;
  for (uint32_t other = 0; other < FBM_BANDS; ++other) {
    const uint32_t distance = other > band ? other - band : band - other;
    if (distance >= NEAREST_BAND && !remainder->is_empty[other]) {
      sum += correlation(&remainder->statistics, band, other) - correlation(played, band, other);
      count += 1.0;
    }
  }
  return remainder->is_empty[band] ? 0.0 : sum / count;
}

void fbm_patter_improve(const FbmRemainder* remainder, const FbmStatistics* played, FbmModel* model)
{
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const float whole_bed = remainder->bed_power[b] /
                            (remainder->event_gain[b] * fmaxf(model->click_rate_hz, DENSE_HZ));
    const double change = STEP * fmin(NARROW_HZ / fbm_statistical_bandwidth_hz(b), 1.0) *
                          (missing_correlation(remainder, played, b) - CORRELATION_NOISE);
    const double share = (double)(model->patter[b] / whole_bed) + change;
    model->patter[b] = whole_bed * (float)fbm_clamp(share, 0.0, (double)MAX_SHARE);
  }
}

float fbm_patter_bed_power(const FbmRemainder* remainder, const FbmModel* model, uint32_t band)
{
  return remainder->bed_power[band] -
         model->patter[band] * model->click_rate_hz * remainder->event_gain[band];
}
