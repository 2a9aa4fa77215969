// The audio and CV ports: gives an engine clean inputs, and outputs that it can always write.
#ifndef FBM_CORE_SIGNALS_H
#define FBM_CORE_SIGNALS_H

#include "dsp/memory.h"
#include "engines/engine.h"

typedef struct {
  // Copies, since an output may share an input's buffer.
  FBM_ALIGNED float inputs[FBM_MAX_INPUTS][FBM_TICK_FRAMES];
  float silence[FBM_TICK_FRAMES];
  float discarded[FBM_MAX_OUTPUTS][FBM_TICK_FRAMES];
  float last_good[FBM_MAX_INPUTS]; // of each CV input
  const FbmPort* ports;
  FbmIsa isa;
  uint32_t input_count;
  uint32_t output_count;
  uint32_t input_ports[FBM_MAX_INPUTS];
  uint32_t output_ports[FBM_MAX_OUTPUTS];
} FbmSignals;

void fbm_signals_init(FbmSignals* signals, const FbmPlugin* plugin, FbmIsa isa);

/// Forgets the CV inputs' last values.
void fbm_signals_reset(FbmSignals* signals);

/// Sets the span's inputs and outputs to its frames, from `offset` in the host's buffers.
FBM_REALTIME void fbm_signals_bind(FbmSignals* signals, void* const* buffers, uint32_t offset,
                                   FbmSpan* span);

#endif
