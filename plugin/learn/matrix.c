#include "learn/matrix.h"

#include <math.h>

enum {
  SWEEPS = 6 // Jacobi's method converges quadratically, and this is ample for 32 bands
};

static void rotate_rows(FbmMatrix* matrix, uint32_t p, uint32_t q, double cosine, double sine)
{
  for (uint32_t k = 0; k < FBM_BANDS; ++k) {
    const double first = matrix->at[p][k];
    matrix->at[p][k] = cosine * first - sine * matrix->at[q][k];
    matrix->at[q][k] = sine * first + cosine * matrix->at[q][k];
  }
}

// A Jacobi rotation, which zeroes the covariance of p and q.
static void rotate(FbmMatrix* matrix, FbmMatrix* vectors, uint32_t p, uint32_t q)
{
  const double covariance = matrix->at[p][q];
  if (fabs(covariance) < 1e-7) {
    return;
  }
  const double ratio = (matrix->at[q][q] - matrix->at[p][p]) / (2.0 * covariance);
  const double tangent = copysign(1.0, ratio) / (fabs(ratio) + sqrt(ratio * ratio + 1.0));
  const double cosine = 1.0 / sqrt(tangent * tangent + 1.0);
  const double first = matrix->at[p][p] - tangent * covariance;
  const double second = matrix->at[q][q] + tangent * covariance;
  rotate_rows(matrix, p, q, cosine, tangent * cosine);
  rotate_rows(vectors, p, q, cosine, tangent * cosine);
  matrix->at[p][p] = first;
  matrix->at[q][q] = second;
  matrix->at[p][q] = matrix->at[q][p] = 0.0;
  for (uint32_t k = 0; k < FBM_BANDS; ++k) {
    matrix->at[k][p] = matrix->at[p][k];
    matrix->at[k][q] = matrix->at[q][k];
  }
}

// Leaves the eigenvalues on the diagonal, and their vectors in the rows of `vectors`.
static void diagonalise(FbmMatrix* matrix, FbmMatrix* vectors)
{
  *vectors = (FbmMatrix){{{0}}};
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    vectors->at[b][b] = 1.0;
  }
  for (uint32_t sweep = 0; sweep < SWEEPS; ++sweep) {
    for (uint32_t p = 0; p < FBM_BANDS; ++p) {
      for (uint32_t q = p + 1; q < FBM_BANDS; ++q) {
        rotate(matrix, vectors, p, q);
      }
    }
  }
}

// In correlations, a band with little variance counts as much as any.
static FbmMatrix correlations_of(const FbmMatrix* matrix, double deviations[FBM_BANDS])
{
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    deviations[b] = sqrt(fmax(matrix->at[b][b], 0.0));
  }
  FbmMatrix values;
  for (uint32_t a = 0; a < FBM_BANDS; ++a) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      const double most = deviations[a] * deviations[b];
      values.at[a][b] = most > 0.0 ? fmax(fmin(matrix->at[a][b] / most, 1.0), -1.0) : a == b;
    }
  }
  return values;
}

void fbm_matrix_make_semidefinite(FbmMatrix* matrix)
{
  double deviations[FBM_BANDS];
  FbmMatrix values = correlations_of(matrix, deviations);
  FbmMatrix vectors;
  diagonalise(&values, &vectors);
  *matrix = (FbmMatrix){{{0}}};
  for (uint32_t i = 0; i < FBM_BANDS; ++i) {
    for (uint32_t a = 0; a < FBM_BANDS && values.at[i][i] > 0.0; ++a) {
      for (uint32_t b = 0; b < FBM_BANDS; ++b) {
        matrix->at[a][b] += values.at[i][i] * vectors.at[i][a] * vectors.at[i][b];
      }
    }
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    deviations[b] /= sqrt(matrix->at[b][b]); // the divisor is at least 1
  }
  for (uint32_t a = 0; a < FBM_BANDS; ++a) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      matrix->at[a][b] *= deviations[a] * deviations[b];
    }
  }
}

void fbm_matrix_cholesky(const FbmMatrix* matrix, float weights[FBM_BANDS][FBM_BANDS])
{
  FbmMatrix lower = {{{0}}};
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    for (uint32_t j = 0; j <= b; ++j) {
      // A little more variance keeps a matrix of low rank from dividing by its rounding errors.
      double rest = matrix->at[b][j] * (j == b ? 1.0001 : 1.0);
      for (uint32_t k = 0; k < j; ++k) {
        rest -= lower.at[b][k] * lower.at[j][k];
      }
      if (j == b) {
        lower.at[b][b] = sqrt(fmax(rest, 0.0));
      } else if (lower.at[j][j] > 0.0) {
        lower.at[b][j] = rest / lower.at[j][j];
      }
    }
    for (uint32_t j = 0; j < FBM_BANDS; ++j) {
      weights[j][b] = (float)lower.at[b][j];
    }
  }
}

void fbm_matrix_components(const FbmMatrix* matrix, uint32_t count,
                           float weights[FBM_BANDS][FBM_BANDS])
{
  double deviations[FBM_BANDS];
  double kept[FBM_BANDS] = {0};
  FbmMatrix values = correlations_of(matrix, deviations);
  FbmMatrix vectors;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    values.at[b][b] = deviations[b] > 0.0;
  }
  diagonalise(&values, &vectors);
  for (uint32_t j = 0; j < count; ++j) {
    uint32_t largest = 0;
    for (uint32_t i = 1; i < FBM_BANDS; ++i) {
      largest = values.at[i][i] > values.at[largest][largest] ? i : largest;
    }
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      const double weight = sqrt(fmax(values.at[largest][largest], 0.0)) * vectors.at[largest][b];
      weights[j][b] = (float)weight;
      kept[b] += weight * weight;
    }
    values.at[largest][largest] = -1.0;
  }
  for (uint32_t i = 0; i < count * FBM_BANDS; ++i) {
    const uint32_t b = i % FBM_BANDS;
    weights[i / FBM_BANDS][b] *= (float)(deviations[b] / sqrt(kept[b] + 1e-12));
  }
}
