// The built plugins, loaded through lilv and recorded.
#ifndef FBM_TESTS_TEST_HOST_H
#define FBM_TESTS_TEST_HOST_H

#include "host/events.h"
#include "ports/catalog.h"
#include "support/test.h"

enum {
  TEST_HOST_MAX_FRAMES = 65536,
  TEST_HOST_MAX_CHANNELS = FBM_MAX_OUTPUTS,
  TEST_HOST_RANDOM_BLOCKS = TEST_HOST_MAX_FRAMES + 1, // as a block size: any, with 0 among them
};

/// Sets controls and sends events at `frame`, counted from the start of the take.
typedef void (*TestHostScript)(FbmInstance* instance, size_t frame, const void* data);

typedef struct {
  size_t frames;
  uint32_t block_frames; // 0 means 4096
  TestHostScript script; // or null
  size_t script_period;  // it runs at each multiple of this, and blocks end there
  const void* script_data;
  float (*input)(uint32_t channel, size_t frame); // null leaves the inputs as they are
} Take;

typedef struct {
  size_t frames;
  uint32_t channel_count;
  float* channels[TEST_HOST_MAX_CHANNELS];
  uint64_t midi_hash; // of the messages sent and their frames
} Recording;

/// Returns a world that holds the built bundles alone.
FbmWorld* test_host_world(void);

/// Loads the plugin with this id. The controls are a printf format for fbm_instance_set().
FbmInstance* test_host_open(const char* id, double rate_hz, const char* controls, ...)
    __attribute__((format(printf, 3, 4)));

void test_host_close(FbmInstance* instance);

void test_host_set(FbmInstance* instance, const char* controls, ...)
    __attribute__((format(printf, 2, 3)));

float test_host_get(const FbmInstance* instance, const char* symbol);

/// Returns the instance's controls and state as Turtle. The caller frees it with lilv_free().
char* test_host_save_text(FbmInstance* instance);

void test_host_restore_text(FbmInstance* instance, const char* turtle);

/// Restores a state with no controls and these properties, such as "<urn:key> 5 ; <urn:other> 6".
void test_host_restore_properties(FbmInstance* instance, const char* properties);

/// Tells the plugin, at the start of its next run, where the transport is and how fast it moves.
void test_host_transport(FbmInstance* instance, int64_t frame, float speed);

/// Records the audio or CV outputs. The caller frees the result.
Recording test_host_record(FbmInstance* instance, Take take);

/// Records, and then closes the instance.
Recording test_host_record_once(FbmInstance* instance, Take take);

/// Runs without recording.
void test_host_skip(FbmInstance* instance, size_t frames);

void recording_free(Recording* recording);

/// Fails unless both hold the same bits.
void assert_same_recording(const Recording* a, const Recording* b);

/// An input for a Take: white noise with a peak of 0.25.
float test_host_noise(uint32_t channel, size_t frame);

#endif
