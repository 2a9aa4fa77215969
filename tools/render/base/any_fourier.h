// The Fourier transform of any length, in double precision.
#ifndef FBM_RENDER_ANY_FOURIER_H
#define FBM_RENDER_ANY_FOURIER_H

#include "render/base/fourier.h"

typedef struct FbmFourierPlan FbmFourierPlan;

/// Returns null without memory. It takes 16 bytes a point, or about 100 if `size` has a prime
/// factor above 13.
FbmFourierPlan* fbm_fourier_plan_new(size_t size);

void fbm_fourier_plan_free(FbmFourierPlan* plan);

/// Replaces x[k] by the sum of x[n] exp(-2 pi i k n / size).
void fbm_fourier_plan_run(FbmFourierPlan* plan, FbmComplex* x);

#endif
