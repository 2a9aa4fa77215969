// A request with all that it names loaded: what the files of a batch have in common.
#ifndef FBM_RENDER_ORDER_H
#define FBM_RENDER_ORDER_H

#include "render/call/request.h"
#include "render/midi/song.h"
#include "render/sources/input.h"

#include "host/world.h"

#define FBM_STATE_SEED FBM_URI_PREFIX "state#seed"
#define FBM_STATE_SOUND_VERSION FBM_URI_PREFIX "state#soundVersion"

typedef struct {
  const FbmRequest* request;
  FbmWorld* world;
  const FbmPlugin* plugin;
  float values[FBM_MAX_PORTS]; // by port index: the preset's, or the defaults
  uint32_t first_seed;
  uint32_t sound_version;
  FbmSong song;   // empty without --midi
  FbmInput input; // of no frames without --input
} FbmOrder;

/// Chooses the plugin, and reads the preset. Call fbm_order_close() afterwards, whatever the
/// result. The request and the world must outlive the order.
FbmStatus fbm_order_open(FbmOrder* order, const FbmRequest* request, FbmWorld* world);

/// Checks that the flags go together, reads the files that are to be played, and settles the seed.
FbmStatus fbm_order_complete(FbmOrder* order);

void fbm_order_close(FbmOrder* order);

bool fbm_order_is_for(const FbmOrder* order, const char* plugin_id);

/// Whether the plugin makes control curves, and not sound.
bool fbm_order_makes_lanes(const FbmOrder* order);

#endif
