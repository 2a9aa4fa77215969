// What the Modulator sends, and what it lets through.
#include "ports/mod.h"
#include "support/lanes.h"
#include "support/midi_log.h"

enum {
  RATE = 48000,
  FRAMES = 4 * RATE,
};

static MidiLog run(const char* controls, const MidiLog* input, uint32_t block_frames)
{
  FbmInstance* mod = test_host_open("mod", RATE, "seed=5 frequency=3 %s", controls);
  const MidiLog output = midi_log_run(mod, input, FRAMES, block_frames);
  test_host_close(mod);
  return output;
}

// Every kind of message, several to a frame at times; but never controller 74 on channel 1.
static MidiLog busy_input(void)
{
  MidiLog input = {0};
  Dice dice = {1, 0};
  for (size_t frame = 0; frame < FRAMES; frame += roll_below(&dice, 2) * roll_below(&dice, 400)) {
    Message message = {.frame = frame};
    for (size_t n = 1; n < MIDI_MAX_BYTES; ++n) {
      message.bytes[n] = (uint8_t)roll_below(&dice, 128);
    }
    const uint8_t status = message.bytes[0] = (uint8_t)(0x80 + roll_below(&dice, 128));
    message.size = status >= 0xF0 ? 1 : (status & 0xE0U) == 0xC0 ? 2 : 3;
    if (status >= 0xF0 && status < 0xF8) {
      message.size = 2 + roll_below(&dice, MIDI_MAX_BYTES - 1);
      message.bytes[0] = 0xF0;
      message.bytes[message.size - 1] = 0xF7;
    } else if (status == 0xB0 && message.bytes[1] == 74) {
      message.bytes[0] = 0xB1;
    }
    midi_log_add(&input, message);
  }
  return input;
}

TEST(input_passes_whole_and_in_order_and_the_block_size_changes_no_message)
{
  MidiLog input = busy_input();
  MidiLog first = run("retrigger=1", &input, 8192);
  const uint32_t blocks[] = {1, 100, 1024};
  for (size_t i = 0; i < COUNT(blocks); ++i) {
    MidiLog other = run("retrigger=1", &input, blocks[i]);
    assert_same_midi(&first, &other);
    free(other.messages);
  }
  MidiLog own = midi_log_take(&first, 0xB0, 74);
  assert_above(own.count, 50);
  assert_same_midi(&first, &input);
  free(own.messages);
  free(first.messages);
  free(input.messages);
}

// A receiver, as MIDI defines it: the high half of a pair clears the low.
static int receive(const Message* message, bool fine, int value)
{
  const uint8_t* bytes = message->bytes;
  switch (bytes[0] & 0xF0U) {
  case 0xE0:
    return bytes[1] + 128 * bytes[2];
  case 0xD0:
    return bytes[1];
  default:
    return !fine ? bytes[2] : bytes[1] < 32 ? 128 * bytes[2] : value / 128 * 128 + bytes[2];
  }
}

static void check_lane(const char* controls, uint8_t status, bool fine, double top, double cap_hz)
{
  FbmInstance* mod = test_host_open("mod", RATE, "seed=5 frequency=3 cc_1=-1 %s", controls);
  MidiLog log = midi_log_run(mod, NULL, FRAMES, 512);
  fbm_instance_restart(mod);
  Recording lanes = lanes_record(mod, FRAMES / FBM_TICK_FRAMES, FBM_TICK_FRAMES);
  assert_between(log.count, 0.3 * cap_hz * FRAMES / RATE, cap_hz * FRAMES / RATE + 2);
  int value = -1;
  int before = -1;
  for (size_t i = 0; i < log.count; ++i) {
    const Message* message = &log.messages[i];
    assert_int_equal(message->bytes[0], status);
    value = receive(message, fine, value);
    if (i + 1 == log.count || message[1].frame > message->frame) {
      const double lane = lanes.channels[2][message->frame / FBM_TICK_FRAMES];
      assert_near(value, top * lane, 0.502);
      assert_int_not_equal(value, before);
      before = value;
    }
  }
  free(log.messages);
  recording_free(&lanes);
  test_host_close(mod);
}

