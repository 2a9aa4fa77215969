// Tuning, and all that moves a pitch.
#include "support/score.h"
#include "support/tone.h"

static double note_at(const Recording* take, size_t frame)
{
  return tone_sine_note(take->channels[0] + frame - 50, 100, 48000);
}

TEST(every_note_is_in_tune_at_any_rate_and_tuning)
{
  const double rates[] = {44100, 48000, 32000, 384000};
  double worst = 0.0;
  for (int note = 0; note < 128; ++note) {
    const double rate_hz = rates[note % 4];
    const double tuning = 400 + note * 37 % 81;
    const double hz = score_hz(note) * tuning / 440;
    const size_t frames = (size_t)(12 * rate_hz / hz) + 2000;
    Recording take =
        score_play(rate_hz, 4000 + frames, "sustain=1 tuning=%g on %d 127", tuning, note);
    worst = fmax(worst, fabs(tone_cents(take.channels[0] + 4000, frames, rate_hz, hz)));
    recording_free(&take);
  }
  print_message("figure: the tuning is within %.3f cents\n", worst);
  assert_below(worst, 0.5);
}

TEST(the_wheel_bends_its_own_channel_by_the_range_within_15_ms)
{
  Recording take =
      score_play(48000, 9000,
                 SCORE_SINE "bend_range=24 channel 5 bend -4096 on 72 127 @1003 bend 8191 "
                            "@3000 bend -8192 @5000 channel 6 bend 0 "
                            "@7000 channel 5 cc 121 0");
  assert_near(note_at(&take, 110), 60, 0.005);
  assert_near(note_at(&take, 1003 + 720), 96, 0.005);
  assert_near(note_at(&take, 3000 + 720), 48, 0.02);
  assert_near(note_at(&take, 6000), 48, 0.02);
  assert_near(note_at(&take, 8000), 72, 0.005);
  recording_free(&take);
}

TEST(a_glide_is_even_in_semitones_and_takes_its_time)
{
  const char* const ways[] = {"voices=1 on 60 127 @4800",
                              "release=0.001 on 60 127 @2400 off 60 @4800"};
  for (size_t i = 0; i < COUNT(ways); ++i) {
    Recording take = score_play(48000, 20000, SCORE_SINE "glide=0.25 %s on 108 127", ways[i]);
    assert_near(note_at(&take, 1000), 60, 0.01);
    for (size_t n = 500; n < 14000; n += 333) {
      assert_near(note_at(&take, 4800 + n), 60 + 48 * fmin((double)n / 12000, 1), 0.15);
    }
    recording_free(&take);
  }
}

TEST(the_mod_wheel_and_pressure_each_add_a_vibrato_of_50_cents)
{
  const char* const sources[] = {"cc 1 127", "pressure 127", "cc 1 127 pressure 127",
                                 "vibrato=100 cc 1 127"};
  for (size_t i = 0; i < COUNT(sources); ++i) {
    Recording take = score_play(48000, 24000, SCORE_SINE "%s on 93 127", sources[i]);
    for (size_t n = 500; n < 23000; n += 500) {
      assert_near(note_at(&take, n),
                  93 + (i < 2 ? 0.5 : 1) * sin(2 * FBM_PI * 5.5 * (double)n / 48000), 0.02);
    }
    recording_free(&take);
  }
}

TEST(drift_has_its_rms_and_is_each_keys_own)
{
  enum {
    RATE = 8000,
    POINTS = 3000,
    STEP = 800
  };
  Recording takes[2];
  for (int i = 0; i < 2; ++i) {
    takes[i] = score_play(RATE, (POINTS + 1) * STEP, SCORE_SINE "drift=20 on %d 127", 72 + i);
  }
  double squares = 0.0;
  double products = 0.0;
  for (size_t p = 1; p <= POINTS; ++p) {
    const double own = tone_sine_note(takes[0].channels[0] + p * STEP, 100, RATE) - 72;
    const double other = tone_sine_note(takes[1].channels[0] + p * STEP, 100, RATE) - 73;
    squares += (own * own + other * other) / 2;
    products += own * other;
  }
  assert_near(100 * sqrt(squares / POINTS), 20, 2);
  assert_near(products / squares, 0, 0.2);
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

TEST(three_layers_lie_on_the_note_and_detune_to_each_side)
{
  Recording take = score_play(48000, 24000, SCORE_SINE "layers=3 detune=40 width=0 on 93 127");
  const double semitones[] = {0, -0.4, 0.4};
  for (int layer = 0; layer < 3; ++layer) {
    assert_near(tone_db(take.channels[0], 24000, 48000, score_hz(93 + semitones[layer])),
                20 * log10((1 - 0.2 * layer) / sqrt(1 + 0.64 + 0.36) * M_SQRT1_2), 0.05);
  }
  recording_free(&take);
}

RUN_TESTS(cmocka_unit_test(every_note_is_in_tune_at_any_rate_and_tuning),
          cmocka_unit_test(the_wheel_bends_its_own_channel_by_the_range_within_15_ms),
          cmocka_unit_test(a_glide_is_even_in_semitones_and_takes_its_time),
          cmocka_unit_test(the_mod_wheel_and_pressure_each_add_a_vibrato_of_50_cents),
          cmocka_unit_test(drift_has_its_rms_and_is_each_keys_own),
          cmocka_unit_test(three_layers_lie_on_the_note_and_detune_to_each_side))
