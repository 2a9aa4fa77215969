// A model as bytes: "fBmA", a byte of version, the fields that model_format.c lists, and a
// checksum. Every field is a whole number on a bounded grid, so no bytes can give a value that is
// not finite.
#ifndef FBM_DSP_AMBIENCE_MODEL_FORMAT_H
#define FBM_DSP_AMBIENCE_MODEL_FORMAT_H

#include "dsp/ambience/model.h"

enum {
  FBM_MODEL_VERSION = 1,
  FBM_MODEL_FORMAT_MAX_BYTES = 32000,
  FBM_DECAY_KNOT_BANDS = 4, // a burst's decay is kept for every fourth band, and the last
};

/// Returns null, or else why the bytes are no model, as a phrase. `model` is overwritten either
/// way.
const char* fbm_model_read(FbmModel* model, const uint8_t* bytes, size_t size);

/// Returns the size, or 0 if the model does not fit. It rounds `model` to what reading will give.
size_t fbm_model_write(FbmModel* model, uint8_t bytes[FBM_MODEL_FORMAT_MAX_BYTES]);

/// Appends the checksum to `size` bytes, and returns the new size, which is 4 more.
size_t fbm_model_seal(uint8_t* bytes, size_t size);

/// Returns the bits that are left for more clusters, with room kept for a whole cascade besides any
/// that the model has. It rounds `model` as writing does.
size_t fbm_model_spare_bits(FbmModel* model);

/// Rounds a burst to what reading will give, but for its offset.
void fbm_burst_round(FbmBurst* burst);

size_t fbm_burst_bits(const FbmBurst* burst);

/// Returns the bits of a cluster and its chirps, without its bursts.
size_t fbm_cluster_bits(const FbmCluster* cluster);

#endif