TEST(each_kind_of_message_carries_its_lane_within_the_rate_and_never_repeats)
{
  check_lane("cc_3=0", 0xB0, false, 127, 100);
  check_lane("cc_3=119 midi_channel=16 cc_rate=1", 0xBF, false, 127, 1);
  check_lane("cc_3=32 fine=1 cc_rate=37", 0xB0, false, 127, 37);
  check_lane("cc_3=31 fine=1 cc_rate=200", 0xB0, true, 16383, 200);
  check_lane("cc_3=120 midi_channel=3 cc_rate=500", 0xE2, false, 16383, 500);
  check_lane("cc_3=121", 0xD0, false, 127, 100);
}

TEST(a_lane_that_stands_still_is_sent_once)
{
  const char* const still[] = {"hold=1", "depth=0", "min_1=0.3 max_1=0.3", "enabled=0"};
  for (size_t i = 0; i < COUNT(still); ++i) {
    MidiLog log = run(still[i], NULL, 512);
    assert_int_equal(log.count, 1);
    free(log.messages);
  }
}

static Message knob(size_t frame, uint8_t value)
{
  return (Message){frame, 3, {0xB0, 74, value}};
}

TEST(a_followed_controller_is_kept_back_and_moves_the_centre)
{
  const MidiLog input = {(Message[]){knob(1001, 20), knob(FRAMES / 2 + 1, 110)}, 2};
  MidiLog log = run("depth=0.1 frequency=20", &input, 512);
  assert_above(log.count, 100);
  for (size_t i = 0; i < log.count; ++i) {
    const size_t frame = log.messages[i].frame;
    assert_int_equal(frame % FBM_TICK_FRAMES, 0);
    assert_near(log.messages[i].bytes[2], frame < 1001 ? 63.5 : frame <= FRAMES / 2 ? 20 : 110, 7);
  }
  free(log.messages);
}

TEST(a_controller_passes_when_not_followed_or_disabled)
{
  const MidiLog input = {(Message[]){knob(1001, 20)}, 1};
  const MidiLog disabled = {(Message[]){knob(0, 32), knob(1001, 20)}, 2};
  const MidiLog not_followed = {(Message[]){knob(0, 64), knob(1001, 20), knob(1024, 64)}, 3};
  MidiLog log = run("enabled=0 max_1=0.5", &input, 512);
  assert_same_midi(&log, &disabled);
  free(log.messages);
  log = run("cc_follow=0 depth=0", &input, 512);
  assert_same_midi(&log, &not_followed);
  free(log.messages);
}

TEST(pitch_bend_goes_back_to_the_middle_when_disabled_or_left)
{
  const char* const endings[] = {"enabled=0", "cc_1=-1"};
  const MidiLog middle = {(Message[]){{0, 3, {0xE0, 0, 64}}}, 1};
  for (size_t i = 0; i < COUNT(endings); ++i) {
    FbmInstance* mod = test_host_open("mod", RATE, "seed=5 cc_1=120");
    test_host_skip(mod, FRAMES);
    test_host_set(mod, "%s", endings[i]);
    MidiLog log = midi_log_run(mod, NULL, FRAMES, 512);
    assert_same_midi(&log, &middle);
    free(log.messages);
    test_host_close(mod);
  }
}

TEST(retrigger_sends_the_curves_first_value_ahead_of_the_note)
{
  const Message note = {100001, 3, {0x90, 60, 100}};
  MidiLog log = run("retrigger=1 cc_1=120 cc_rate=1", &(MidiLog){(Message[]){note}, 1}, 512);
  size_t at = 1;
  while (at < log.count - 1 && log.messages[at].bytes[0] != 0x90) {
    ++at;
  }
  assert_int_equal(log.messages[at].frame, note.frame);
  assert_int_equal(log.messages[at - 1].frame, note.frame);
  assert_memory_equal(log.messages[at - 1].bytes, log.messages[0].bytes, 3);
  free(log.messages);
}

