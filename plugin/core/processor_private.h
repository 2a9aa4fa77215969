// What a processor holds. Only the files of the core see inside it.
#ifndef FBM_CORE_PROCESSOR_PRIVATE_H
#define FBM_CORE_PROCESSOR_PRIVATE_H

#include "core/beats.h"
#include "core/controls.h"
#include "core/denormals.h"
#include "core/learning/learning.h"
#include "core/property_keys.h"
#include "core/seed.h"
#include "core/signals.h"
#include "core/stale.h"
#include "core/timeline.h"
#include "dsp/ramp.h"
#include "engines/engine.h"

/// The indices of the shared ports that the core acts on.
typedef struct {
  int32_t seed;
  int32_t reseed;
  int32_t seed_used;
  int32_t timeline;
  int32_t enabled;
  int32_t learn; // these three are FBM_NO_PORT in most plugins
  int32_t room_tone;
  int32_t status;
} FbmCommonPorts;

/// What the window is yet to be told.
typedef struct {
  uint32_t due;                       // a bit for each FbmPropertyKey
  uint32_t revisions[FBM_PROP_COUNT]; // each property's value or count of changes, as last seen
  uint32_t changes_seen; // edits and restores; without one, only learning changes a property
} FbmReports;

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
  bool just_restored; // in this block a control that moves is part of a project or a preset
  bool learn_is_on;
  uint32_t edits; // counts the changes of the seed and the version, other than by a restore
  FbmReports reports;
  FbmLearning* learning;        // null unless the plugin has a model
  void* buffers[FBM_MAX_PORTS]; // of the audio and CV ports, by port index
  float outputs[FBM_MAX_PORTS]; // the control outputs, by port index

  // The state, which another thread may save or restore at any time.
  FbmAutoSeed auto_seed;
  _Atomic uint32_t sound_version;
  _Atomic uint32_t restores; // counts them
  _Atomic int32_t preset;    // the window's, which the core only keeps
  FbmStaleControls stale;
  FbmSharedModel* model; // or null
};

static inline bool fbm_processor_wants_room_tone(const struct FbmProcessor* processor)
{
  const int32_t port = processor->ports.room_tone;
  return port != FBM_NO_PORT && processor->controls.targets[port] > 0.0F;
}

#endif
