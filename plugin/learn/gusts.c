#include "learn/gusts.h"

#define MAX_FOLLOW 1.25

// A variance of log2(power), below which the bed is too steady to tell what follows it.
#define STEADY_VARIANCE 0.1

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
    sum += energy * (double)levels->rows[fbm_rows_index_at(levels, burst->offset_s)][band];
    total += energy;
  }
  double low = 0.0;
  double high = MAX_FOLLOW;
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
  float max_gain = 0.0F;
  float max_energy = 0.0F;
  for (size_t t = 0; t < gains->count; ++t) {
    max_gain = fmaxf(max_gain, gains->rows[t][band]);
  }
  for (size_t i = 0; i < found->burst_count; ++i) {
    max_energy = fmaxf(max_energy, fbm_burst_own_energy(&found->bursts[i], band));
  }
  for (size_t i = 0; i < found->burst_count && max_energy > 0.0F; ++i) {
    FbmBurst* burst = &found->bursts[i];
    const float gain = fmaxf(gains->rows[fbm_rows_index_at(gains, burst->offset_s)][band],
                             max_gain * fbm_burst_own_energy(burst, band) / (1.5F * max_energy));
    burst->click[band] /= gain;
    burst->tail[band] /= gain;
  }
}

void fbm_gusts_learn_following(FbmTask* task, const FbmRows* with_swells,
                               const FbmRows* without_swells, FbmFoundEvents* found,
                               FbmModel* model, FbmRow mean_gain)
{
  FbmRow fitted;
  const FbmRows gains = find_levels(task, with_swells);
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
    float mean_without_swells = 0.0F;
    for (size_t t = 0; t < gains.count; ++t) {
      mean_without_swells += powf(without_swells->rows[t][b], follow) / (float)gains.count;
    }
    mean_gain[b] = 0.0F;
    for (size_t t = 0; t < gains.count; ++t) {
      gains.rows[t][b] = exp2f(follow * gains.rows[t][b]) / mean_without_swells;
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
    const float gain = fmaxf(gains.rows[fbm_rows_index_at(&gains, chirp->offset_s)][chirp->band],
                             mean_gain[chirp->band]);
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
