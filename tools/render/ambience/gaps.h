// The silent gaps of an input, which --fill fills.
#ifndef FBM_RENDER_GAPS_H
#define FBM_RENDER_GAPS_H

#include "render/sources/input.h"

enum {
  FBM_EDGE_MS = 20 // the shortest gap, and how far from a gap the input may be changed
};

/// The input's power beside a gap, for each millisecond from the gap outward. It is the power of
/// the differences between samples: a millisecond measures that well, even under a deep rumble.
typedef struct {
  float powers[FBM_EDGE_MS];
} FbmGapEdge;

typedef struct {
  uint64_t start;
  uint64_t end; // UINT64_MAX for the last, which is the silence after the input's last sound
  FbmGapEdge before;
  FbmGapEdge after;
} FbmGap;

/// Starts as all zeros. The owner frees `list`.
typedef struct {
  FbmGap* list;
  size_t count;
  bool any_channel_has_gap; // taken alone; `list` holds only the gaps that all channels share
} FbmGaps;

/// Finds where every channel of a measured input stays under a level.
FbmStatus fbm_gaps_find(FbmGaps* gaps, const FbmInput* input, double below_db);

static inline uint32_t fbm_edge_frames(uint32_t rate_hz)
{
  return rate_hz * FBM_EDGE_MS / 1000;
}

#endif
