// Runs an engine by the rules that all the plugins share, for any plugin format.
//
// A block is `begin`; then for each event in order, `run_to` its frame and the event; then `end`.
// A control's new value is an event like any other.
#ifndef FBM_CORE_PROCESSOR_H
#define FBM_CORE_PROCESSOR_H

#include "core/learning/learning.h"
#include "core/seed.h"
#include "core/timeline.h"
#include "engines/engine.h"

typedef struct FbmProcessor FbmProcessor;

/// Returns null without memory, or at a rate outside 4 to 768 kHz.
FbmProcessor* fbm_processor_new(const FbmEngine* engine, double rate_hz, FbmWorker worker);

void fbm_processor_free(FbmProcessor* processor);

/// Sets the buffer of an audio or CV port. It may be null.
FBM_REALTIME void fbm_processor_connect(FbmProcessor* processor, uint32_t index, void* buffer);

/// Needed before the first block by a plugin with a MIDI output.
void fbm_processor_connect_midi_out(FbmProcessor* processor, FbmMidiOut midi_out);

/// Forgets all history but the state. The controls are at their defaults until they are set again.
void fbm_processor_reset(FbmProcessor* processor);

/// Does one slice of the work that the processor has scheduled. For the host's worker thread.
void fbm_processor_work(FbmProcessor* processor, FbmLog log);

/// Returns the engine's model, which any thread may copy; null if it has none.
FbmSharedModel* fbm_processor_model(const FbmProcessor* processor);

FBM_REALTIME void fbm_processor_begin(FbmProcessor* processor);

/// Renders up to `offset` frames from the block's start, if it is not there already.
FBM_REALTIME void fbm_processor_run_to(FbmProcessor* processor, uint32_t offset);

/// Returns how many frames of the block are done.
FBM_REALTIME uint32_t fbm_processor_offset(const FbmProcessor* processor);

/// Takes any float for the control input whose port index is `id`. NaN leaves it as it is.
FBM_REALTIME void fbm_processor_set_control(FbmProcessor* processor, uint32_t id, float value);

FBM_REALTIME void fbm_processor_set_freewheeling(FbmProcessor* processor, bool freewheeling);

/// Must come before any MIDI of the same frame.
FBM_REALTIME void fbm_processor_transport(FbmProcessor* processor, const FbmTransport* transport);

FBM_REALTIME void fbm_processor_midi(FbmProcessor* processor, const uint8_t* message,
                                     uint32_t size);

/// Renders the rest of a block of `frames`. Returns the control outputs, by port index.
FBM_REALTIME const float* fbm_processor_end(FbmProcessor* processor, uint32_t frames);

/// Returns the legal value that a control port, input or output, had in the last block.
FBM_REALTIME float fbm_processor_value(const FbmProcessor* processor, uint32_t index);

#endif
