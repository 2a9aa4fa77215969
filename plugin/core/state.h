// Saves and restores what a processor holds beside its controls, for any plugin format.
// Both may be called on another thread while the processor runs.
#ifndef FBM_CORE_STATE_H
#define FBM_CORE_STATE_H

#include "core/properties.h"

/// Returns false if a property could not be stored.
bool fbm_state_save(FbmProcessor* processor, FbmPropertyWriter write, void* handle);

/// Takes FBM_SAVED_PROP_COUNT values, by key. One that is absent or bad leaves that part as it is;
/// a bad one is also named in the log, and makes the result false.
bool fbm_state_restore(FbmProcessor* processor, const FbmValue* values, FbmLog log);

#endif
