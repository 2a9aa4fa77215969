// patch:Get and patch:Set for an instance's next run, and what its last run sent back.
#ifndef FBM_HOST_MESSAGES_H
#define FBM_HOST_MESSAGES_H

#include "host/instance.h"

// These two return false if the plugin has no control input, or its buffer is full.

/// A null `property_uri` asks for all.
bool fbm_instance_send_get(FbmInstance* instance, const char* property_uri);

/// `body` is that of an atom with this header.
bool fbm_instance_send_set(FbmInstance* instance, const char* property_uri, LV2_Atom header,
                           const void* body);

/// Returns the value that the last run reported for the property, or null. Valid until the next.
const LV2_Atom* fbm_instance_reported(const FbmInstance* instance, const char* property_uri);

/// Returns whether the last run said state:StateChanged.
bool fbm_instance_state_changed(const FbmInstance* instance);

#endif
