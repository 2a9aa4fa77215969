// The sources that move by themselves, read back from the level or the pitch of a note.
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"
#include "support/welch.h"

#include <stdio.h>

// The Koch island's fundamental alone is a circle, so its radius is the gain at every frame.
#define LEVEL_PROBE "shape=3 level=-3.0103 attack=0.001 sustain=1 mod1_target=6 mod1_amount=0.25 "

static double value_at(const Recording* take, size_t n)
{
  return 20 * log10f(hypotf(take->channels[0][n], take->channels[1][n])) / 6;
}

static double ideal_lfo(int shape, double cycles)
{
  const double phase = cycles - floor(cycles);
  const double sine = sin(2 * FBM_PI * phase);
  const double values[] = {sine, asin(sine) * 2 / FBM_PI, 2 * phase - 1, phase < 0.5 ? 1 : -1};
  return values[shape];
}

// A step takes the 2 ms before the ideal one.
static void check_lfo(const Recording* take, size_t first, int shape, double hz,
                      double start_cycles)
{
  for (size_t n = first + 50; n < take->frames; n += 7) {
    const double cycles = start_cycles + hz * (double)(n + 1) / 48000;
    const double ideal = ideal_lfo(shape, cycles);
    const double near_step =
        ideal_lfo(shape, cycles + hz * 0.0024) - ideal_lfo(shape, cycles - hz * 0.0004);
    if (shape < 2 || fabs(near_step) < 1) {
      assert_near(value_at(take, n), ideal, 0.04);
    }
  }
}

TEST(the_lfo_has_its_shape_and_rate_from_the_note_or_from_the_timeline)
{
  for (int i = 0; i < 16; ++i) {
    const double hz = 50 / pow(1.25, i);
    const int retrigger = i / 4 % 2;
    Recording take =
        score_play(48000, 40000,
                   LEVEL_PROBE "mod1_source=8 lfo_shape=%d lfo_rate=%.9g lfo_retrigger=%d "
                               "jump 123456 @1111 on 127 127",
                   i % 4, hz, retrigger);
    check_lfo(&take, 1111, i % 4, hz, hz * (retrigger ? -1111 : 123456) / 48000);
    recording_free(&take);
  }
}

TEST(a_synced_lfo_follows_the_tempo_and_the_beat)
{
  for (int retrigger = 0; retrigger < 2; ++retrigger) {
    FbmInstance* synth = test_host_open(
        "synth", 48000, LEVEL_PROBE "mod1_source=8 lfo_sync=36 lfo_retrigger=%d", retrigger);
    fbm_instance_send_position(
        synth, 0,
        (FbmHostPosition){.frame = 160000, .speed = 1, .beat = 5, .beats_per_minute = 90});
    Recording take = score_play_on(synth, 60000, 500, "@777 on 127 127");
    check_lfo(&take, 777, 0, 1.5 / 0.75, retrigger ? -777 * 2.0 / 48000 : 5 / 0.75);
    recording_free(&take);
    test_host_close(synth);
  }
}

TEST(the_envelope_has_its_own_times)
{
  Recording take =
      score_play(48000, 30000,
                 LEVEL_PROBE "release=30 mod1_source=7 env_attack=0.1 env_decay=0.2 "
                             "env_sustain=0.4 env_release=0.1 on 127 127 @20000 off 127");
  assert_near(value_at(&take, 2400), 0.5, 0.01);
  assert_near(value_at(&take, 4800), 1, 0.01);
  assert_near(value_at(&take, 9600), 0.4 + 0.6 / 16, 0.01);
  assert_near(value_at(&take, 19000), 0.4, 0.01);
  assert_near(value_at(&take, 22400), 0.4 / 16, 0.02);
  recording_free(&take);
}

