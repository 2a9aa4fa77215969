// Time series with a value for each band, and their means, decimation and interpolation.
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

/// Returns the index of the row that holds a time, or the last.
static inline size_t fbm_rows_index_at(const FbmRows* rows, float time_s)
{
  return (size_t)fmin((double)time_s * rows->rate_hz, (double)rows->count - 1.0);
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

#endif
