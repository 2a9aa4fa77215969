// All that LV2 lets a host do with rates, blocks, buffers and the life cycle.
#include "support/exercise.h"

#include <string.h>

enum {
  BLOCK = 500,
  BLOCKS = 40
};

TEST_EACH_PLUGIN(every_rate_from_8_to_384_khz_works)
{
  const double rates[] = {8000, 11025, 16000, 22050, 32000, 44100.5, 48001, 88200, 176400, 384000};
  const size_t frames = 100000 / test_stride();
  for (uint32_t r = 0; r < COUNT(rates); ++r) {
    const Performance performance = {plugin, r};
    Recording take =
        test_host_record_once(exercise_open(plugin, rates[r]), exercise_take(&performance, frames));
    assert_between(exercise_finite_peak(&take), 0.01, EXERCISE_MAX_PEAK);
    recording_free(&take);
  }
}

TEST_EACH_PLUGIN(any_other_rate_works_or_is_refused)
{
  const double rates[] = {0, -48000, 1, 1234.5, 4000, 768000, 1e7, 1e300, HUGE_VAL, (double)NAN};
  FbmWorld* world = test_host_world();
  for (uint32_t r = 0; r < COUNT(rates); ++r) {
    FbmInstance* instance = fbm_instance_new(world, plugin->uri, rates[r], TEST_HOST_MAX_FRAMES);
    if (instance) {
      const Performance performance = {plugin, r};
      Recording take =
          test_host_record(instance, exercise_take(&performance, 100000 / test_stride()));
      assert_below(exercise_finite_peak(&take), EXERCISE_MAX_PEAK);
      recording_free(&take);
      fbm_instance_free(instance);
    }
  }
  fbm_world_free(world);
}

TEST_EACH_PLUGIN(the_largest_block_equals_small_ones)
{
  Take take = {.frames = 2 * TEST_HOST_MAX_FRAMES,
               .block_frames = TEST_HOST_MAX_FRAMES,
               .input = test_host_noise};
  Recording large = test_host_record_once(exercise_open(plugin, 48000), take);
  take.block_frames = 64;
  Recording small = test_host_record_once(exercise_open(plugin, 48000), take);
  assert_same_recording(&large, &small);
  recording_free(&large);
  recording_free(&small);
}

// Gives each signal port a new buffer of exactly a block, so that the sanitizer sees any overrun
// or use of an old one. Output n shares the buffer of input n + `shift`, counted round.
static void run_in_place(FbmInstance* instance, uint32_t shift, size_t frame,
                         const Recording* right)
{
  float* buffers[TEST_HOST_MAX_CHANNELS];
  for (uint32_t c = 0; c < right->channel_count; ++c) {
    buffers[c] = non_null(malloc(BLOCK * sizeof(float)));
    for (size_t n = 0; n < BLOCK; ++n) {
      buffers[c][n] = test_host_noise(c, frame + n);
    }
  }
  uint32_t inputs = 0;
  uint32_t outputs = 0;
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    if (instance->ports[i].type == FBM_HOST_SIGNAL) {
      const uint32_t c = instance->ports[i].is_input ? inputs++ : outputs++ + shift;
      lilv_instance_connect_port(instance->lilv, i, buffers[c % right->channel_count]);
    }
  }
  fbm_instance_run(instance, BLOCK);
  for (uint32_t c = 0; c < right->channel_count; ++c) {
    float* out = buffers[(c + shift) % right->channel_count];
    assert_memory_equal(out, right->channels[c] + frame, BLOCK * sizeof(float));
    free(out);
  }
}

TEST_EACH_PLUGIN(any_output_may_share_any_input_and_buffers_may_move)
{
  Recording right = test_host_record_once(
      exercise_open(plugin, 48000), (Take){.frames = BLOCKS * BLOCK, .input = test_host_noise});
  FbmInstance* instance = exercise_open(plugin, 48000);
  for (uint32_t block = 0; block < BLOCKS && right.channel_count > 0; ++block) {
    run_in_place(instance, block, block * BLOCK, &right);
  }
  test_host_close(instance);
  recording_free(&right);
}

TEST_EACH_PLUGIN(an_unconnected_optional_port_is_a_silent_one)
{
  FbmInstance* bare = exercise_open(plugin, 48000);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].flags & FBM_OPTIONAL) {
      lilv_instance_connect_port(bare->lilv, i, NULL);
    }
  }
  lilv_instance_connect_port(bare->lilv, plugin->port_count, NULL); // and an unknown one is ignored
  Recording without = test_host_record_once(bare, (Take){.frames = BLOCKS * BLOCK});
  Recording silent =
      test_host_record_once(exercise_open(plugin, 48000), (Take){.frames = BLOCKS * BLOCK});
  assert_same_recording(&without, &silent);
  recording_free(&without);
  recording_free(&silent);
}

TEST_EACH_PLUGIN(activating_forgets_all_history_even_twice_running)
{
  for (uint32_t seed = 0; seed < 6; ++seed) {
    const Performance performance = {plugin, seed};
    FbmInstance* instance = exercise_open(plugin, 48000);
    Recording earlier = test_host_record(instance, exercise_take(&performance, 40000 + seed));
    recording_free(&earlier);
    fbm_instance_restart(instance);
    lilv_instance_activate(instance->lilv);
    exercise_set_defaults(instance, plugin);
    exercise_hold_chord(instance);
    exercise_assert_as_new(instance, plugin);
  }
}

// Without a URID map it can read no event, so it plays as if there were none.
TEST_EACH_PLUGIN(it_runs_with_no_features_at_all)
{
  FbmInstance* normal = test_host_open(plugin->id, 48000, "seed=1");
  Recording right = test_host_record(normal, (Take){.frames = BLOCK, .input = test_host_noise});
  LilvInstance* bare = non_null(lilv_plugin_instantiate(normal->plugin, 48000, NULL));
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    lilv_instance_connect_port(bare, i, normal->ports[i].buffer);
  }
  for (uint32_t c = 0; c < right.channel_count; ++c) {
    memset(fbm_instance_signal(normal, false, c), 0xFF, BLOCK * sizeof(float));
  }
  exercise_hold_chord(normal);
  test_host_transport(normal, 12345, 1);
  lilv_instance_activate(bare);
  lilv_instance_run(bare, BLOCK);
  for (uint32_t c = 0; c < right.channel_count; ++c) {
    assert_memory_equal(fbm_instance_signal(normal, false, c), right.channels[c],
                        BLOCK * sizeof(float));
  }
  lilv_instance_deactivate(bare);
  lilv_instance_free(bare);
  recording_free(&right);
  test_host_close(normal);
}

TEST_EACH_PLUGIN(it_leaves_the_hosts_denormals_alone)
{
  FbmInstance* instance = exercise_open(plugin, 48000);
  test_host_skip(instance, BLOCK);
  volatile float tiny = 1e-37F;
  assert_true(tiny / 1000.0F > 0.0F);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(every_rate_from_8_to_384_khz_works),
          cmocka_unit_test(any_other_rate_works_or_is_refused),
          cmocka_unit_test(the_largest_block_equals_small_ones),
          cmocka_unit_test(any_output_may_share_any_input_and_buffers_may_move),
          cmocka_unit_test(an_unconnected_optional_port_is_a_silent_one),
          cmocka_unit_test(activating_forgets_all_history_even_twice_running),
          cmocka_unit_test(it_runs_with_no_features_at_all),
          cmocka_unit_test(it_leaves_the_hosts_denormals_alone))
