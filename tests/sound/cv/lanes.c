// The lanes at every sample: that they are fBm, stay in range, and never step or stall.
#include "support/lanes.h"
#include "support/exercise.h"
#include "views/lanes/sketch.h"

#include <stdio.h>

#define RATE 48000

static double path_length(const Recording* take, size_t step)
{
  const float* x = take->channels[0];
  const float* y = take->channels[1];
  double length = 0.0;
  for (size_t n = step; n < take->frames; n += step) {
    length += (double)hypotf(x[n] - x[n - step], y[n] - y[n - step]);
  }
  return length;
}

// The layers' cells run from 48000 frames down to 6.
TEST(observed_twice_as_often_the_particle_travels_as_much_further_as_h_says)
{
  const double hursts[] = {0.3, 0.4, 0.5, 0.65, 0.8};
  for (size_t i = 0; i < COUNT(hursts); ++i) {
    Recording take = test_host_record_once(
        test_host_open("cv", RATE, "seed=%zu hurst=%g octaves=14 spread=0 frequency=1", i + 1,
                       hursts[i]),
        (Take){.frames = 40 * RATE + 1});
    for (size_t step = 300; step <= 1200; step *= 2) {
      const double ratio = path_length(&take, step / 2) / path_length(&take, step);
      print_message("H %g, every %zu: %.3f for %.3f\n", hursts[i], step, ratio,
                    exp2(1 - hursts[i]));
      assert_near(ratio, exp2(1.0 - hursts[i]), 0.06);
    }
    recording_free(&take);
  }
}

static void perform_in_fixed_ranges(FbmInstance* instance, size_t frame, const void* performance)
{
  exercise_perform(instance, frame, performance);
  test_host_set(instance,
                "min_1=-10 max_1=10 min_2=0.3 max_2=0.31 min_3=7 max_3=-0.1 min_4=2 max_4=2");
}

TEST(whatever_else_is_done_a_lane_never_leaves_its_range)
{
  const float lows[] = {-10, 0.3F, -0.1F, 2};
  const float highs[] = {10, 0.31F, 7, 2};
  for (uint32_t seed = 0; seed < 20; ++seed) {
    const Performance performance = {fbm_catalog_find("cv"), seed};
    Take plan = exercise_take(&performance, 100000);
    plan.script = perform_in_fixed_ranges;
    Recording take = test_host_record_once(test_host_open("cv", RATE, "seed=1"), plan);
    for (size_t n = 0; n < LANE_COUNT * take.frames; ++n) {
      const size_t k = n / take.frames;
      assert_between(take.channels[k][n % take.frames], lows[k], highs[k]);
    }
    recording_free(&take);
  }
}

TEST(the_slowest_rate_still_moves_smoothly_a_day_and_a_century_in)
{
  const int64_t days[] = {1, 36500};
  for (size_t i = 0; i < COUNT(days); ++i) {
    FbmInstance* cv = test_host_open("cv", RATE, "seed=1 frequency=0.001 octaves=1");
    test_host_transport(cv, days[i] * 86400 * RATE, 1);
    Recording lanes = lanes_record(cv, 20, RATE);
    for (uint32_t k = 0; k < LANE_COUNT; ++k) {
      for (size_t n = 1; n < lanes.frames; ++n) {
        assert_between(fabsf(lanes.channels[k][n] - lanes.channels[k][n - 1]), 1e-7, 0.003);
      }
    }
    recording_free(&lanes);
    test_host_close(cv);
  }
}

static void make_change(FbmInstance* instance, size_t frame, const void* controls)
{
  if (frame > 0 && controls) {
    test_host_set(instance, "%s", (const char*)controls);
  } else if (frame > 0) {
    test_host_transport(instance, 7777777, 1);
  }
}

// A step would be a few tenths of the range; spread over 15 ms, no move is above 1 / 700.
TEST(no_change_of_a_control_and_no_seek_makes_a_step)
{
  const char* const changes[] = {
      "seed=2",    "basis=2",  "sync=48",     "loop_beats=3", "hurst=0", "depth=0",
      "octaves=1", "spread=0", "frequency=2", "lacunarity=1", "hold=1",  "enabled=0",
      "max_1=0",   NULL};
  for (size_t i = 0; i < COUNT(changes); ++i) {
    const Take plan = {.frames = 200000,
                       .script = make_change,
                       .script_period = 150001,
                       .script_data = changes[i]};
    Recording take = test_host_record_once(test_host_open("cv", RATE, "seed=1"), plan);
    for (uint32_t k = 0; k < LANE_COUNT; ++k) {
      assert_below(lanes_largest_move(take.channels[k], take.frames), 1.0 / 700);
    }
    recording_free(&take);
  }
}

