// Each voice's filter, against the analogue prototype, and all that moves its cutoff.
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"

#define SAW "roughness=0 sustain=1 filter_sustain=1 "

enum {
  SETTLE = 8000,
  FRAMES = 12000
};

// Returns the gain of a harmonic of the note, against the same with no filter.
static double gain_db(const char* score, int note, int harmonic)
{
  double db[2];
  for (int i = 0; i < 2; ++i) {
    Recording take =
        score_play(48000, SETTLE + FRAMES, SAW "on %d 127 %s", note, i ? score : "filter=0");
    db[i] = tone_db(take.channels[0] + SETTLE, FRAMES, 48000, harmonic * score_hz(note));
    recording_free(&take);
  }
  return db[1] - db[0];
}

// `power` is that of s in the numerator: 0 low-pass, 1 band-pass, 2 high-pass.
static double butterworth_db(int power, double hz, double cutoff_hz)
{
  const double w = tan(FBM_PI * hz / 48000) / tan(FBM_PI * cutoff_hz / 48000);
  return 10 * log10((power == 1 ? 2 : 1) * pow(w, 2 * power) / (1 + pow(w, 4)));
}

TEST(each_mode_is_a_butterworth_section)
{
  const char* const modes[] = {"filter=1 cutoff=880", "filter=2 cutoff=880", "filter=3 cutoff=880"};
  for (int power = 0; power < 3; ++power) {
    for (int k = 1; k <= 64; k *= 4) {
      assert_near(gain_db(modes[power], 45, k), butterworth_db(power, 110 * k, 880), 0.02);
    }
  }
}

TEST(a_low_pass_at_20_khz_is_no_filter)
{
  Recording open = score_play(96000, 9000, "hurst=0 on 40 127");
  Recording none = score_play(96000, 9000, "hurst=0 filter=0 on 40 127");
  assert_same_recording(&open, &none);
  recording_free(&open);
  recording_free(&none);
}

TEST(the_envelope_the_key_and_cc_74_move_the_cutoff)
{
  const struct {
    const char* score;
    double cutoff_hz;
  } cases[] = {
      {"cutoff=100 filter_env=0.5", 800},
      {"cutoff=4000 filter_env=-1 filter_decay=0.05 filter_sustain=0.5", 500},
      {"cutoff=1000 key_track=1", 500},
      {"cutoff=1000 key_track=0.5", 707.1},
      {"cutoff=50 @99 cc 74 127", 1600},
      {"@99 cc 74 0", 625},
      {"cutoff=400 brightness=1.5 cc 74 127", 1131.4},
      {"cutoff=900 cc 74 0 @99 cc 74 64 channel 1 cc 74 0", 900},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    assert_near(gain_db(cases[i].score, 48, 20),
                butterworth_db(0, 20 * score_hz(48), cases[i].cutoff_hz), 0.02);
  }
}

TEST(the_filters_envelope_has_its_own_times)
{
  Recording take =
      score_play(48000, 40000,
                 SCORE_SINE "release=30 cutoff=55 filter_env=1 filter_attack=0.5 "
                            "filter_sustain=1 filter_release=0.1 on 93 127 @30000 off 93");
  const double cutoffs_hz[] = {55 * 4, 55 * 16, 55 * 64, 55};
  const size_t frames[] = {8000, 16000, 27000, 36000};
  for (size_t i = 0; i < COUNT(frames); ++i) {
    assert_near(tone_db(take.channels[0] + frames[i] - 200, 400, 48000, 1760) + 3.01,
                butterworth_db(0, 1760, cutoffs_hz[i]), 0.3);
  }
  recording_free(&take);
}

TEST(resonance_and_cc_71_raise_q_to_20)
{
  const char* const ways[] = {"cutoff=5500 resonance=1", "cutoff=5500 cc 71 127"};
  for (size_t i = 0; i < COUNT(ways); ++i) {
    assert_near(gain_db(ways[i], 45, 50) - gain_db(ways[i], 45, 1), 20 * log10(20), 0.02);
  }
}

