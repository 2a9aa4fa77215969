// What a processor holds. Only the files of the core see inside it.
#ifndef FBM_CORE_PROCESSOR_PRIVATE_H
#define FBM_CORE_PROCESSOR_PRIVATE_H

#include "core/beats.h"
#include "core/controls.h"
#include "core/denormals.h"
#include "core/processor.h"
#include "core/signals.h"
#include "core/stale.h"
#include "dsp/ramp.h"

#include <pthread.h>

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
  FbmCommonPorts ports;
  FbmFloatMode host_float_mode;
  uint32_t offset;  // frames of this block that are done
  bool started;     // the engine has had its first frame
  bool frame_begun; // the engine has been told of the frame at `offset`
  FbmProcessContext now;
  FbmTimeline timeline;
  FbmBeats beats;
  FbmControls controls;
  FbmRamp enabled;
  FbmReseedTrigger reseed;
  uint32_t restores_seen;
  void* buffers[FBM_MAX_PORTS]; // of the audio and CV ports, by port index
  float outputs[FBM_MAX_PORTS]; // the control outputs, by port index

  // The state, which another thread may save or restore at any time.
  FbmAutoSeed auto_seed;
  _Atomic uint32_t sound_version;
  _Atomic uint32_t restores; // counts them
  FbmStaleControls stale;
  pthread_mutex_t model_lock; // held around the engine's model hooks, and never by the audio thread
};

#endif
