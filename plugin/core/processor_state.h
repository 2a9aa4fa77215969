// What a processor holds. Only processor.c and block.c see inside it.
#ifndef FBM_CORE_PROCESSOR_STATE_H
#define FBM_CORE_PROCESSOR_STATE_H

#include "core/beats.h"
#include "core/controls.h"
#include "core/denormals.h"
#include "core/outputs.h"
#include "core/processor.h"
#include "core/signals.h"
#include "dsp/ramp.h"

/// The indices of the shared ports that the core acts on.
typedef struct {
  int32_t seed;
  int32_t reseed;
  int32_t seed_used;
  int32_t timeline;
  int32_t enabled;
} FbmCommonPorts;

struct FbmProcessor {
  FbmSignals signals;
  const FbmEngine* type;
  void* engine;
  void* buffers[FBM_MAX_PORTS];
  FbmCommonPorts ports;
  FbmFloatMode host_float_mode;
  uint32_t offset;  // frames of this block that are done
  bool started;     // the engine has had its first frame
  bool frame_begun; // the engine has been told of the frame at `offset`
  FbmProcessContext now;
  FbmTimeline timeline;
  FbmBeats beats;
  FbmAutoSeed auto_seed;
  FbmControls controls;
  FbmRamp enabled;
  FbmOutputs outputs;
};

#endif
