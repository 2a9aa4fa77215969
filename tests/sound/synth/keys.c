// Which notes sound, after any MIDI.
#include "host/messages.h"
#include "ports/state.h"
#include "ports/synth.h"
#include "support/exercise.h"
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"

#include <stdio.h>
#include <string.h>

// Fails unless, from frame 2000 on, these notes of 72 to 79 sound and no others.
static void check(const char* score, const char* notes)
{
  Recording take = score_play(48000, 18000, SCORE_SINE "velocity=0 release=0.01 %s", score);
  char heard[32] = "";
  for (int note = 72; note < 80; ++note) {
    if (tone_db(take.channels[0] + 2000, 16000, 48000, score_hz(note)) > -60) {
      snprintf(heard + strlen(heard), 4, heard[0] ? " %d" : "%d", note);
    }
  }
  recording_free(&take);
  if (strcmp(heard, notes) != 0) {
    fail_msg("\"%s\" leaves \"%s\", not \"%s\"", score, heard, notes);
  }
}

TEST(a_key_belongs_to_its_channel)
{
  check("on 72 1 channel 9 on 74 1 channel 15 on 76 1", "72 74 76");
  check("on 72 9 on 74 9 on 76 9 @99 off 72 on 74 0", "76");
  check("on 72 9 channel 1 on 72 9 on 74 9 @99 channel 0 off 72 off 74", "72 74");
  check("on 72 9 off 72", "");
}

TEST(a_repeated_note_outlasts_the_note_off_of_the_one_before)
{
  check("on 72 9 @99 on 72 9 off 72", "72");
  check("on 72 9 @50 on 72 9 @60 on 72 9 @99 off 72 on 72 0", "72");
  check("on 72 9 @50 on 72 9 @99 off 72 @200 off 72", "");
  check("voices=1 on 72 9 @99 on 72 9 off 72", "72");
  check("off 72 off 72 on 72 9 @99 off 72", "");
  check("on 72 9 on 72 9 @99 cc 123 0 on 72 9 @200 off 72", "");
  check("on 72 9 @50 on 72 9 @60 jump 5000 @99 off 72", "");
}

TEST(sostenuto_holds_only_the_keys_that_were_down_and_only_in_version_2)
{
  check("on 72 9 @50 cc 66 127 on 74 9 @99 off 72 off 74", "72");
  check("on 72 9 @50 cc 66 127 on 74 9 cc 66 100 @99 off 72 off 74", "72");
  check("on 72 9 @50 cc 66 127 off 72 @99 on 72 9 @200 off 72", "72");
  check("on 72 9 @50 cc 66 127 off 72 cc 64 127 @99 cc 64 0", "72");
  check("on 72 9 @50 cc 66 127 off 72 cc 64 127 @99 cc 66 0", "72");
  check("on 72 9 @50 cc 66 127 off 72 @99 cc 66 0", "");
  check("on 72 9 @50 cc 66 127 off 72 @99 cc 121 0", "");
  check("on 72 9 @50 channel 1 cc 66 127 channel 0 off 72", "");
  check("version 1 on 72 9 @50 cc 66 127 off 72", "");
}

TEST(an_mpe_zones_manager_reaches_its_members_and_no_other_channel)
{
  check("mpe=1 cc 64 127 channel 3 on 72 9 channel 15 on 74 9 @99 off 74 channel 3 off 72",
        "72 74");
  check("mpe=1 cc 64 127 channel 3 on 72 9 @99 off 72 channel 0 cc 64 0", "");
  check("mpe=1 channel 3 on 72 9 channel 4 on 74 9 @99 cc 123 0", "72");
  check("mpe=1 channel 3 on 72 9 channel 4 on 74 9 @99 channel 0 cc 123 0", "");
  check("rpn 6 3 channel 3 on 72 9 channel 4 on 74 9 @99 channel 0 cc 120 0", "74");
  check("channel 15 rpn 6 2 channel 13 on 72 9 channel 12 on 74 9 channel 15 cc 123 0", "74");
  check("mpe=1 channel 15 rpn 6 4 channel 10 on 72 9 channel 11 on 74 9 channel 0 cc 123 0", "74");
  check("mpe=1 rpn 6 0 channel 3 on 72 9 channel 0 cc 123 0", "72");
  check("version 1 rpn 6 15 channel 3 on 72 9 channel 0 cc 123 0", "72");
}

