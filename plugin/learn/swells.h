// Finds swells: levels that rise fast and ebb over seconds, as thunder and breaking waves do. The
// cascade cannot give those, since it is the same forwards and backwards. A swell is a long burst,
// its body, with shorter ones on top, its claps.
#ifndef FBM_LEARN_SWELLS_H
#define FBM_LEARN_SWELLS_H

#include "learn/found.h"
#include "learn/rows.h"

typedef struct {
  FbmFoundEvents found; // their power is relative to the level that the swell rises from
  float* starts_s;      // of the bodies, in order
  size_t count;
  FbmRows factor; // by which they raise the bed, some twenty rows a second
} FbmSwells;

/// With `wanted` false, it finds none.
FbmSwells fbm_swells_find(FbmTask* task, const FbmRows* power, bool wanted);

/// Multiplies `rows` by the swells' factor to `exponent`.
void fbm_swells_apply(FbmTask* task, const FbmSwells* swells, float exponent, const FbmRows* rows);

/// Multiplies each of the bursts by the swells' factor at its peak.
void fbm_swells_apply_to_bursts(const FbmSwells* swells, const FbmFoundEvents* found);

#endif