TEST(audio_passes_bit_for_bit)
{
  Recording take = test_host_record_once(test_host_open("mod", RATE, "seed=1"),
                                         (Take){.frames = 9999, .input = test_host_noise});
  for (size_t n = 0; n < 2 * take.frames; ++n) {
    assert_true(take.channels[n % 2][n / 2] == test_host_noise(n % 2, n / 2));
  }
  recording_free(&take);
}

TEST(retriggering_keeps_to_the_rate)
{
  MidiLog notes = {0};
  for (size_t frame = 0; frame < FRAMES; frame += 1000) {
    midi_log_add(&notes, (Message){frame, 3, {0x90, 60, 100}});
  }
  MidiLog log = run("retrigger=1 cc_1=120 cc_rate=60", &notes, 512);
  assert_between(log.count - notes.count, 100, 60.0 * FRAMES / RATE + 2);
  free(log.messages);
  free(notes.messages);
}

TEST(midi_may_come_on_the_time_port_as_it_does_from_carla)
{
  MidiLog input = busy_input();
  FbmInstance* mod = test_host_open("mod", RATE, "seed=1 cc_1=-1");
  mod->ports[FBM_MOD_TIME].carries_midi = true;
  MidiLog output = midi_log_run(mod, &input, FRAMES, 512);
  assert_same_midi(&output, &input);
  free(output.messages);
  free(input.messages);
  test_host_close(mod);
}

TEST(a_pedal_or_pressure_is_let_go_when_its_lane_leaves)
{
  const struct {
    int cc;
    const char* ending;
    Message last;
  } cases[] = {
      {64, "cc_1=-1", {0, 3, {0xB0, 64, 0}}},
      {64, "enabled=0", {0, 3, {0xB0, 64, 0}}},
      {66, "cc_1=-1 midi_channel=2", {0, 3, {0xB0, 66, 0}}},
      {69, "enabled=0", {0, 3, {0xB0, 69, 0}}},
      {121, "cc_1=-1", {0, 2, {0xD0, 0}}},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FbmInstance* mod = test_host_open("mod", RATE, "seed=5 min_1=0.6 cc_1=%d", cases[i].cc);
    test_host_skip(mod, 1024);
    test_host_set(mod, "%s", cases[i].ending);
    MidiLog log = midi_log_run(mod, NULL, 4096, 512);
    assert_same_midi(&log, &(MidiLog){(Message[]){cases[i].last}, 1});
    free(log.messages);
    test_host_close(mod);
  }
}

TEST(a_transport_loop_that_holds_no_turn_still_sends_within_the_rate)
{
  FbmInstance* mod = test_host_open("mod", RATE, "seed=5 frequency=3 cc_1=120 cc_rate=2");
  size_t count = 0;
  for (int round = 0; round < 40; ++round) { // ten seconds, between the turns at 0 and 0.5 s
    test_host_transport(mod, 5000 + 100 * round, 1);
    MidiLog log = midi_log_run(mod, NULL, RATE / 4, 512);
    count += log.count;
    free(log.messages);
  }
  assert_between(count, 18, 21);
  test_host_close(mod);
}

RUN_TESTS(cmocka_unit_test(midi_may_come_on_the_time_port_as_it_does_from_carla),
          cmocka_unit_test(input_passes_whole_and_in_order_and_the_block_size_changes_no_message),
          cmocka_unit_test(each_kind_of_message_carries_its_lane_within_the_rate_and_never_repeats),
          cmocka_unit_test(a_lane_that_stands_still_is_sent_once),
          cmocka_unit_test(a_followed_controller_is_kept_back_and_moves_the_centre),
          cmocka_unit_test(a_controller_passes_when_not_followed_or_disabled),
          cmocka_unit_test(pitch_bend_goes_back_to_the_middle_when_disabled_or_left),
          cmocka_unit_test(retrigger_sends_the_curves_first_value_ahead_of_the_note),
          cmocka_unit_test(audio_passes_bit_for_bit),
          cmocka_unit_test(retriggering_keeps_to_the_rate),
          cmocka_unit_test(a_pedal_or_pressure_is_let_go_when_its_lane_leaves),
          cmocka_unit_test(a_transport_loop_that_holds_no_turn_still_sends_within_the_rate))
