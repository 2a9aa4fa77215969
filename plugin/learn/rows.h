// Time series with a value for each band, and their means, decimation and quantiles.
#ifndef FBM_LEARN_ROWS_H
#define FBM_LEARN_ROWS_H

#include "dsp/ambience/bands.h"
#include "learn/task.h"

typedef float FbmRow[FBM_BANDS];

typedef struct {
  FbmRow* rows;
  size_t count;
  double rate_hz;
} FbmRows;

/// A loop over rows calls fbm_task_check() once in this many.
enum {
  FBM_ROWS_A_CHECK = 1024
};

static inline void fbm_check_row(FbmTask* task, size_t row)
{
  if (row % FBM_ROWS_A_CHECK == 0) {
    fbm_task_check(task);
  }
}

FbmRows fbm_rows_new(FbmTask* task, size_t count, double rate_hz);

/// Returns the means of each `factor` rows. There is at least one.
FbmRows fbm_rows_pool(FbmTask* task, const FbmRows* rows, size_t factor);

/// Returns the lower half of the rows' spectrum, at half of their rate. If `upper` is not null, the
/// upper half goes there, and it may be `rows` itself.
FbmRows fbm_rows_halve(FbmTask* task, const FbmRows* rows, FbmRows* upper);

void fbm_rows_mean(FbmTask* task, const FbmRows* rows, FbmRow mean);

/// Writes the row at a place between two others, or the first or last beyond the ends.
void fbm_rows_interpolate(const FbmRows* rows, double place, FbmRow out);

/// Writes each band's weighted mean of the values within `reach` bands, the nearer counting more.
void fbm_row_smooth(const FbmRow values, const FbmRow weights, float reach, FbmRow out);

/// Returns the value that has `share` of the others below it. It reorders them.
float fbm_quantile(float* values, size_t count, double share);

/// Returns the share of a standard Gaussian that lies below `z`.
static inline double fbm_gaussian_share(double z)
{
  return 0.5 * erfc(-z * M_SQRT1_2);
}

#endif
