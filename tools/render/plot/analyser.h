// Power spectra of segments that are spread evenly over a sound, as it passes.
#ifndef FBM_RENDER_ANALYSER_H
#define FBM_RENDER_ANALYSER_H

#include "render/base/block.h"
#include "render/base/fourier.h"

enum {
  FBM_MAX_SEGMENT = 1 << 15
};

/// One channel's power in each hertz, as the mean of the first two channels.
typedef struct {
  double densities[FBM_MAX_SEGMENT / 2 + 1];
  size_t bins;
  double bin_hz;
} FbmDensity;

typedef void (*FbmSegmentHandler)(void* context, size_t index, const FbmDensity* segment);

/// Start with the first group of fields set, and the rest zero.
typedef struct {
  double rate_hz;
  uint64_t decimation; // frames that are averaged into one point
  uint64_t points;     // in the whole sound
  size_t size;         // of a segment: a power of two, of at most `points`
  size_t count;        // of segments
  FbmSegmentHandler on_segment;
  void* context;

  FbmComplex sum;
  uint64_t summed;
  uint64_t seen; // points
  size_t done;   // segments
  FbmComplex ring[FBM_MAX_SEGMENT];
  FbmComplex work[FBM_MAX_SEGMENT];
  FbmDensity segment;
} FbmAnalyser;

void fbm_analyser_feed(FbmAnalyser* analyser, const FbmBlock* block);

/// Returns the mean density in a band, which may be narrower than a bin.
double fbm_density_within(const FbmDensity* density, double low_hz, double high_hz);

#endif
