#include "learn/gusts.h"

#define MOST_FOLLOW 1.25
#define EXTREME_SHARE 0.15 // of the time, for each of the quietest and the strongest moments

// A variance of log2(power), below which the bed is too steady to tell what follows it.
#define STEADY_VARIANCE 0.1

static size_t row_of(const FbmRows* rows, float time_s)
{
  return (size_t)fmin((double)time_s * rows->rate_hz, (double)rows->count - 1.0);
}

// Returns the mean of a band's level, with each moment weighted by its power to `exponent`.
static double weighted_level(const FbmRows* levels, size_t band, double exponent)
{
  double sum = 0.0;
  double total = 0.0;
  for (size_t t = 0; t < levels->count; ++t) {
    const double weight = exp2(exponent * (double)levels->rows[t][band]);
    sum += weight * (double)levels->rows[t][band];
    total += weight;
  }
  return sum / total;
}

// Returns the exponent at which the events' energy would lie at the same mean level as it does.
static double fit_exponent(const FbmRows* levels, const FbmFoundEvents* found, uint32_t band)
{
  double sum = 0.0;
  double total = 1e-30;
  for (size_t i = 0; i < found->burst_count; ++i) {
    const FbmBurst* burst = &found->bursts[i];
    const double energy = (double)fbm_burst_own_energy(burst, band);
    sum += energy * (double)levels->rows[row_of(levels, burst->offset_s)][band];
    total += energy;
  }
  double low = 0.0;
  double high = MOST_FOLLOW;
  for (uint32_t i = 0; i < 6; ++i) {
    const double between = 0.5 * (low + high);
    *(weighted_level(levels, band, between) < sum / total ? &low : &high) = between;
  }
  return total > 1e-20 ? low : 0.0;
}

static FbmRows find_levels(FbmTask* task, const FbmRows* power)
{
  const FbmRows levels = fbm_rows_new(task, power->count, power->rate_hz);
  for (size_t t = 0; t < power->count; ++t) {
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      levels.rows[t][b] = log2f(power->rows[t][b]);
    }
  }
  return levels;
}

// Divides a band of each burst by its gain. One that was loud in a lull must not come out far
// louder in a gust than any in the recording.
static void divide_bursts(const FbmRows* gains, uint32_t band, const FbmFoundEvents* found)
{
  float most_gain = 0.0F;
  float most_energy = 0.0F;
  for (size_t t = 0; t < gains->count; ++t) {
    most_gain = fmaxf(most_gain, gains->rows[t][band]);
  }
  for (size_t i = 0; i < found->burst_count; ++i) {
    most_energy = fmaxf(most_energy, fbm_burst_own_energy(&found->bursts[i], band));
  }
  for (size_t i = 0; i < found->burst_count && most_energy > 0.0F; ++i) {
    FbmBurst* burst = &found->bursts[i];
    const float gain = fmaxf(gains->rows[row_of(gains, burst->offset_s)][band],
                             most_gain * fbm_burst_own_energy(burst, band) / (1.5F * most_energy));
    burst->click[band] /= gain;
    burst->tail[band] /= gain;
  }
}

void fbm_gusts_learn_following(FbmTask* task, const FbmRows* slow, const FbmRows* steady,
                               FbmFoundEvents* found, FbmModel* model, FbmRow mean_gain)
{
  FbmRow fitted;
  const FbmRows gains = find_levels(task, slow);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    fbm_task_check(task);
    const double spread = weighted_level(&gains, b, 1.0) - weighted_level(&gains, b, 0.0);
    fitted[b] =
        (float)(fit_exponent(&gains, found, b) * spread / (spread + STEADY_VARIANCE * M_LN2));
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    fbm_task_check(task);
    const float smooth = 0.5F * fitted[b] + 0.25F * (fitted[b > 0 ? b - 1 : b] +
                                                     fitted[b + 1 < FBM_BANDS ? b + 1 : b]);
    const float follow = model->follow[b] = 0.05F * roundf(20.0F * smooth);
    float without_swells = 0.0F;
    for (size_t t = 0; t < gains.count; ++t) {
      without_swells += powf(steady->rows[t][b], follow) / (float)gains.count;
    }
    mean_gain[b] = 0.0F;
    for (size_t t = 0; t < gains.count; ++t) {
      gains.rows[t][b] = exp2f(follow * gains.rows[t][b]) / without_swells;
      mean_gain[b] += gains.rows[t][b] / (float)gains.count;
    }
    divide_bursts(&gains, b, found);
  }
  // A band's chirps keep their energy, however little they had to do with the gusts.
  double energy[2][FBM_BANDS] = {{0}};
  for (size_t i = 0; i < found->chirp_count; ++i) {
    FbmChirp* chirp = &found->chirps[i];
    chirp->band = fbm_nearest_band((double)chirp->hz);
    // Chirps had no part in the fit, so one in a lull is not raised.
    const float gain =
        fmaxf(gains.rows[row_of(&gains, chirp->offset_s)][chirp->band], mean_gain[chirp->band]);
    const float own = chirp->amplitude * chirp->amplitude * fbm_chirp_effective_s(chirp);
    energy[0][chirp->band] += (double)own;
    energy[1][chirp->band] += (double)(own / gain * mean_gain[chirp->band]);
    chirp->amplitude /= sqrtf(gain);
  }
  for (size_t i = 0; i < found->chirp_count; ++i) {
    FbmChirp* chirp = &found->chirps[i];
    chirp->amplitude *= (float)sqrt(energy[0][chirp->band] / (energy[1][chirp->band] + 1e-40));
  }
}

void fbm_gusts_learn_extremes(FbmTask* task, const FbmRows* power, const FbmFoundEvents* found,
                              FbmModel* model)
{
  const size_t count = power->count;
  float* loudness = FBM_TASK_NEW(task, float, 3 * count);
  float* sorted = loudness + count;
  float* events = sorted + count;
  for (size_t t = 0; t < count; ++t) {
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      loudness[t] += powf(power->rows[t][b], 0.3F);
    }
    sorted[t] = loudness[t];
  }
  for (size_t i = 0; i < found->burst_count; ++i) {
    events[row_of(power, found->bursts[i].offset_s)] += 1.0F;
  }
  for (size_t i = 0; i < found->chirp_count; ++i) {
    events[row_of(power, found->chirps[i].offset_s)] += 1.0F;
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
