// What an engine offers, and what the core gives it: plain numbers in, samples out.
//
// The core makes every call at the same timeline frame, with the same values, whatever the host's
// block size. Only where spans end varies, so an engine's output must not depend on that.
#ifndef FBM_ENGINES_ENGINE_H
#define FBM_ENGINES_ENGINE_H

#include "dsp/common.h"
#include "dsp/simd/isa.h"
#include "engines/learner.h"
#include "engines/midi.h"
#include "ports/port.h"
#include "ports/state.h"

/// Where MIDI goes, at the frame about to be rendered.
typedef struct {
  /// Hands on the message that `midi` was called with.
  FBM_REALTIME void (*pass)(void* port, const uint8_t* message, uint32_t size);

  /// Sends a message of the engine's own. Returns false if that would leave no room for the input.
  FBM_REALTIME bool (*send)(void* port, const uint8_t* message, uint32_t size);

  void* port;
} FbmMidiOut;

/// The state of things at the frame about to be rendered.
typedef struct {
  float controls[FBM_MAX_PORTS]; // by port index: legal, glided, and changed only at a tick or jump
  const float* targets;   // where `controls` are gliding to: the host's values at this very frame
  uint32_t sound_version; // from 1 to FBM_SOUND_VERSION; like the seed, set at a tick or jump
  bool freewheeling;      // the host renders with no deadline, so a burst of work is allowed
  uint32_t seed;          // the one in force; never 0
  bool unchanged;         // at a tick: the controls, seed and version are as at the last one
  int64_t frame;          // on the timeline
  bool rolling;           // the host says that its transport moves
  double beat;            // in quarter notes; like the tempo, set at a tick or jump
  double beats_per_frame;
  FbmMidiOut midi_out;
} FbmProcessContext;

/// Some frames to render, all within one tick.
typedef struct {
  uint32_t frames;
  const float* in[FBM_MAX_INPUTS]; // in port order: finite, silent if unconnected, never an output
  float* out[FBM_MAX_OUTPUTS];
  const float* enabled; // for each frame, the `enabled` switch as a fade from 0 to 1
  bool bypassed;        // that fade is 0 throughout
  bool fully_enabled;   // it is 1 throughout
} FbmSpan;

/// At any one frame the order is: `start`, `jump` or `tick`; then `midi`; then `render`.
typedef struct {
  const FbmPlugin* plugin;

  /// Takes all the memory that the engine will need. Returns null if there is none.
  void* (*create)(double rate_hz, FbmIsa isa);
  void (*destroy)(void* engine);

  /// Forgets all history, and takes at once the state that `now` defines, also within a tick.
  FBM_REALTIME void (*start)(void* engine, const FbmProcessContext* now);

  /// Crossfades to the state that `now` defines, also within a tick.
  FBM_REALTIME void (*jump)(void* engine, const FbmProcessContext* now);

  /// Begins the tick after the last one.
  FBM_REALTIME void (*tick)(void* engine, const FbmProcessContext* now);

  /// Null if the plugin has no MIDI input.
  FBM_REALTIME void (*midi)(void* engine, const FbmProcessContext* now, const FbmMidiEvent* event);

  FBM_REALTIME void (*render)(void* engine, const FbmProcessContext* now, const FbmSpan* span);

  /// Sets the engine's control outputs, by port index, after any block: an empty one before `start`
  /// too. Null if it has none.
  FBM_REALTIME void (*report)(const void* engine, float* outputs);

  /// Writes up to FBM_MAX_METERS values for the window, and returns how many. May be null.
  FBM_REALTIME uint32_t (*read_meters)(void* engine, float* values);

  // The model hooks are null unless the plugin `has_model`. They are not real time. The core calls
  // one at a time, but maybe on another thread while the engine renders, and maybe before `start`.

  /// Writes the newest model, FBM_MAX_MODEL_BYTES at most, and returns its size.
  size_t (*save_model)(void* engine, uint8_t* bytes);

  /// Takes any bytes, up to FBM_MAX_MODEL_BYTES. Returns null, or else why the old model stays, as
  /// a constant phrase such as "its format is too new".
  const char* (*load_model)(void* engine, const uint8_t* bytes, size_t size);

  const FbmLearnerType* learner; // null unless the plugin `learns`
} FbmEngine;

#endif