TEST(the_pedal_holds_notes_until_it_rises)
{
  check("on 72 9 @50 cc 64 64 on 74 9 @99 off 72 off 74", "72 74");
  check("cc 64 127 on 72 9 on 74 9 @99 off 72 @200 cc 64 63", "74");
  check("on 72 9 @99 off 72 cc 64 127", "");
  check("cc 64 127 on 72 9 @99 off 72 on 72 9 @200 cc 64 0", "72");
  check("cc 64 127 channel 1 on 72 9 @99 off 72", "");
  check("cc 64 127 on 72 9 on 74 9 @99 off 72 cc 121 0", "74");
}

TEST(all_notes_off_releases_and_all_sound_off_silences)
{
  for (int number = 120; number <= 127; number += number == 120 ? 3 : 1) {
    char score[128];
    snprintf(score, sizeof(score), "on 72 9 on 74 9 channel 3 on 76 9 @99 channel 0 cc %d 0",
             number);
    check(score, "76");
  }
  check("cc 64 127 on 72 9 on 74 9 @99 off 72 cc 123 0", "72 74");
  check("cc 64 127 on 72 9 on 74 9 @99 off 72 cc 123 0 @200 cc 64 0", "");
  check("cc 64 127 on 72 9 @99 cc 120 0", "");
  check("voices=1 on 72 9 channel 1 on 74 9 @99 cc 123 0", "72");
  check("release=30 on 72 9 @99 cc 123 0", "72");
  check("release=30 on 72 9 on 74 9 @99 off 72 cc 120 0 on 76 9", "76");
}

TEST(a_new_note_takes_the_voice_that_is_least_missed)
{
  check("voices=2 on 72 9 on 74 9 @99 on 76 9", "74 76");
  check("voices=2 on 72 9 on 74 9 @99 cc 64 127 off 74 on 76 9", "72 76");
  check("voices=2 release=30 on 72 9 on 74 9 @99 off 74 on 76 9", "72 76");
  check("voices=2 release=30 velocity=1 on 72 127 on 74 60 @99 off 72 off 74 on 76 127", "72 76");
  check("on 72 9 on 74 9 on 76 9 @500 voices=2", "74 76");
}

TEST(thirty_two_notes_sound_at_once)
{
  FbmInstance* synth = test_host_open("synth", 48000, SCORE_SINE "voices=32");
  for (uint8_t note = 80; note <= 112; ++note) {
    fbm_instance_send_midi(synth, 0, (const uint8_t[]){0x90, note, 127}, 3);
  }
  Recording take = test_host_record_once(synth, (Take){.frames = 12000});
  assert_below(tone_db(take.channels[0], 12000, 48000, score_hz(80)), -80);
  for (int note = 81; note <= 112; ++note) {
    assert_near(tone_db(take.channels[1], 12000, 48000, score_hz(note)), -3.01, 0.01);
  }
  recording_free(&take);
}

static const float* read_meters(FbmInstance* synth)
{
  assert_true(fbm_instance_send_get(synth, FBM_PROPERTY_METERS));
  fbm_instance_run(synth, 1);
  const LV2_Atom* vector = fbm_instance_reported(synth, FBM_PROPERTY_METERS);
  assert_non_null(vector);
  return (const float*)((const LV2_Atom_Vector*)vector + 1);
}

