#include "support/test_host.h"

#include "host/state.h"
#include "lv2/reader.h"

#include <malloc.h>
#include <stdio.h>
#include <string.h>

FbmWorld* test_host_world(void)
{
  FbmWorld* world = non_null(fbm_world_new());
  assert_true(fbm_world_load_bundle(world, FBM_BUNDLES, "fbm.lv2"));
  assert_true(fbm_world_load_bundle(world, FBM_BUNDLES, "fbm-presets.lv2"));
  return world;
}

__attribute__((format(printf, 2, 0))) static void
set_controls(FbmInstance* instance, const char* controls, va_list arguments)
{
  char text[1024];
  vsnprintf(text, sizeof(text), controls, arguments);
  if (!fbm_instance_set(instance, text)) {
    fail_msg("an unknown control in \"%s\"", text);
  }
}

// Parsing the Turtle takes longer than most recordings, so it is done once.
static FbmWorld* shared_world(void)
{
  static FbmWorld* world;
  if (!world) {
    world = test_host_world();
    // Recordings are large and many, and mapping fresh memory for each costs a tenth of the time.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT32_MAX);
  }
  return world;
}

FbmInstance* test_host_open(const char* id, double rate_hz, const char* controls, ...)
{
  char uri[64];
  snprintf(uri, sizeof(uri), FBM_URI_PREFIX "%s", id);
  FbmInstance* instance =
      non_null(fbm_instance_new(shared_world(), uri, rate_hz, TEST_HOST_MAX_FRAMES));
  va_list arguments;
  va_start(arguments, controls);
  set_controls(instance, controls, arguments);
  va_end(arguments);
  return instance;
}

void test_host_close(FbmInstance* instance)
{
  fbm_instance_free(instance);
}

void test_host_set(FbmInstance* instance, const char* controls, ...)
{
  va_list arguments;
  va_start(arguments, controls);
  set_controls(instance, controls, arguments);
  va_end(arguments);
}

float test_host_get(const FbmInstance* instance, const char* symbol)
{
  return *(float*)non_null(fbm_instance_floats(instance, symbol));
}

char* test_host_save_text(FbmInstance* instance)
{
  FbmWorld* world = instance->world;
  LilvState* state = non_null(fbm_instance_save(instance));
  char* turtle =
      lilv_state_to_string(world->lilv, &world->map, &world->unmap, state, "urn:test:state", NULL);
  lilv_state_free(state);
  return non_null(turtle);
}

void test_host_restore_text(FbmInstance* instance, const char* turtle)
{
  LilvState* state =
      non_null(lilv_state_new_from_string(instance->world->lilv, &instance->world->map, turtle));
  fbm_instance_restore(instance, state);
  lilv_state_free(state);
}

void test_host_restore_properties(FbmInstance* instance, const char* properties)
{
  char turtle[1024];
  snprintf(turtle, sizeof(turtle),
           "<urn:test:state> a <http://lv2plug.in/ns/ext/presets#Preset> ; "
           "<http://lv2plug.in/ns/lv2core#appliesTo> <%s> ; "
           "<http://lv2plug.in/ns/ext/state#state> [ %s ] .",
           lilv_node_as_uri(lilv_plugin_get_uri(instance->plugin)), properties);
  test_host_restore_text(instance, turtle);
}

void test_host_transport(FbmInstance* instance, int64_t frame, float speed)
{
  assert_true(
      fbm_instance_send_position(instance, 0, (FbmHostPosition){.frame = frame, .speed = speed}));
}

static uint32_t next_block(const Take* take, size_t frame, Dice* dice)
{
  size_t frames = take->block_frames ? take->block_frames : 4096;
  if (frames == TEST_HOST_RANDOM_BLOCKS) {
    frames = (size_t)roll_ratio(dice, 0.3, 5000.0);
  }
  size_t left = take->frames - frame;
  if (take->script && take->script_period - frame % take->script_period < left) {
    left = take->script_period - frame % take->script_period;
  }
  return (uint32_t)(frames < left ? frames : left);
}

