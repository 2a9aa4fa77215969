// Each lane's own rate.
#include "support/lanes.h"

enum {
  RATE = 8000,
  FRAMES = 6 * RATE,
};

static const double rates[LANE_COUNT] = {0.0625, 1, 2.7, 16};

#define RATES "rate_1=0.0625 rate_3=2.7 rate_4=16"

static Recording record(const char* id, const char* controls, double frequency_hz)
{
  FbmInstance* instance =
      test_host_open(id, RATE, "seed=3 frequency=%.9g %s", frequency_hz, controls);
  Recording lanes = lanes_record(instance, FRAMES / FBM_TICK_FRAMES, FBM_TICK_FRAMES);
  test_host_close(instance);
  return lanes;
}

TEST(a_rate_does_to_its_lane_what_frequency_does_to_all)
{
  const char* const ids[] = {"mod", "cv"};
  for (size_t i = 0; i < COUNT(ids); ++i) {
    Recording mixed = record(ids[i], RATES, 2);
    for (uint32_t k = 0; k < LANE_COUNT; ++k) {
      Recording right = record(ids[i], "", 2 * rates[k]);
      assert_above(lanes_largest_move(right.channels[k], right.frames), 1e-4);
      assert_below(lanes_distance(mixed.channels[k], right.channels[k], right.frames), 1e-4);
      recording_free(&right);
    }
    recording_free(&mixed);
  }
}

static void turn_rate_2(FbmInstance* instance, size_t frame, const void* data)
{
  (void)data;
  test_host_set(instance, "rate_2=%g", frame == 0 ? 1.0 : 4.0);
}

static Recording record_turn(const char* controls, TestHostScript script)
{
  return test_host_record_once(test_host_open("cv", RATE, "seed=3 %s", controls),
                               (Take){.frames = FRAMES, .script = script, .script_period = 10007});
}

TEST(turning_a_free_lanes_rate_makes_no_step_and_leaves_the_others_alone)
{
  Recording still = record_turn("", NULL);
  Recording turned = record_turn("", turn_rate_2);
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    assert_int_equal(lanes_distance(still.channels[k], turned.channels[k], FRAMES) == 0.0, k != 1);
  }
  assert_below(lanes_largest_move(turned.channels[1], FRAMES), 0.002);
  recording_free(&still);
  recording_free(&turned);
}

TEST(a_synced_lane_is_back_on_the_beat_once_its_rate_has_settled)
{
  const size_t settled = 10007 + RATE / 10;
  Recording turned = record_turn("basis=3 octaves=1 sync=48", turn_rate_2);
  Recording sixteenths = record_turn("basis=3 octaves=1 sync=12", NULL);
  assert_above(lanes_largest_move(sixteenths.channels[1], FRAMES), 0.1);
  assert_below(lanes_distance(turned.channels[1] + settled, sixteenths.channels[1] + settled,
                              FRAMES - settled),
               1e-6);
  recording_free(&turned);
  recording_free(&sixteenths);
}

RUN_TESTS(cmocka_unit_test(a_rate_does_to_its_lane_what_frequency_does_to_all),
          cmocka_unit_test(turning_a_free_lanes_rate_makes_no_step_and_leaves_the_others_alone),
          cmocka_unit_test(a_synced_lane_is_back_on_the_beat_once_its_rate_has_settled))