TEST(random_is_even_from_minus_1_to_1_and_new_for_every_note)
{
  enum {
    NOTES = 400
  };
  FbmInstance* synth = test_host_open("synth", 48000, LEVEL_PROBE "release=0.001 mod1_source=11");
  float values[NOTES];
  for (size_t i = 0; i < NOTES; ++i) {
    Recording take = score_play_on(synth, 400, 400, "on 127 127 @300 off 127");
    values[i] = (float)value_at(&take, 100);
    assert_near(value_at(&take, 299), values[i], 1e-3);
    recording_free(&take);
  }
  test_host_close(synth);
  assert_between(measure_peak(values, NOTES), 0.97, 1.001);
  assert_near(measure_mean(values, NOTES), 0, 0.1);
  assert_near(measure_rms_db(values, NOTES), 10 * log10(1.0 / 3), 0.6);
  assert_near(measure_correlation(values, values + 1, NOTES - 1), 0, 0.15);
}

enum {
  CURVE_RATE = 16000,
  CURVE_STEP = 128,
  CURVE_POINTS = 16384,
};

// The curve moves a sine by a semitone each way, and is read 125 times a second.
static void read_curve(float* values, int curve, double hurst, const char* start, int note)
{
  Recording take = score_play(CURVE_RATE, (CURVE_POINTS + 2) * CURVE_STEP,
                              SCORE_SINE "mod1_source=%d mod1_target=3 mod1_amount=0.2041241 "
                                         "fbm%d_rate=0.5 fbm%d_hurst=%g %s on %d 127",
                              8 + curve, curve, curve, hurst, start, note);
  for (size_t p = 0; p < CURVE_POINTS; ++p) {
    values[p] =
        (float)(tone_sine_note(take.channels[0] + (p + 1) * CURVE_STEP - 16, 32, CURVE_RATE) -
                note);
  }
  recording_free(&take);
}

// fBm's power in an octave falls by 2^(2 H) from one to the next.
static double measure_hurst(const float* values)
{
  Welch welch = welch_new((double)CURVE_RATE / CURVE_STEP, 2048);
  welch_add(&welch, values, CURVE_POINTS);
  const double hurst = log2(welch_power(&welch, 0.5, 1) / welch_power(&welch, 4, 8)) / 6;
  welch_free(&welch);
  return hurst;
}

TEST(a_voices_fbm_curve_has_its_h)
{
  float values[CURVE_POINTS];
  double worst = 0.0;
  for (int i = 0; i <= 5; ++i) {
    read_curve(values, 1 + i % 2, 0.3 * i, "", 96 + i);
    worst = fmax(worst, fabs(measure_hurst(values) - 0.3 * i));
    assert_near(measure_rms_db(values, CURVE_POINTS), 20 * log10(0.4), 2);
    assert_below(measure_peak(values, CURVE_POINTS), 1.02);
  }
  print_message("figure: a voice's curve has its H within %.2f\n", worst);
  assert_below(worst, 0.15);
}

TEST(each_voice_has_curves_of_its_own_that_are_the_same_from_any_start)
{
  enum {
    LATER = 1000
  };
  float first[CURVE_POINTS];
  float other[CURVE_POINTS];
  read_curve(first, 1, 0.3, "", 96);
  const char* const starts[] = {"", "", "channel 1", "seed=2"};
  for (int i = 0; i < 4; ++i) {
    read_curve(other, 1 + (i == 0), 0.3, starts[i], 96 + (i == 1));
    assert_near(measure_correlation(first, other, CURVE_POINTS), 0, 0.2);
  }
  char jump[32];
  snprintf(jump, sizeof(jump), "jump %d", LATER * CURVE_STEP);
  read_curve(other, 1, 0.3, jump, 96);
  assert_below(measure_difference_db(first + LATER, other, CURVE_POINTS - LATER), -40);
}

RUN_TESTS(cmocka_unit_test(the_lfo_has_its_shape_and_rate_from_the_note_or_from_the_timeline),
          cmocka_unit_test(a_synced_lfo_follows_the_tempo_and_the_beat),
          cmocka_unit_test(the_envelope_has_its_own_times),
          cmocka_unit_test(random_is_even_from_minus_1_to_1_and_new_for_every_note),
          cmocka_unit_test(a_voices_fbm_curve_has_its_h),
          cmocka_unit_test(each_voice_has_curves_of_its_own_that_are_the_same_from_any_start))
