// What MIDI's controllers and registered parameters do to a note's level and pitch.
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"

enum {
  SETTLE = 3000,
  FRAMES = 4400
};

static void check_gains(const char* score, double left, double right)
{
  Recording take = score_play(44000, SETTLE + FRAMES, SCORE_SINE "%s", score);
  const double wanted[] = {left, right};
  for (uint32_t c = 0; c < 2; ++c) {
    const double gain = M_SQRT2 * fbm_db_to_gain(measure_rms_db(take.channels[c] + SETTLE, FRAMES));
    if (!(fabs(gain - wanted[c]) <= 1e-3 * wanted[c])) {
      fail_msg("\"%s\" has the gain %g in channel %u, not %g", score, gain, c, wanted[c]);
    }
  }
  recording_free(&take);
}

static void check_db(const char* score, double db)
{
  check_gains(score, fbm_db_to_gain(db), fbm_db_to_gain(db));
}

static void check_note(const char* score, double note)
{
  Recording take = score_play(44000, SETTLE + FRAMES, SCORE_SINE "%s", score);
  const double heard = tone_sine_note(take.channels[0] + SETTLE, FRAMES, 44000);
  if (!(fabs(heard - note) < 0.003)) {
    fail_msg("\"%s\" plays note %g, not %g", score, heard, note);
  }
  recording_free(&take);
}

TEST(volume_and_expression_follow_general_midi_in_version_2)
{
  check_db("cc 7 100 on 69 127", 40 * log10(100 / 127.0));
  check_db("on 69 127 @99 cc 7 33 cc 11 64", 40 * log10(33 / 127.0 * 64 / 127.0));
  check_db("channel 1 cc 7 9 channel 0 on 69 127", 0);
  check_db("cc 7 64 cc 11 9 cc 121 0 on 69 127", 40 * log10(64 / 127.0));
  check_db("cc 7 0 on 69 127 @999 cc 7 127", 0);
  check_db("mpe=1 cc 7 64 channel 5 cc 11 100 on 69 127", 40 * log10(64 / 127.0 * 100 / 127.0));
  check_db("version 1 cc 7 0 cc 11 0 cc 10 0 on 69 127", 0);
  Recording muted = score_play(48000, 2000, "cc 7 0 on 60 100");
  assert_near(measure_peak(muted.channels[0], muted.frames), 0, 0);
  recording_free(&muted);
}

TEST(pan_keeps_the_power)
{
  check_gains("cc 10 64 on 69 127", 1, 1);
  check_gains("cc 10 0 on 69 127", M_SQRT2, 0);
  check_gains("on 69 127 @99 cc 10 127 cc 121 0", 0, M_SQRT2);
  const double angle = FBM_PI / 2 * (32 - 1) / 126;
  check_gains("cc 10 32 on 69 127", M_SQRT2 * cos(angle), M_SQRT2 * sin(angle));
}

TEST(a_note_takes_the_controls_of_its_own_frame)
{
  check_db("velocity=1 @1001 velocity=0 on 69 20", 0);
  check_db("velocity=0 @1024 velocity=1 on 69 20", 40 * log10(20 / 127.0));
  const char* const controls[] = {"attack=0.5", "transpose=7", "glide=0", "voices=2"};
  for (size_t i = 0; i < COUNT(controls); ++i) {
    const char* const patch = "attack=0.001 glide=0.5 voices=1 release=0.001";
    const char* const notes = "on 69 127 on 76 127";
    Recording early =
        score_play(48000, 9000, "%s %s on 40 9 off 40 @1001 %s", patch, controls[i], notes);
    Recording late =
        score_play(48000, 9000, "%s on 40 9 off 40 @1001 %s %s", patch, controls[i], notes);
    assert_same_recording(&early, &late);
    recording_free(&early);
    recording_free(&late);
  }
}

