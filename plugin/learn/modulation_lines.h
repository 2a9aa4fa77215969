// Finds lines in the spectra of the bands' envelopes, which steady rhythms leave there.
#ifndef FBM_LEARN_MODULATION_LINES_H
#define FBM_LEARN_MODULATION_LINES_H

#include "learn/rows.h"

typedef struct {
  double hz;
  uint32_t harmonic; // which of its rhythm's harmonics the line is
  FbmRow weights; // each band's: the inverse of the deviation that its envelope has near the line
} FbmModulationLine;

/// Finds the most prominent line that is no harmonic of a `known` rate. Returns false if none is.
bool fbm_modulation_line_find(FbmTask* task, const FbmRows* envelopes, const double* known_hz,
                              size_t known_count, FbmModulationLine* line);

#endif
