// Compares what two instances would save, as lilv sees it.
#ifndef FBM_TESTS_UI_SAME_STATE_H
#define FBM_TESTS_UI_SAME_STATE_H

#include "host/state.h"
#include "host/stored.h"
#include "ports/state.h"
#include "support/test_host.h"

/// Returns a number of the instance's state, or 0 if it has none.
static inline float saved_number(FbmInstance* instance, const char* key_uri)
{
  LilvState* state = fbm_instance_save(instance);
  float value = 0.0F;
  fbm_stored_property(instance->world, state, key_uri, &value);
  lilv_state_free(state);
  return value;
}

/// Returns a hash of the model that the instance saves, or 0 if it has none.
static inline uint64_t saved_model(FbmInstance* instance)
{
  size_t size = 0;
  uint8_t* bytes = fbm_instance_save_bytes(instance, FBM_STATE_MODEL, &size);
  uint64_t hash = 0;
  for (size_t i = 0; bytes && i < size; ++i) {
    hash = fbm_random_bits(hash, bytes[i]);
  }
  free(bytes);
  return hash;
}

/// Fails unless both have the same controls, seed in use, sound version and model.
static inline void assert_same_state(FbmInstance* one, FbmInstance* other)
{
  test_host_skip(other, 256);
  for (uint32_t i = 0; i < one->port_count; ++i) {
    const FbmHostPort* port = &one->ports[i];
    if (port->type == FBM_HOST_CONTROL && port->is_input) {
      const float value = test_host_get(other, port->symbol);
      check_between(port->symbol, *(const float*)port->buffer,
                    (double)value - 1e-6 * fabs((double)value),
                    (double)value + 1e-6 * fabs((double)value), __FILE__, __LINE__);
    }
  }
  assert_true(test_host_get(one, "seed_used") == test_host_get(other, "seed_used"));
  assert_true(saved_number(one, FBM_STATE_SOUND_VERSION) ==
              saved_number(other, FBM_STATE_SOUND_VERSION));
  assert_int_equal(saved_model(one), saved_model(other));
}

#endif
