// What a processor holds beside its controls, as keys and values, for any plugin format.
#ifndef FBM_CORE_PROPERTIES_H
#define FBM_CORE_PROPERTIES_H

#include "core/processor.h"
#include "core/property_keys.h"

typedef enum {
  FBM_VALUE_ABSENT,
  FBM_VALUE_NUMBER, // whole, when the core writes it
  FBM_VALUE_FRACTION,
  FBM_VALUE_TEXT, // the core writes it with a terminator, but needs none
  FBM_VALUE_PATH, // likewise
  FBM_VALUE_BYTES,
  FBM_VALUE_FLOATS,
  FBM_VALUE_UNREADABLE, // of a type that no property has
} FbmValueType;

typedef struct {
  FbmValueType type;
  double number;
  const void* data;
  size_t size; // in bytes
} FbmValue;

/// Takes one property, which is valid during the call only. Returns false if it cannot.
typedef bool (*FbmPropertyWriter)(void* handle, FbmPropertyKey key, FbmValue value);

const char* fbm_property_uri(FbmPropertyKey key);

static inline FbmValue fbm_number_value(double number)
{
  return (FbmValue){.type = FBM_VALUE_NUMBER, .number = number};
}

/// Returns 0 unless the value is a number that fits.
static inline int32_t fbm_value_as_int(FbmValue value)
{
  return value.type == FBM_VALUE_NUMBER && value.number >= INT32_MIN && value.number <= INT32_MAX
             ? (int32_t)value.number
             : 0;
}

/// Returns 0 unless the value is a number from 1 up.
static inline uint32_t fbm_value_as_count(FbmValue value)
{
  const int32_t number = fbm_value_as_int(value);
  return number > 0 ? (uint32_t)number : 0;
}

// A window's messages. They come between the processor's `begin` and `end`.

/// A value that is not legal, or a key that cannot be set, is ignored.
FBM_REALTIME void fbm_property_set(FbmProcessor* processor, FbmPropertyKey key, FbmValue value);

/// Has the next report hold the property, if the plugin has it.
FBM_REALTIME void fbm_property_request(FbmProcessor* processor, FbmPropertyKey key);

/// After a block, writes the properties that were requested or have changed. One that cannot be
/// written is tried again after the next block.
FBM_REALTIME void fbm_properties_report(FbmProcessor* processor, FbmPropertyWriter write,
                                        void* handle);

/// Returns a number that changes whenever the state does, other than by restoring it.
FBM_REALTIME uint32_t fbm_properties_edit_count(const FbmProcessor* processor);

#endif
