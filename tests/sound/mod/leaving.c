// A lane puts back the controller that it leaves. The defaults are General MIDI's.
#include "host/state.h"
#include "ports/state.h"
#include "support/midi_log.h"

enum {
  RATE = 48000
};

// Returns what the Modulator sends after `ending`, when it has played `input` with `controls`.
static MidiLog leave(const char* controls, const MidiLog* input, const char* ending,
                     int32_t version)
{
  FbmInstance* mod = test_host_open("mod", RATE, "seed=5 min_1=0.1 max_1=0.3 cc_1=-1");
  fbm_instance_restore_number(mod, FBM_STATE_SOUND_VERSION, version);
  free(midi_log_run(mod, input, 1024, 512).messages);
  test_host_set(mod, "%s", controls);
  test_host_skip(mod, 4096);
  test_host_set(mod, "%s", ending);
  const MidiLog log = midi_log_run(mod, NULL, 4096, 512);
  test_host_close(mod);
  return log;
}

static void assert_sent(MidiLog log, Message* messages, size_t count)
{
  assert_same_midi(&log, &(MidiLog){messages, count});
  free(log.messages);
}

static Message controller(uint8_t number, uint8_t value)
{
  return (Message){0, 3, {0xB0, number, value}};
}

TEST(a_controller_that_never_came_in_goes_to_its_default)
{
  const uint8_t defaults[][2] = {{7, 100}, {11, 127}, {10, 64}, {8, 64},  {74, 64},  {71, 64},
                                 {1, 0},   {2, 0},    {20, 0},  {91, 40}, {101, 127}};
  for (size_t i = 0; i < COUNT(defaults); ++i) {
    char controls[32];
    snprintf(controls, sizeof(controls), "cc_1=%u", defaults[i][0]);
    assert_sent(leave(controls, NULL, "cc_1=-1", 1 + (int32_t)i % 2),
                (Message[]){controller(defaults[i][0], defaults[i][1])}, 1);
  }
  assert_sent(leave("cc_1=6", NULL, "cc_1=-1", 2), NULL, 0); // data entry has none
}

TEST(one_that_came_in_goes_back_to_that_value_even_from_before_the_lane_took_it)
{
  Message input[] = {controller(7, 50),    controller(7, 90),  controller(39, 5),
                     {0, 3, {0xB1, 7, 3}}, controller(11, 60), controller(121, 0),
                     {0, 3, {0xE0, 9, 99}}};
  const MidiLog log = {input, COUNT(input)};
  assert_sent(leave("cc_1=7", &log, "cc_1=-1", 2), &input[1], 1);
  assert_sent(leave("cc_1=7 fine=1", &log, "cc_1=-1", 2), &input[1], 2);
  assert_sent(leave("cc_1=7 midi_channel=2", &log, "cc_1=-1", 2), &input[3], 1);
  assert_sent(leave("cc_1=120", &log, "cc_1=-1", 2), &input[6], 1);
  assert_sent(leave("cc_1=11", &log, "cc_1=-1", 2), (Message[]){controller(11, 127)},
              1); // was reset
}

TEST(a_new_number_or_channel_puts_the_old_controller_back_first)
{
  const char* const endings[] = {"cc_1=20", "midi_channel=5"};
  for (size_t i = 0; i < COUNT(endings); ++i) {
    MidiLog log = leave("cc_1=7", NULL, endings[i], 2);
    assert_above(log.count, 2);
    assert_memory_equal(log.messages[0].bytes, controller(7, 100).bytes, 3);
    assert_sent(midi_log_take(&log, 0xB0, 7), (Message[]){controller(7, 100)}, 1);
    free(log.messages);
  }
}

TEST(another_lane_on_the_same_controller_sends_its_value_again)
{
  MidiLog log = leave("cc_1=7 cc_2=7 min_2=1", NULL, "cc_1=-1", 2);
  assert_int_equal(log.count, 2);
  assert_int_equal(log.messages[1].bytes[2], 127);
  free(log.messages);
}

TEST(a_bypass_puts_the_volume_back_from_sound_version_2)
{
  assert_sent(leave("cc_1=7", NULL, "enabled=0", 2), (Message[]){controller(7, 100)}, 1);
  assert_sent(leave("cc_1=7", NULL, "enabled=0", 1), (Message[]){controller(7, 25)}, 1);
}

RUN_TESTS(
    cmocka_unit_test(a_controller_that_never_came_in_goes_to_its_default),
    cmocka_unit_test(one_that_came_in_goes_back_to_that_value_even_from_before_the_lane_took_it),
    cmocka_unit_test(a_new_number_or_channel_puts_the_old_controller_back_first),
    cmocka_unit_test(another_lane_on_the_same_controller_sends_its_value_again),
    cmocka_unit_test(a_bypass_puts_the_volume_back_from_sound_version_2))
