// What the CV inputs do, whatever is on them.
#include "support/lanes.h"

enum {
  FRAMES = 60000,
  RESET_FRAME = 30011,
  FADE_FRAMES = 960,
};

static Recording record(const char* controls, float (*input)(uint32_t, size_t))
{
  return test_host_record_once(test_host_open("cv", 48000, "seed=1 %s", controls),
                               (Take){.frames = FRAMES, .input = input});
}

static void assert_alike(Recording a, Recording b)
{
  assert_same_recording(&a, &b);
  recording_free(&a);
  recording_free(&b);
}

static float rougher_and_faster(uint32_t channel, size_t frame)
{
  (void)frame;
  return (const float[]){-0.5F, 2, 0}[channel];
}

static float the_same_among_nans(uint32_t channel, size_t frame)
{
  return frame % 1000 ? NAN : rougher_and_faster(channel, frame);
}

static float infinite(uint32_t channel, size_t frame)
{
  (void)frame;
  return channel == 0 ? INFINITY : -INFINITY;
}

TEST(hurst_is_added_and_a_unit_of_frequency_is_an_octave)
{
  assert_alike(record("hurst=0.75", rougher_and_faster), record("hurst=0.25 frequency=2", NULL));
}

TEST(nan_counts_as_the_last_good_value)
{
  assert_alike(record("", the_same_among_nans), record("", rougher_and_faster));
}

TEST(wild_values_are_clamped)
{
  assert_alike(record("frequency=64", infinite), record("frequency=0.0625 hurst=2", NULL));
}

// It stays just under the threshold, rises through it, and stays high among NaNs.
static float gate(uint32_t channel, size_t frame)
{
  const float high = frame == RESET_FRAME || frame % 7 ? 0.51F : NAN;
  return channel != 2 ? 0 : frame < RESET_FRAME ? 0.49F : high;
}

TEST(reset_starts_the_curve_again_on_its_own_frame_without_a_step)
{
  Recording plain = record("frequency=3", NULL);
  Recording reset = record("frequency=3", gate);
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    const float* x = reset.channels[k];
    assert_true(lanes_distance(x, plain.channels[k], RESET_FRAME) == 0);
    assert_below(lanes_distance(x + RESET_FRAME + FADE_FRAMES, plain.channels[k] + FADE_FRAMES,
                                FRAMES - RESET_FRAME - FADE_FRAMES),
                 0.0005);
    assert_below(lanes_largest_move(x, FRAMES), 1.0 / 700);
  }
  recording_free(&plain);
  recording_free(&reset);
}

static void seek_and_reseed(FbmInstance* cv, size_t frame, const void* data)
{
  (void)data;
  test_host_transport(cv, 7 * (int64_t)frame, 1);
  test_host_set(cv, "seed=%zu", 1 + frame / 20000);
}

TEST(steps_are_kept_through_a_reset_a_seek_and_a_new_seed)
{
  const Take plan = {
      .frames = FRAMES, .script = seek_and_reseed, .script_period = 7001, .input = gate};
  Recording take = test_host_record_once(test_host_open("cv", 48000, "frequency=3 steps=13"), plan);
  for (size_t n = 0; n < LANE_COUNT * take.frames; ++n) {
    const double semitones = 12 * (double)take.channels[n % LANE_COUNT][n / LANE_COUNT];
    assert_near(semitones, round(semitones), 1e-5);
  }
  recording_free(&take);
}

TEST(disabled_the_lanes_reach_their_centres_within_20_ms)
{
  FbmInstance* cv = test_host_open("cv", 48000, "seed=1 min_2=-5 max_2=1");
  test_host_skip(cv, 1000);
  test_host_set(cv, "enabled=0");
  test_host_skip(cv, FADE_FRAMES);
  Recording take = test_host_record_once(cv, (Take){.frames = 1000});
  for (size_t n = 0; n < take.frames; ++n) {
    assert_true(take.channels[0][n] == 0.5F && take.channels[1][n] == -2.0F);
  }
  recording_free(&take);
}

RUN_TESTS(cmocka_unit_test(hurst_is_added_and_a_unit_of_frequency_is_an_octave),
          cmocka_unit_test(nan_counts_as_the_last_good_value),
          cmocka_unit_test(wild_values_are_clamped),
          cmocka_unit_test(reset_starts_the_curve_again_on_its_own_frame_without_a_step),
          cmocka_unit_test(steps_are_kept_through_a_reset_a_seek_and_a_new_seed),
          cmocka_unit_test(disabled_the_lanes_reach_their_centres_within_20_ms))