static void fill_inputs(FbmInstance* instance, const Take* take, size_t frame, uint32_t frames)
{
  for (uint32_t c = 0; take->input && fbm_instance_signal(instance, true, c); ++c) {
    float* in = fbm_instance_signal(instance, true, c);
    for (uint32_t n = 0; n < frames; ++n) {
      in[n] = take->input(c, frame + n);
    }
  }
}

static uint64_t hash_midi(const FbmInstance* instance, size_t frame, uint64_t hash)
{
  const LV2_Atom_Sequence* sent = fbm_instance_midi(instance, false);
  if (sent) {
    assert_int_equal(sent->atom.type, instance->forge.Sequence);
    FbmAtomReader reader = fbm_atom_reader(&sent->atom);
    for (const LV2_Atom_Event* event; (event = fbm_atom_reader_next(&reader));) {
      assert_int_equal(event->body.type, instance->midi_event);
      hash = fbm_random_bits(hash, frame + (size_t)event->time.frames);
      for (uint32_t i = 0; i < event->body.size; ++i) {
        hash = fbm_random_bits(hash, ((const uint8_t*)(event + 1))[i]);
      }
    }
  }
  return hash;
}

Recording test_host_record(FbmInstance* instance, Take take)
{
  Recording recording = {.frames = take.frames};
  while (fbm_instance_signal(instance, false, recording.channel_count)) {
    recording.channels[recording.channel_count++] = non_null(malloc(take.frames * sizeof(float)));
  }
  Dice dice = {take.frames, 0};
  size_t next_cue = 0;
  for (size_t frame = 0; frame < take.frames;) {
    if (take.script && frame == next_cue) {
      take.script(instance, frame, take.script_data);
      next_cue += take.script_period;
    }
    const uint32_t frames = next_block(&take, frame, &dice);
    fill_inputs(instance, &take, frame, frames);
    fbm_instance_run(instance, frames);
    for (uint32_t c = 0; c < recording.channel_count; ++c) {
      memcpy(recording.channels[c] + frame, fbm_instance_signal(instance, false, c),
             frames * sizeof(float));
    }
    recording.midi_hash = hash_midi(instance, frame, recording.midi_hash);
    frame += frames;
  }
  return recording;
}

Recording test_host_record_once(FbmInstance* instance, Take take)
{
  const Recording recording = test_host_record(instance, take);
  test_host_close(instance);
  return recording;
}

void test_host_skip(FbmInstance* instance, size_t frames)
{
  for (; frames > TEST_HOST_MAX_FRAMES; frames -= TEST_HOST_MAX_FRAMES) {
    fbm_instance_run(instance, TEST_HOST_MAX_FRAMES);
  }
  fbm_instance_run(instance, (uint32_t)frames);
}

void recording_free(Recording* recording)
{
  for (uint32_t c = 0; c < recording->channel_count; ++c) {
    free(recording->channels[c]);
  }
}

void assert_same_recording(const Recording* a, const Recording* b)
{
  assert_int_equal(a->frames, b->frames);
  assert_int_equal(a->midi_hash, b->midi_hash);
  assert_int_equal(a->channel_count, b->channel_count);
  for (uint32_t c = 0; c < a->channel_count; ++c) {
    for (size_t n = 0; n < a->frames; ++n) {
      const float x = a->channels[c][n];
      const float y = b->channels[c][n];
      if (x != y || signbit(x) != signbit(y)) {
        fail_msg("channel %u differs at frame %zu: %.9g and %.9g", c, n, (double)x, (double)y);
      }
    }
  }
}

float test_host_noise(uint32_t channel, size_t frame)
{
  return (float)(0.5 * fbm_random_uniform(fbm_random_key(0, channel, 0), frame) - 0.25);
}