TEST(the_meters_count_the_voices_and_hold_the_peak_until_they_are_read)
{
  FbmInstance* synth = test_host_open("synth", 48000, SCORE_SINE "release=0.001");
  assert_near(read_meters(synth)[FBM_SYNTH_METER_VOICES], 0, 0);
  Recording chord = score_play_on(synth, 4800, 99, "cc 10 99 on 60 127 on 64 127 on 67 127 off 67");
  const float* meters = read_meters(synth);
  assert_near(meters[FBM_SYNTH_METER_VOICES], 2, 0);
  assert_near(meters[FBM_SYNTH_METER_PEAK], exercise_finite_peak(&chord), 0);
  Recording end = score_play_on(synth, 1000, 99, "cc 123 0");
  assert_near(read_meters(synth)[FBM_SYNTH_METER_VOICES], 0, 0);
  assert_near(read_meters(synth)[FBM_SYNTH_METER_PEAK], 0, 0);
  recording_free(&chord);
  recording_free(&end);
  test_host_close(synth);
}

TEST(one_voice_plays_the_newest_key_that_is_down)
{
  check("voices=1 on 72 9 @99 on 76 9 @200 on 74 9", "74");
  check("voices=1 on 72 9 @99 on 76 9 @200 on 74 9 @300 off 74", "76");
  check("voices=1 on 72 9 @99 on 76 9 @200 on 74 9 @300 off 76 off 74", "72");
  check("voices=1 on 72 9 on 76 9 @300 off 76 off 72", "");
  check("voices=1 cc 64 127 on 72 9 @99 on 76 9 @300 off 72 off 76", "76");
  check("voices=1 on 72 9 @99 cc 123 0 on 76 9 @300 off 76", "");
}

TEST(one_voice_is_legato_while_keys_overlap)
{
  const char* const second_notes[] = {"on 81 127 off 69", "off 69 on 81 127"};
  for (size_t i = 0; i < COUNT(second_notes); ++i) {
    Recording take =
        score_play(48000, 16000, SCORE_SINE "voices=1 decay=0.2 sustain=0.1 on 69 127 @12000 %s",
                   second_notes[i]);
    assert_near(measure_peak(take.channels[0] + 12400, 3600), i ? 0.86 : 0.1, 0.03);
    recording_free(&take);
  }
}

static void send_any_message(FbmInstance* synth, size_t frame, const void* seed)
{
  static const uint8_t kinds[] = {0x90, 0x90, 0x90, 0x80, 0x80, 0xB0, 0xB0, 0xE0, 0xD0, 0xA0, 0xC0};
  static const uint8_t controllers[] = {1, 64, 64, 66, 71, 74, 121, 10};
  Dice dice = {fbm_random_bits(*(const uint32_t*)seed, frame), 0};
  for (uint32_t i = 0; i < 6; ++i) {
    const uint8_t kind = kinds[roll_below(&dice, COUNT(kinds))];
    const uint32_t first = roll_below(&dice, 8);
    const uint8_t status = (uint8_t)(kind | 5 * roll_below(&dice, 4));
    const uint8_t message[] = {status, kind == 0xB0 ? controllers[first] : (uint8_t)(18 * first),
                               (uint8_t)roll_below(&dice, 128)};
    fbm_instance_send_midi(synth, 40 * i, message, 3);
  }
  if (roll_below(&dice, 20) == 0) {
    test_host_set(synth, "voices=%g mpe=%u", roll(&dice, -10, 32), (uint32_t)(frame / 256 % 2));
  }
}

// Even seeds end with All Notes Off; odd ones lift each key more often than it can have been
// played.
static void release_everything(FbmInstance* synth, uint32_t seed)
{
  for (uint8_t channel = 0; channel < 16; channel += 5) {
    for (uint32_t i = 0; i < 8 * 30 && seed % 2; ++i) {
      fbm_instance_send_midi(synth, 0, (const uint8_t[]){0x80 | channel, (uint8_t)(i % 8 * 18), 0},
                             3);
    }
    fbm_instance_send_midi(synth, 0, (const uint8_t[]){0xB0 | channel, seed % 2 ? 9 : 123, 0}, 3);
    fbm_instance_send_midi(synth, 0, (const uint8_t[]){0xB0 | channel, 64, 0}, 3);
    fbm_instance_send_midi(synth, 0, (const uint8_t[]){0xB0 | channel, 66, 0}, 3);
  }
}

