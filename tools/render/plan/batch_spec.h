// What the files of a batch have in common: the options, with their preset and inputs loaded.
#ifndef FBM_RENDER_BATCH_SPEC_H
#define FBM_RENDER_BATCH_SPEC_H

#include "render/cli/options.h"
#include "render/metadata/metadata.h"
#include "render/midi/song.h"
#include "render/sources/input.h"

#include "host/world.h"
#include "ports/state.h"

typedef struct {
  const FbmOptions* options;
  FbmWorld* world;
  const FbmPlugin* plugin;
  float values[FBM_MAX_PORTS]; // by port index: the preset's, or the defaults
  uint32_t first_seed;
  uint32_t sound_version;
  FbmSong song;         // empty without --midi
  FbmInput input;       // of no frames without --input
  FbmMetadata metadata; // the input's
} FbmBatchSpec;

/// Chooses the plugin, and reads the preset. Call fbm_batch_spec_close() afterwards, whatever the
/// result. The options and the world must outlive the spec.
FbmStatus fbm_batch_spec_open(FbmBatchSpec* spec, const FbmOptions* options, FbmWorld* world);

/// Reads the files that are to be played, and settles the seed.
FbmStatus fbm_batch_spec_load_inputs(FbmBatchSpec* spec);

void fbm_batch_spec_close(FbmBatchSpec* spec);

bool fbm_batch_spec_is_for(const FbmBatchSpec* spec, const char* plugin_id);

/// Whether the plugin makes control curves, and not sound.
bool fbm_batch_spec_makes_lanes(const FbmBatchSpec* spec);

#endif