TEST(registered_parameters_set_the_bend_range_and_the_tuning)
{
  check_note("rpn 0 12 bend 8191 on 69 127", 81);
  check_note("on 69 127 bend -8192 @99 rpn 0 3 cc 38 50", 65.5);
  check_note("rpn 0 3 cc 38 99 cc 96 0 cc 96 0 bend 8191 on 69 127", 73.01);
  check_note("rpn 0 12 cc 121 0 cc 6 1 bend 8191 on 69 127", 81);
  check_note("rpn 0 12 channel 1 bend 8191 on 69 127", 71);
  check_note("rpn 1 96 on 69 127", 69.5);
  check_note("rpn 1 0 cc 38 64 on 69 127", 68 + 64 / 8192.0);
  check_note("rpn 2 52 cc 97 0 cc 38 99 rpn 1 32 transpose=5 on 69 127", 60.5);
  check_note("rpn 2 64 cc 99 1 cc 98 8 cc 6 99 on 69 127", 69);
  check_note("rpn 2 64 cc 101 127 cc 100 127 cc 6 99 on 69 127", 69);
  check_note("cc 6 99 rpn 5 99 bend 8191 on 69 127", 71);
  check_note("version 1 rpn 0 12 rpn 2 99 bend 8191 on 69 127", 71);
}

TEST(mpe_members_bend_by_48_semitones_on_top_of_the_manager)
{
  check_note("mpe=1 channel 7 bend -2048 on 69 127", 57);
  check_note("mpe=1 channel 7 bend -2048 on 69 127 @99 channel 0 bend 8191", 59);
  check_note("mpe=1 bend 8191 on 69 127", 71);
  check_note("mpe=1 channel 3 rpn 0 24 channel 7 bend -2048 on 69 127", 63);
  check_note("version 1 mpe=1 channel 3 rpn 0 24 channel 7 bend -2048 on 69 127", 63);
  check_note("rpn 6 7 channel 7 bend -2048 on 69 127", 57);
  check_note("rpn 6 6 channel 7 bend -2048 on 69 127", 68.5);
  check_note("mpe=1 channel 7 bend -2048 on 69 127 @99 mpe=0", 68.5);
  check_note("mpe=1 release=30 channel 7 bend -2048 on 69 127 @99 off 69 bend 0", 57);
}

TEST(pressure_is_the_keys_or_the_channels_and_reaches_a_zone_from_its_manager)
{
#define PRESSURE_BENDS "vibrato=0 mod1_source=4 mod1_target=3 mod1_amount=0.5 "
  check_note(PRESSURE_BENDS "on 69 127 touch 69 127", 75);
  check_note(PRESSURE_BENDS "on 69 127 touch 70 127 channel 1 touch 69 127", 69);
  check_note(PRESSURE_BENDS "on 69 127 touch 69 9 pressure 127", 75);
  check_note(PRESSURE_BENDS "on 69 127 touch 69 127 @99 cc 121 0", 69);
  check_note(PRESSURE_BENDS "mpe=1 pressure 127 channel 9 on 69 127", 75);
  check_note("version 1 on 69 127 touch 69 127", 69);
}

TEST(resetting_the_controllers_leaves_the_sound_controllers_alone)
{
  Recording kept = score_play(48000, 5000, "cutoff=900 cc 71 99 cc 74 80 on 45 127");
  Recording reset = score_play(48000, 5000,
                               "cutoff=900 cc 71 99 cc 74 80 cc 1 99 cc 11 9 bend 99 pressure 9 "
                               "cc 121 0 on 45 127");
  assert_same_recording(&kept, &reset);
  recording_free(&kept);
  recording_free(&reset);
}

RUN_TESTS(
    cmocka_unit_test(volume_and_expression_follow_general_midi_in_version_2),
    cmocka_unit_test(pan_keeps_the_power),
    cmocka_unit_test(a_note_takes_the_controls_of_its_own_frame),
    cmocka_unit_test(registered_parameters_set_the_bend_range_and_the_tuning),
    cmocka_unit_test(mpe_members_bend_by_48_semitones_on_top_of_the_manager),
    cmocka_unit_test(pressure_is_the_keys_or_the_channels_and_reaches_a_zone_from_its_manager),
    cmocka_unit_test(resetting_the_controllers_leaves_the_sound_controllers_alone))
