// Covariance matrices between the bands.
#ifndef FBM_LEARN_MATRIX_H
#define FBM_LEARN_MATRIX_H

#include "dsp/ambience/bands.h"

typedef struct {
  double at[FBM_BANDS][FBM_BANDS]; // symmetric
} FbmMatrix;

/// Makes it positive semidefinite, by dropping its negative eigenvalues. It keeps the variances,
/// except that negative ones become zero.
void fbm_matrix_make_semidefinite(FbmMatrix* matrix);

/// Writes a semidefinite matrix's Cholesky factor, transposed: weights[j][b] is zero where j > b.
void fbm_matrix_cholesky(const FbmMatrix* matrix, float weights[FBM_BANDS][FBM_BANDS]);

/// Writes its `count` principal components, scaled so that each band keeps its variance.
void fbm_matrix_components(const FbmMatrix* matrix, uint32_t count,
                           float weights[FBM_BANDS][FBM_BANDS]);

#endif
