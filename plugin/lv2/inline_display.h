// Ardour's extension for a picture in the mixer strip. LV2 ships no header for it.
#ifndef FBM_LV2_INLINE_DISPLAY_H
#define FBM_LV2_INLINE_DISPLAY_H

#include "ports/port.h"

#define FBM_INLINE_DISPLAY_QUEUE_DRAW "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw"
#define FBM_INLINE_DISPLAY_INTERFACE "http://harrisonconsoles.com/lv2/inlinedisplay#interface"

/// The host's feature. `queue_draw` may be called from run().
typedef struct {
  void* handle;
  void (*queue_draw)(void* handle);
} FbmInlineHost;

typedef struct {
  unsigned char* data; // 0xAARRGGBB
  int width;
  int height;
  int stride; // in bytes
} FbmInlineImage;

/// The plugin's extension data. The host calls it on its GUI thread, while run() runs.
typedef struct {
  FbmInlineImage* (*render)(void* instance, uint32_t width, uint32_t max_height);
} FbmInlineInterface;

/// Ardour offers no plugin that has a CV port, so those have no display.
static inline bool fbm_plugin_has_inline_display(const FbmPlugin* plugin)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == FBM_CV_OUT) {
      return false;
    }
  }
  return true;
}

#endif
