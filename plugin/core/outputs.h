// The control outputs. They are written last in a block, since one may share an input's buffer.
#ifndef FBM_CORE_OUTPUTS_H
#define FBM_CORE_OUTPUTS_H

#include "ports/port.h"

typedef struct {
  uint32_t count;
  uint32_t ports[FBM_MAX_PORTS];
  float values[FBM_MAX_PORTS]; // by port index
} FbmOutputs;

static inline void fbm_outputs_init(FbmOutputs* outputs, const FbmPlugin* plugin)
{
  outputs->count = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == FBM_CONTROL_OUT) {
      outputs->ports[outputs->count++] = i;
      outputs->values[i] = plugin->ports[i].initial;
    }
  }
}

/// The host's buffers are by port index, and may be null.
static inline void fbm_outputs_write(const FbmOutputs* outputs, void* const* buffers)
{
  for (uint32_t i = 0; i < outputs->count; ++i) {
    float* buffer = buffers[outputs->ports[i]];
    if (buffer) {
      *buffer = outputs->values[outputs->ports[i]];
    }
  }
}

#endif