TEST(hold_freezes_and_then_goes_on_from_the_same_place_until_a_seek)
{
  const size_t span = 100 * (size_t)FBM_TICK_FRAMES;
  Recording right =
      test_host_record_once(test_host_open("cv", RATE, "seed=1"), (Take){.frames = 2 * span});
  FbmInstance* cv = test_host_open("cv", RATE, "seed=1");
  test_host_skip(cv, span);
  test_host_set(cv, "hold=1");
  Recording held = test_host_record(cv, (Take){.frames = 3 * span});
  test_host_set(cv, "hold=0");
  Recording resumed = test_host_record(cv, (Take){.frames = span});
  test_host_transport(cv, 0, 1);
  Recording sought = test_host_record_once(cv, (Take){.frames = span});
  assert_true(lanes_largest_move(held.channels[0], held.frames) == 0);
  assert_true(lanes_distance(resumed.channels[0], right.channels[0] + span, span) == 0);
  assert_true(lanes_distance(sought.channels[0] + 960, right.channels[0] + 960, span - 960) == 0);
  recording_free(&right);
  recording_free(&held);
  recording_free(&resumed);
  recording_free(&sought);
}

static Recording record_ticks(const char* id, const char* controls, size_t ticks)
{
  FbmInstance* instance = test_host_open(id, RATE, "seed=9 frequency=3 %s", controls);
  test_host_skip(instance, 1);
  const Recording lanes = lanes_record(instance, ticks, FBM_TICK_FRAMES);
  test_host_close(instance);
  return lanes;
}

TEST(the_modulator_has_the_same_curves)
{
  for (uint32_t basis = 0; basis < 4; ++basis) {
    char controls[64];
    snprintf(controls, sizeof(controls), "basis=%u octaves=13.5 hurst=0.2", basis);
    Recording cv = record_ticks("cv", controls, 1000);
    Recording mod = record_ticks("mod", controls, 1000);
    for (uint32_t k = 0; k < LANE_COUNT; ++k) {
      assert_below(lanes_distance(cv.channels[k], mod.channels[k], 1000), 1e-5);
    }
    recording_free(&cv);
    recording_free(&mod);
  }
}

// At the higher rate the fastest layers are drawn by other kernels.
TEST(audio_rate_layers_are_the_same_curve_at_any_sample_rate)
{
  const char* controls = "seed=2 frequency=70 octaves=9 hurst=0 spread=0";
  Recording coarse =
      test_host_record_once(test_host_open("cv", RATE, "%s", controls), (Take){.frames = 5000});
  Recording fine = test_host_record_once(test_host_open("cv", 8 * RATE, "%s", controls),
                                         (Take){.frames = 40000});
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    for (size_t n = 0; n < coarse.frames; ++n) {
      assert_near(coarse.channels[k][n], fine.channels[k][8 * n], 1e-4);
    }
  }
  recording_free(&coarse);
  recording_free(&fine);
}

TEST(the_pictures_show_what_each_plugin_plays)
{
  const char* const ids[] = {"mod", "cv", "drift"};
  for (size_t i = 0; i < COUNT(ids); ++i) {
    const FbmPlugin* plugin = fbm_catalog_find(ids[i]);
    float controls[FBM_MAX_PORTS];
    for (uint32_t p = 0; p < plugin->port_count; ++p) {
      controls[p] = plugin->ports[p].initial;
    }
    controls[fbm_plugin_find_port(plugin, "frequency")] = 3;
    FbmQuad points[300];
    const double tick = (double)FBM_TICK_FRAMES / RATE;
    assert_true(
        fbm_lane_sketch(&(FbmLaneSketch){plugin, controls, 9, 120, tick, 300 * tick}, points, 300));
    Recording lanes = record_ticks(ids[i], "", 300);
    for (size_t n = 0; n < 300; ++n) {
      assert_near(points[n].lane[n % LANE_COUNT], lanes.channels[n % LANE_COUNT][n], 1e-5);
    }
    recording_free(&lanes);
  }
}

RUN_TESTS(cmocka_unit_test(observed_twice_as_often_the_particle_travels_as_much_further_as_h_says),
          cmocka_unit_test(whatever_else_is_done_a_lane_never_leaves_its_range),
          cmocka_unit_test(the_slowest_rate_still_moves_smoothly_a_day_and_a_century_in),
          cmocka_unit_test(no_change_of_a_control_and_no_seek_makes_a_step),
          cmocka_unit_test(hold_freezes_and_then_goes_on_from_the_same_place_until_a_seek),
          cmocka_unit_test(the_modulator_has_the_same_curves),
          cmocka_unit_test(audio_rate_layers_are_the_same_curve_at_any_sample_rate),
          cmocka_unit_test(the_pictures_show_what_each_plugin_plays))
