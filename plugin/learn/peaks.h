// Finds the narrow peaks that stand out of a recording's spectrum for most of its length.
#ifndef FBM_LEARN_PEAKS_H
#define FBM_LEARN_PEAKS_H

#include "learn/audio.h"
#include "learn/task.h"

typedef struct {
  double hz;
  double deviation_hz; // its width, beyond a pure tone's
  double prominence;   // its height over the spectrum around it, as a ratio of powers
  double floor;        // that spectrum, in power a hertz
} FbmPeak;

/// Writes the `most` most prominent, in that order, and returns how many there are.
size_t fbm_peaks_find(FbmTask* task, const FbmAudio* audio, const FbmParts* parts, FbmPeak* peaks,
                      size_t most);

#endif
