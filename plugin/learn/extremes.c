#include "learn/extremes.h"

#include "learn/quantile.h"

#define EXTREME_SHARE 0.15 // of the time, for each of the quietest and the strongest moments

#define LOUDNESS_EXPONENT 0.3F // of power, by Stevens's law

void fbm_extremes_learn(FbmTask* task, const FbmRows* power, const FbmFoundEvents* found,
                        FbmModel* model)
{
  const size_t count = power->count;
  float* loudness = FBM_TASK_NEW(task, float, 3 * count);
  float* sorted = loudness + count;
  float* events = sorted + count;
  for (size_t t = 0; t < count; ++t) {
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      loudness[t] += powf(power->rows[t][b], LOUDNESS_EXPONENT);
    }
    sorted[t] = loudness[t];
  }
  for (size_t i = 0; i < found->burst_count; ++i) {
    events[fbm_rows_index_at(power, found->bursts[i].offset_s)] += 1.0F;
  }
  for (size_t i = 0; i < found->chirp_count; ++i) {
    events[fbm_rows_index_at(power, found->chirps[i].offset_s)] += 1.0F;
  }
  FbmRow mean;
  fbm_rows_mean(task, power, mean);
  const float mean_events = (float)(found->burst_count + found->chirp_count) / (float)count;
  for (uint32_t side = 0; side < 2; ++side) {
    const float limit = fbm_quantile(sorted, count, side ? 1.0 - EXTREME_SHARE : EXTREME_SHARE);
    FbmRow sums = {0};
    float moments = 0.0F;
    float event_sum = 0.0F;
    for (size_t t = 0; t < count; ++t) {
      const bool is_extreme = side ? loudness[t] >= limit : loudness[t] <= limit;
      const float counts = is_extreme ? 1.0F : 0.0F;
      moments += counts;
      event_sum += counts * events[t];
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        sums[b] += counts * power->rows[t][b];
      }
    }
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      model->extreme_power[side][b] = log2f(sums[b] / moments / mean[b]);
    }
    // Adding 3 to both counts keeps the ratio near 1 when there are only a few events.
    model->extreme_density[side] = log2f((event_sum + 3.0F) / (mean_events * moments + 3.0F));
  }
}