TEST(the_fastest_sweeps_at_full_resonance_stay_below_full_scale)
{
  for (int i = 0; i < 24; ++i) {
    Recording take = score_play(
        i % 2 ? 8000 : 48000, 9000,
        SAW "filter=%d resonance=1 cutoff=%d filter_env=%d filter_attack=0.001 "
            "filter_decay=0.001 filter_sustain=0 on 57 127 @3000 cc 74 127 @5000 cc 74 0",
        1 + i % 3, i < 12 ? 220 : 20000, i / 6 % 2 ? 1 : -1);
    assert_below(measure_peak(take.channels[0], take.frames), 1);
    recording_free(&take);
  }
}

TEST(a_resonance_that_falls_from_the_top_stays_below_full_scale_at_any_rate)
{
  const double rates_hz[] = {8000, 16000, 22050, 32000, 44100};
  for (size_t i = 0; i < 12 * COUNT(rates_hz); ++i) {
    Recording take = score_play(
        rates_hz[i / 12], 6000,
        "hurst=-0.5 noise=1 filter=%zu resonance=1 cutoff=320 filter_env=1 filter_sustain=1 "
        "filter_release=0.001 on %zu 127 @5000 cc 123 0",
        1 + i % 3, 30 + i);
    assert_below(measure_peak(take.channels[0], take.frames), 1);
    recording_free(&take);
  }
}

TEST(an_envelope_that_moves_no_filter_changes_no_bit)
{
  const char* const idle[] = {"filter=0 filter_env=1", "cutoff=900 filter_env=0"};
  for (size_t i = 0; i < COUNT(idle); ++i) {
    Recording slow = score_play(48000, 9000, "%s drift=9 on 60 127 @5000 off 60", idle[i]);
    Recording quick = score_play(48000, 9000,
                                 "%s drift=9 filter_attack=0.0123 filter_decay=0.007 "
                                 "filter_release=0.03 on 60 127 @5000 off 60",
                                 idle[i]);
    assert_same_recording(&slow, &quick);
    recording_free(&slow);
    recording_free(&quick);
  }
}

TEST(at_24_db_the_filter_is_a_butterworth_of_order_4_with_the_same_peak)
{
  for (int k = 2; k <= 32; k *= 2) {
    const double w = tan(FBM_PI * 110 * k / 48000) / tan(FBM_PI * 880 / 48000);
    assert_near(gain_db("filter_slope=1 cutoff=880", 45, k), -10 * log10(1 + pow(w, 8)), 0.02);
    assert_near(gain_db("filter_slope=1 cutoff=880 filter=3", 45, k), -10 * log10(1 + pow(w, -8)),
                0.02);
  }
  assert_near(gain_db("filter_slope=1 cutoff=880 filter=2", 45, 8), 0, 0.02);
  assert_near(gain_db("filter_slope=1 cutoff=3520 filter=2", 45, 2) -
                  gain_db("filter_slope=1 cutoff=3520 filter=2", 45, 1),
              12.04, 0.1);
  assert_near(gain_db("filter_slope=1 cutoff=880 resonance=0.8", 45, 8),
              gain_db("cutoff=880 resonance=0.8", 45, 8), 0.02);
  assert_near(gain_db("filter_slope=1", 45, 99), 0, 0);
}

RUN_TESTS(cmocka_unit_test(each_mode_is_a_butterworth_section),
          cmocka_unit_test(a_low_pass_at_20_khz_is_no_filter),
          cmocka_unit_test(the_envelope_the_key_and_cc_74_move_the_cutoff),
          cmocka_unit_test(the_filters_envelope_has_its_own_times),
          cmocka_unit_test(resonance_and_cc_71_raise_q_to_20),
          cmocka_unit_test(the_fastest_sweeps_at_full_resonance_stay_below_full_scale),
          cmocka_unit_test(a_resonance_that_falls_from_the_top_stays_below_full_scale_at_any_rate),
          cmocka_unit_test(an_envelope_that_moves_no_filter_changes_no_bit),
          cmocka_unit_test(at_24_db_the_filter_is_a_butterworth_of_order_4_with_the_same_peak))