TEST(no_stream_of_messages_leaves_a_note_hanging)
{
  for (uint32_t seed = 0; seed < 40; ++seed) {
    FbmInstance* synth = test_host_open("synth", 48000, "release=0.05 glide=%g noise=%g layers=%u",
                                        seed % 3 * 0.1, seed % 5 ? 0 : 0.5, 1 + seed % 7 / 5);
    Recording played = test_host_record(synth, (Take){.frames = 25600,
                                                      .script = send_any_message,
                                                      .script_period = 256,
                                                      .script_data = &seed});
    assert_between(exercise_finite_peak(&played), 0.01, 10);
    release_everything(synth, seed);
    test_host_skip(synth, 2400);
    Recording after = test_host_record_once(synth, (Take){.frames = 2000});
    assert_near(exercise_finite_peak(&after), 0, 0);
    recording_free(&played);
    recording_free(&after);
  }
}

TEST(broken_and_foreign_messages_change_nothing)
{
  static const struct {
    uint32_t size;
    uint8_t bytes[6];
  } messages[] = {
      {0, {0x90, 70, 99}},  {1, {0x90, 70, 99}},
      {2, {0x90, 70, 99}},  {2, {0x80, 60, 0}},
      {2, {0xE0, 0, 0}},    {2, {0xB0, 123, 0}},
      {1, {0xD0, 127}},     {3, {0x90, 200, 99}},
      {3, {0x90, 70, 200}}, {3, {0x10, 70, 99}},
      {2, {0xC0, 5}},       {1, {0xF8}},
      {3, {0xF2, 70, 99}},  {6, {0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7}},
  };
  FbmInstance* synth = test_host_open("synth", 48000, "seed=1");
  fbm_instance_send_midi(synth, 0, (const uint8_t[]){0x90, 60, 127}, 3);
  for (uint32_t i = 0; i < COUNT(messages); ++i) {
    fbm_instance_send_midi(synth, 10 * i, messages[i].bytes, messages[i].size);
  }
  fbm_sequence_append(fbm_instance_midi(synth, true), 500, (LV2_Atom){3, synth->forge.Chunk},
                      (const uint8_t[]){0x90, 70, 99});
  Recording pestered = test_host_record_once(synth, (Take){.frames = 9000});
  Recording alone = score_play(48000, 9000, "on 60 127");
  assert_same_recording(&pestered, &alone);
  recording_free(&pestered);
  recording_free(&alone);
}

RUN_TESTS(cmocka_unit_test(a_key_belongs_to_its_channel),
          cmocka_unit_test(a_repeated_note_outlasts_the_note_off_of_the_one_before),
          cmocka_unit_test(sostenuto_holds_only_the_keys_that_were_down_and_only_in_version_2),
          cmocka_unit_test(an_mpe_zones_manager_reaches_its_members_and_no_other_channel),
          cmocka_unit_test(the_pedal_holds_notes_until_it_rises),
          cmocka_unit_test(all_notes_off_releases_and_all_sound_off_silences),
          cmocka_unit_test(a_new_note_takes_the_voice_that_is_least_missed),
          cmocka_unit_test(thirty_two_notes_sound_at_once),
          cmocka_unit_test(the_meters_count_the_voices_and_hold_the_peak_until_they_are_read),
          cmocka_unit_test(one_voice_plays_the_newest_key_that_is_down),
          cmocka_unit_test(one_voice_is_legato_while_keys_overlap),
          cmocka_unit_test(no_stream_of_messages_leaves_a_note_hanging),
          cmocka_unit_test(broken_and_foreign_messages_change_nothing))
