#include "learn/rows.h"

#include <string.h>

FbmRows fbm_rows_new(FbmTask* task, size_t count, double rate_hz)
{
  return (FbmRows){FBM_TASK_NEW(task, FbmRow, count), count, rate_hz};
}

FbmRows fbm_rows_pool(FbmTask* task, const FbmRows* rows, size_t factor)
{
  const size_t size = factor < rows->count ? factor : rows->count;
  const FbmRows pooled = fbm_rows_new(task, rows->count / size, rows->rate_hz / (double)factor);
  const float weight = 1.0F / (float)size;
  for (size_t t = 0; t < pooled.count * size; ++t) {
    fbm_task_check_at(task, t);
    float* restrict sum = pooled.rows[t / size];
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      sum[b] += weight * rows->rows[t][b];
    }
  }
  return pooled;
}

// Beyond its ends the signal goes on as its mirror image.
static size_t reflect(ptrdiff_t t, size_t count)
{
  while (t < 0 || t >= (ptrdiff_t)count) {
    t = t < 0 ? -1 - t : 2 * (ptrdiff_t)count - 1 - t;
  }
  return (size_t)t;
}

FbmRows fbm_rows_halve(FbmTask* task, const FbmRows* rows, FbmRows* upper)
{
  enum {
    REACH = 5,
    KEPT = 16
  };
  const FbmRows lower = fbm_rows_new(task, (rows->count + 1) / 2, rows->rate_hz / 2.0);
  FbmRow earlier[KEPT]; // the input, which `upper` may have overwritten
  for (size_t t = 0; t < rows->count; ++t) {
    fbm_task_check_at(task, t);
    memcpy(earlier[t % KEPT], rows->rows[t], sizeof(FbmRow));
    const float* near[REACH + 1];
    for (size_t i = 0; i <= REACH; ++i) {
      const size_t at = reflect((ptrdiff_t)(t + 2 * i) - REACH, rows->count);
      near[i] = at <= t ? earlier[at % KEPT] : rows->rows[at];
    }
    FbmRow smooth; // through the maximally flat half-band filter of 11 taps
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      smooth[b] = 0.5F * earlier[t % KEPT][b] + (150.0F / 512.0F) * (near[2][b] + near[3][b]) -
                  (25.0F / 512.0F) * (near[1][b] + near[4][b]) +
                  (3.0F / 512.0F) * (near[0][b] + near[5][b]);
    }
    if (t % 2 == 0) {
      memcpy(lower.rows[t / 2], smooth, sizeof(smooth));
    }
    for (size_t b = 0; upper && b < FBM_BANDS; ++b) {
      upper->rows[t][b] = earlier[t % KEPT][b] - smooth[b];
    }
  }
  return lower;
}

void fbm_rows_mean(FbmTask* task, const FbmRows* rows, FbmRow mean)
{
  double sums[FBM_BANDS] = {0};
  for (size_t t = 0; t < rows->count; ++t) {
    fbm_task_check_at(task, t);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      sums[b] += (double)rows->rows[t][b];
    }
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    mean[b] = (float)(sums[b] / (double)rows->count);
  }
}

void fbm_rows_interpolate(const FbmRows* rows, double place, FbmRow out)
{
  place = fbm_clamp(place, 0.0, (double)(rows->count - 1));
  const size_t before = (size_t)place;
  const size_t after = before + 1 < rows->count ? before + 1 : before;
  const float between = (float)(place - (double)before);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    out[b] = fbm_lerp(rows->rows[before][b], rows->rows[after][b], between);
  }
}

void fbm_row_smooth(const FbmRow values, const FbmRow weights, float reach, FbmRow out)
{
  const float far = 1e-3F; // so that a band with no weight near it takes the mean of all
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    float sum = 0.0F;
    float total = 1e-30F;
    for (size_t i = 0; i < FBM_BANDS; ++i) {
      const float weight = weights[i] * (fmaxf(reach - fabsf((float)i - (float)b), 0.0F) + far);
      sum += weight * values[i];
      total += weight;
    }
    out[b] = sum / total;
  }
}
