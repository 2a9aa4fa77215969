// A periodic sum of sines with fixed magnitudes, whose phases set its crest factor.
#ifndef FBM_RENDER_MULTISINE_H
#define FBM_RENDER_MULTISINE_H

#include "render/base/any_fourier.h"
#include "render/base/report.h"

#include <stdbool.h>

/// Start with the first three fields set, and the rest zero.
typedef struct {
  size_t size; // of the period
  size_t first_bin;
  size_t last_bin;    // at most half the size
  double* magnitudes; // by bin, for an RMS of 1
  FbmComplex* bins;   // only their phases count
  FbmComplex* wave;   // in the real parts
  FbmFourierPlan* plan;
} FbmMultisine;

/// Returns false without memory. Call fbm_multisine_free() afterwards, whatever the result.
bool fbm_multisine_allocate(FbmMultisine* multisine);

void fbm_multisine_free(FbmMultisine* multisine);

/// Makes the wave from the magnitudes and the phases.
void fbm_multisine_synthesise(FbmMultisine* multisine);

/// Moves the phases of a synthesised wave until its highest sample is this far above its RMS.
FbmStatus fbm_multisine_set_crest(FbmMultisine* multisine, double wanted_db);

#endif
