// What the files of a batch have in common: the options, with their preset and inputs loaded.
#ifndef FBM_RENDER_BATCH_SPEC_H
#define FBM_RENDER_BATCH_SPEC_H

#include "render/ambience/gaps.h"
#include "render/ambience/recording.h"
#include "render/cli/options.h"
#include "render/metadata/metadata.h"
#include "render/midi/song.h"
#include "render/sources/input.h"

#include "host/world.h"
#include "ports/state.h"

/// A scene has one for each layer. The seed, song and input are the first one's.
typedef struct FbmBatchSpec {
  const FbmOptions* options;
  FbmWorld* world;
  const FbmPlugin* plugin;
  float values[FBM_MAX_PORTS]; // by port index: the preset's, or the defaults
  uint32_t first_seed;
  uint32_t sound_version;
  FbmSong song;              // empty without --midi
  const FbmSong* scene_song; // the first layer's, whose tempos all layers follow
  FbmInput input;            // of no frames without --input
  FbmMetadata metadata;      // the input's
  FbmGaps gaps;              // the input's, with --fill
  FbmInput recording;        // closed without --learn
  FbmRecordingPart learned;
  FbmLayerModel model;             // empty unless the plugin has one
  struct FbmBatchSpec* next_layer; // or null
} FbmBatchSpec;

/// Chooses each layer's plugin, and reads its preset. Call fbm_batch_spec_close() afterwards,
/// whatever the result. The options and the world must outlive the spec.
FbmStatus fbm_batch_spec_open(FbmBatchSpec* spec, const FbmOptions* options, FbmWorld* world);

/// Opens the files that are to be played or learned, and settles the seed. `earlier` is what the
/// file of --from holds.
FbmStatus fbm_batch_spec_load_inputs(FbmBatchSpec* spec, const FbmMetadata* earlier);

/// Whether the layer's model is to be learned, from --learn or from the input that it fills.
bool fbm_batch_spec_learns(const FbmBatchSpec* spec);

/// Learns the layer's model. This may take long, so it comes after every check that needs none.
FbmStatus fbm_batch_spec_learn(FbmBatchSpec* spec, bool room_tone);

void fbm_batch_spec_close(FbmBatchSpec* spec);

bool fbm_batch_spec_is_for(const FbmBatchSpec* spec, const char* plugin_id);

bool fbm_batch_spec_is_surround(const FbmBatchSpec* spec);

/// Whether the plugin makes control curves, and not sound.
bool fbm_batch_spec_makes_lanes(const FbmBatchSpec* spec);

#endif
