// What Drift leaves as it is, and that nothing done to it makes a click.
#include "support/exercise.h"
#include "support/lanes.h"
#include "support/measure.h"

#include <string.h>

#define EVERY_DEPTH "seed=1 pitch=20 tremolo=0.5 pan=0.5 tone=0.5 width=0.5"

enum {
  RATE = 48000,
  FRAMES = 20000,
  CUE = 10001,
};

// Plays noise, and fails unless it comes out `latency` late, bit for bit, from `settled` on.
static void assert_only_delays(FbmInstance* drift, size_t settled)
{
  Recording take = test_host_record(drift, (Take){.frames = FRAMES, .input = test_host_noise});
  const size_t latency = (size_t)test_host_get(drift, "latency");
  for (size_t n = settled; n < FRAMES; ++n) {
    for (uint32_t c = 0; c < 2; ++c) {
      assert_true(take.channels[c][n] == (n < latency ? 0 : test_host_noise(c, n - latency)));
    }
  }
  recording_free(&take);
  test_host_close(drift);
}

TEST(with_no_depth_no_mix_or_bypassed_it_is_the_input_delayed_by_the_latency)
{
  const double rates[] = {8000, 44100, 384000};
  for (size_t i = 0; i < COUNT(rates); ++i) {
    FbmInstance* drift = test_host_open("drift", rates[i], "pitch=0 width=0.5 mix=1");
    fbm_instance_run(drift, 0);
    assert_between(test_host_get(drift, "latency"), 1, 0.025 * rates[i] - 1);
    assert_only_delays(drift, 0);
    assert_only_delays(test_host_open("drift", rates[i], EVERY_DEPTH " mix=0"), 0);
    assert_only_delays(test_host_open("drift", rates[i], EVERY_DEPTH " enabled=0"), 0);
  }
}

TEST(and_so_it_is_soon_after_the_depths_are_turned_down)
{
  FbmInstance* drift = test_host_open("drift", RATE, EVERY_DEPTH " frequency=0.1");
  test_host_skip(drift, CUE);
  test_host_set(drift, "pitch=0 tremolo=0 pan=0 tone=0");
  assert_only_delays(drift, RATE / 16);
}

static float noise_with_a_hole(uint32_t channel, size_t frame)
{
  const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F};
  return frame >= CUE && frame < CUE + COUNT(wild) ? wild[frame - CUE]
                                                   : test_host_noise(channel, frame);
}

TEST(nan_in_the_input_does_not_outlast_the_delay_line)
{
  Take plan = {.frames = FRAMES, .input = test_host_noise};
  Recording right = test_host_record_once(test_host_open("drift", RATE, EVERY_DEPTH), plan);
  plan.input = noise_with_a_hole;
  Recording take = test_host_record_once(test_host_open("drift", RATE, EVERY_DEPTH), plan);
  const size_t after = CUE + RATE / 20;
  assert_below(exercise_finite_peak(&take), 1);
  assert_below(lanes_distance(right.channels[0] + after, take.channels[0] + after, FRAMES - after),
               1e-7);
  recording_free(&right);
  recording_free(&take);
}

static float tone(uint32_t channel, size_t frame)
{
  return (float)(0.5 * sin(2 * FBM_PI * 311 / RATE * (double)frame + channel));
}

static void make_change(FbmInstance* instance, size_t frame, const void* controls)
{
  if (frame > 0) {
    test_host_set(instance, "%s", (const char*)controls);
  }
}

static void seek_about(FbmInstance* instance, size_t frame, const void* data)
{
  (void)data;
  test_host_transport(instance, (int64_t)(frame * frame), 1);
}

static void assert_no_click(Take plan, double limit_db)
{
  plan.frames = FRAMES;
  plan.input = tone;
  Recording take = test_host_record_once(test_host_open("drift", RATE, EVERY_DEPTH), plan);
  for (uint32_t c = 0; c < 2; ++c) {
    const float* x = take.channels[c] + RATE / 20;
    // A sudden semitone with no break in the wave reads about -60 dB, and a break about -20.
    assert_below(measure_click_db(x, FRAMES - RATE / 20), limit_db);
    // A delay that moves too fast is a shriek. This allows the gains and some semitones.
    assert_below(lanes_largest_move(x, FRAMES - RATE / 20), 2 * 0.5 * 2 * FBM_PI * 311 / RATE);
  }
  recording_free(&take);
}

TEST(no_change_of_a_control_clicks)
{
  const char* const changes[] = {"seed=2",    "sync=12",       "pitch=100",       "pitch=0",
                                 "width=0",   "frequency=100", "frequency=0.001", "hurst=0",
                                 "octaves=1", "lacunarity=1",  "tremolo=1 pan=0", "tone=0",
                                 "mix=0",     "enabled=0"};
  for (size_t i = 0; i < COUNT(changes); ++i) {
    // Dropping five layers at once reads -55.0 dB, and every other change below -61.
    const double limit_db = strcmp(changes[i], "octaves=1") == 0 ? -54.5 : -55;
    assert_no_click((Take){.script = make_change, .script_period = CUE, .script_data = changes[i]},
                    limit_db);
  }
}

TEST(no_seek_clicks_however_soon_after_the_last)
{
  const size_t periods[] = {7, 100, 475, 476, 700, CUE};
  for (size_t i = 0; i < COUNT(periods); ++i) {
    assert_no_click((Take){.script = seek_about, .script_period = periods[i]}, -55);
  }
}

TEST(a_seek_arrives_where_playing_would_have)
{
  const int64_t start = 1234567;
  Recording takes[2];
  for (size_t i = 0; i < 2; ++i) {
    FbmInstance* drift = test_host_open("drift", RATE, EVERY_DEPTH);
    test_host_skip(drift, i == 0 ? (size_t)start : 999);
    if (i == 1) {
      test_host_transport(drift, start, 1);
    }
    takes[i] = test_host_record_once(drift, (Take){.frames = FRAMES, .input = test_host_noise});
  }
  const size_t settled = RATE / 50;
  assert_below(measure_difference_db(takes[0].channels[1] + settled, takes[1].channels[1] + settled,
                                     FRAMES - settled),
               -120);
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

RUN_TESTS(cmocka_unit_test(with_no_depth_no_mix_or_bypassed_it_is_the_input_delayed_by_the_latency),
          cmocka_unit_test(and_so_it_is_soon_after_the_depths_are_turned_down),
          cmocka_unit_test(nan_in_the_input_does_not_outlast_the_delay_line),
          cmocka_unit_test(no_change_of_a_control_clicks),
          cmocka_unit_test(no_seek_clicks_however_soon_after_the_last),
          cmocka_unit_test(a_seek_arrives_where_playing_would_have))
