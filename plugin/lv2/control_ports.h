// The control ports. LV2 sends no event when an input changes, so their buffers are polled.
#ifndef FBM_LV2_CONTROL_PORTS_H
#define FBM_LV2_CONTROL_PORTS_H

#include "core/processor.h"

/// Holds pointers into itself, so it may not be copied.
typedef struct {
  const FbmPlugin* plugin;
  uint32_t input_count;
  uint32_t output_count;
  bool is_fresh;                     // the next poll reports every input
  const void* inputs[FBM_MAX_PORTS]; // an unconnected one points to its entry in `last_bits`
  uint32_t last_bits[FBM_MAX_PORTS]; // compared as bits, so that NaN equals itself
  uint8_t input_ids[FBM_MAX_PORTS];  // the port index of each of `inputs`
  float* outputs[FBM_MAX_PORTS];     // may be null
  uint8_t output_ids[FBM_MAX_PORTS]; // the port index of each of `outputs`
  uint8_t slots[FBM_MAX_PORTS];      // by port index: its place in `inputs` or `outputs`
} FbmLv2ControlPorts;

_Static_assert(FBM_MAX_PORTS <= UINT8_MAX + 1, "a port index must fit in a byte");

void fbm_lv2_controls_init(FbmLv2ControlPorts* ports, const FbmPlugin* plugin);

/// Forgets the values that were seen, as the processor does when it is reset.
void fbm_lv2_controls_reset(FbmLv2ControlPorts* ports);

/// `index` is that of a control input or output, or of `freewheel`. `buffer` may be null.
FBM_REALTIME void fbm_lv2_controls_connect(FbmLv2ControlPorts* ports, uint32_t index, void* buffer);

/// Tells the processor of each input that has changed.
FBM_REALTIME void fbm_lv2_controls_poll(FbmLv2ControlPorts* ports, FbmProcessor* processor);

/// Writes the outputs. This comes last in a block, since one may share an input's buffer.
FBM_REALTIME void fbm_lv2_controls_write(const FbmLv2ControlPorts* ports, const float* values);

#endif
