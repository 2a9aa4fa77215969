// The inline display. run() only posts the ports' values, and the host's GUI thread draws from
// them.
#ifndef FBM_LV2_DISPLAY_H
#define FBM_LV2_DISPLAY_H

#include "core/processor.h"
#include "lv2/inline_display.h"
#include "views/thumbnail.h"

#include <stdatomic.h>

typedef struct {
  const FbmPlugin* plugin;
  FbmInlineHost host;    // all zero if the host has no such display
  FbmSharedModel* model; // or null
  uint32_t period_frames;

  uint32_t waited_frames; // these two are run()'s own
  uint32_t posted_loads;
  _Atomic uint32_t periods;
  _Atomic float values[FBM_MAX_PORTS];

  uint32_t drawn_periods; // these are the GUI thread's own
  uint8_t* model_bytes;
  FbmModelBytes drawn_model;
  FbmThumbnail* thumbnail;
  FbmInlineImage image;
} FbmLv2Display;

/// `display` is all zero. `model` and `host` may be null.
void fbm_lv2_display_init(FbmLv2Display* display, const FbmPlugin* plugin, double rate_hz,
                          FbmSharedModel* model, const FbmInlineHost* host);

void fbm_lv2_display_free(FbmLv2Display* display);

/// Follows a block of `frames`, and asks the host to draw if a value or the model has changed.
FBM_REALTIME void fbm_lv2_display_post(FbmLv2Display* display, const FbmProcessor* processor,
                                       uint32_t frames);

/// Returns an image that is valid until the next call, or null without room or memory.
FbmInlineImage* fbm_lv2_display_render(FbmLv2Display* display, uint32_t width, uint32_t max_height);

#endif
