// Synced, the lanes of the Modulator, CV and Drift are a function of the beat.
#include "support/lanes.h"

#define RATE 8000.0

// The host's rounding of the beat moves the curve by this much at most. It is a quarter of a step
// of a controller.
#define ROUNDING 0.002

static const char* const plugins[] = {"mod", "cv", "drift"};

typedef struct {
  float lane[LANE_COUNT];
} Values;

// The Modulator reads once a tick, so each road arrives at its beat on a tick's first frame.
static Values values_on_arrival(FbmInstance* instance, FbmHostPosition position)
{
  assert_int_equal(position.frame % FBM_TICK_FRAMES, 0);
  lanes_play(instance, RATE, &position, 1);
  Values values;
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    values.lane[k] = lanes_value(instance, k);
  }
  test_host_close(instance);
  return values;
}

static FbmInstance* open_synced(const char* id)
{
  return test_host_open(id, RATE, "seed=7 sync=72 lacunarity=2.3 octaves=4");
}

// What a new instance gives at this beat, at another tempo and frame.
static void assert_at_beat(const char* id, FbmInstance* instance, FbmHostPosition position,
                           double within)
{
  const Values right =
      values_on_arrival(open_synced(id), (FbmHostPosition){-1280, 1, 97, position.beat});
  const Values values = values_on_arrival(instance, position);
  print_message("%s: off by %.2g\n", id, lanes_distance(values.lane, right.lane, LANE_COUNT));
  assert_below(lanes_distance(values.lane, right.lane, LANE_COUNT), within);
  assert_above(lanes_largest_move(values.lane, LANE_COUNT), 0.01);
}

TEST(after_an_hour_of_play)
{
  for (size_t p = 0; p < COUNT(plugins); ++p) {
    FbmInstance* instance = open_synced(plugins[p]);
    FbmHostPosition position = {0, 1, 133, 0};
    lanes_play(instance, RATE, &position, 3600 * (size_t)RATE);
    assert_near(position.beat, 133 * 60, 1e-6);
    assert_at_beat(plugins[p], instance, position, 1e-6);
  }
}

TEST(after_changes_of_tempo)
{
  for (size_t p = 0; p < COUNT(plugins); ++p) {
    FbmInstance* instance = open_synced(plugins[p]);
    FbmHostPosition position = {0, 1, 120, 0};
    Dice dice = {1, 0};
    for (size_t change = 0; change < FBM_TICK_FRAMES; ++change) {
      position.beats_per_minute = (float)roll(&dice, 40, 240);
      lanes_play(instance, RATE, &position, 4001);
    }
    assert_at_beat(plugins[p], instance, position, ROUNDING);
  }
}

TEST(in_each_round_of_a_looping_transport)
{
  for (size_t p = 0; p < COUNT(plugins); ++p) {
    FbmInstance* instance = open_synced(plugins[p]);
    FbmHostPosition position = {0};
    for (size_t round = 0; round < 5; ++round) {
      position = (FbmHostPosition){32000, 1, 120, 8};
      lanes_play(instance, RATE, &position, round < 4 ? 20001 : 16000);
    }
    assert_at_beat(plugins[p], instance, position, 1e-6);
  }
}

TEST(within_20_ms_of_a_seek_and_whatever_frequency_did)
{
  for (size_t p = 0; p < COUNT(plugins); ++p) {
    FbmInstance* instance = open_synced(plugins[p]);
    FbmHostPosition position = {0, 1, 120, 0};
    lanes_play(instance, RATE, &position, 5000);
    test_host_set(instance, "frequency=33");
    position = (FbmHostPosition){128 * 5000 - 160, 1, 150, 4321.25};
    lanes_play(instance, RATE, &position, 160);
    assert_at_beat(plugins[p], instance, position, 1e-6);
  }
}

TEST(stopped_the_beat_runs_on_at_the_last_tempo)
{
  FbmInstance* instance = open_synced("mod");
  FbmHostPosition position = {0, 1, 90, 0};
  lanes_play(instance, RATE, &position, 16000);
  position.speed = 0;
  lanes_play(instance, RATE, &position, 32000);
  const Values values = values_on_arrival(instance, position);
  const Values right = values_on_arrival(open_synced("mod"), (FbmHostPosition){0, 1, 120, 9});
  assert_below(lanes_distance(values.lane, right.lane, LANE_COUNT), 1e-6);
}

TEST(held_values_change_on_the_note_length_and_only_there)
{
  const uint32_t lengths[] = {6, 8, 18, 48, 128};
  for (size_t i = 0; i < COUNT(lengths); ++i) {
    const size_t cell = 24000 * lengths[i] / 48;
    Recording take = test_host_record_once(
        test_host_open("cv", 48000, "seed=1 basis=3 octaves=1 sync=%u", lengths[i]),
        (Take){.frames = 8 * cell});
    const float* x = take.channels[0];
    for (size_t n = 1; n < take.frames; ++n) {
      assert_int_equal(x[n] != x[n - 1], n % cell == 0);
    }
    recording_free(&take);
  }
}

RUN_TESTS(cmocka_unit_test(after_an_hour_of_play), cmocka_unit_test(after_changes_of_tempo),
          cmocka_unit_test(in_each_round_of_a_looping_transport),
          cmocka_unit_test(within_20_ms_of_a_seek_and_whatever_frequency_did),
          cmocka_unit_test(stopped_the_beat_runs_on_at_the_last_tempo),
          cmocka_unit_test(held_values_change_on_the_note_length_and_only_there))
