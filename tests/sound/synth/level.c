// One note at full velocity and envelope has the RMS that `level` names.
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"

enum {
  ATTACK = 480
};

static double worst_error_db(const Recording* take, size_t first, size_t frames, double level_db)
{
  return fmax(fabs(measure_rms_db(take->channels[0] + first, frames) - level_db),
              fabs(measure_rms_db(take->channels[1] + first, frames) - level_db));
}

TEST(whatever_the_wave_and_the_pitch)
{
  const double rates[] = {44100, 48000, 96000};
  Dice dice = {1, 0};
  double worst = 0.0;
  for (size_t r = 0; r < COUNT(rates); ++r) {
    FbmInstance* synth = test_host_open("synth", rates[r], "sustain=1 detune=0");
    for (uint32_t i = 0; i < 300; ++i) {
      const uint32_t note = roll_below(&dice, 128);
      const double level_db = roll(&dice, -80, 0);
      const double period = rates[r] / score_hz(note);
      const size_t frames = (size_t)(period * ceil(2000 / period));
      test_host_set(synth, "seed=%u shape=%u law=%u layers=%u", i + 1, i % 4, i / 4 % 2,
                    i % 3 ? 1 : 2 + i / 3 % 3);
      test_host_set(synth, "hurst=%g level=%g", roll(&dice, -0.5, 2), level_db);
      test_host_set(synth, "lacunarity=%g", roll_ratio(&dice, 1, 8));
      test_host_set(synth, "octaves=%g", roll_ratio(&dice, 1, 32));
      test_host_set(synth, "roughness=%g", roll(&dice, -0.3, 2));
      test_host_set(synth, "bias=%g", roll(&dice, -1.2, 1.2));
      test_host_set(synth, "radius=%g", roll(&dice, 0.01, 0.5));
      test_host_set(synth, "width=%g", roll(&dice, 0, 1));
      fbm_instance_restart(synth);
      Recording take = score_play_on(synth, ATTACK + frames, 4096, "on %u 127", note);
      const double error = worst_error_db(&take, ATTACK, frames, level_db);
      worst = fmax(worst, error);
      assert_below(fabs(measure_mean(take.channels[0] + ATTACK, frames)),
                   0.01 * fbm_db_to_gain(level_db));
      recording_free(&take);
    }
    test_host_close(synth);
  }
  print_message("figure: the level is within %.2f dB\n", worst);
  assert_below(worst, 1);
}

TEST(detuned_layers_and_noise_keep_it_on_average)
{
  const char* const sounds[] = {
      "layers=2 detune=7 width=0",
      "layers=3 roughness=0 width=1",
      "layers=4 detune=30 shape=3",
      "noise=1 hurst=-0.5",
      "noise=1 hurst=2",
      "noise=0.5 layers=2 shape=2",
  };
  for (size_t i = 0; i < 2 * COUNT(sounds); ++i) {
    Recording take =
        score_play(48000, 192000, "sustain=1 %s on %d 127", sounds[i / 2], i % 2 ? 57 : 96);
    assert_below(worst_error_db(&take, 0, take.frames, -20), 1);
    recording_free(&take);
  }
  Recording fast = score_play(384000, 192000, "sustain=1 noise=1 hurst=-0.5 octaves=16 on 60 127");
  assert_between(measure_rms_db(fast.channels[0], fast.frames), -21, -17);
  recording_free(&fast);
}

TEST(it_holds_from_moment_to_moment_while_the_waves_change)
{
  const char* const changes[] = {
      "evolve=0.9",       "evolve=10 hurst=0",
      "evolve=3 shape=1", "evolve=1 shape=2",
      "evolve=7 shape=3", "@9000 seed=2 @20000 shape=3 @30000 shape=2 @40000 hurst=-0.5",
  };
  for (size_t i = 0; i < COUNT(changes); ++i) {
    Recording take = score_play(44000, 88000, "sustain=1 on 69 127 %s", changes[i]);
    for (size_t n = ATTACK; n + 400 <= take.frames; n += 400) {
      assert_below(worst_error_db(&take, n, 400, -20), 1);
    }
    recording_free(&take);
  }
}

TEST(width_spreads_layers_and_leaves_one_alone)
{
  Recording plain = score_play(48000, 9600, "detune=0 width=0 on 60 127");
  Recording spread = score_play(48000, 9600, "detune=50 width=1 on 60 127");
  assert_same_recording(&plain, &spread);
  assert_memory_equal(spread.channels[0], spread.channels[1], 9600 * sizeof(float));
  recording_free(&plain);
  recording_free(&spread);
  for (int halves = 0; halves <= 2; ++halves) {
    const double w = 0.5 * halves;
    Recording take = score_play(48000, 96000, "sustain=1 layers=2 width=%g on 81 127", w);
    const double shared = (1 + 0.64) * sqrt(1 - w * w);
    const double powers = (1 + w + 0.64 * (1 - w)) * (1 - w + 0.64 * (1 + w));
    assert_near(measure_correlation(take.channels[0], take.channels[1], take.frames),
                shared / sqrt(powers), 0.02);
    recording_free(&take);
  }
}

TEST(velocity_is_a_square_law_as_far_as_its_control_says)
{
  for (int halves = 0; halves <= 2; ++halves) {
    Recording take = score_play(44000, 4880, "sustain=1 velocity=%g on 69 32", 0.5 * halves);
    assert_below(worst_error_db(&take, ATTACK, 4400, -20 + 20 * halves * log10(32.0 / 127)), 0.01);
    recording_free(&take);
  }
}

TEST(sub_is_a_sine_an_octave_down_that_takes_its_share_of_the_power)
{
  for (int quarters = 1; quarters <= 4; ++quarters) {
    Recording take = score_play(44000, 88480, "sustain=1 noise=%g sub=%g on 69 127",
                                quarters % 2 * 0.01, 0.25 * quarters);
    assert_below(worst_error_db(&take, ATTACK, 88000, -20), 0.1);
    assert_near(tone_db(take.channels[1] + ATTACK, 88000, 44000, 220),
                -20 + 10 * log10(0.25 * quarters), 0.05);
    recording_free(&take);
  }
}

// On a sine, the curve x / sqrt(1 + (3.5 x)^2) gives a third harmonic 11.3 dB under the first.
TEST(drive_adds_harmonics_at_a_steady_level_and_no_offset)
{
  const char* const waves[] = {"shape=1 roughness=0", "roughness=0", "hurst=0",
                               "hurst=1 bias=1",      "noise=1",     "layers=4 detune=30"};
  double worst = 0.0;
  for (size_t i = 0; i < 4 * COUNT(waves); ++i) {
    Recording take = score_play(44000, 52000, "sustain=1 %s drive=%g on 57 127", waves[i / 4],
                                0.01 + 0.33 * (double)(i % 4));
    const float* x = take.channels[0] + 8000;
    worst = fmax(worst, worst_error_db(&take, 8000, 44000, -20));
    assert_near(measure_mean(x, 44000), 0, 1e-3);
    if (i == 3) {
      assert_near(tone_db(x, 44000, 44000, 660) - tone_db(x, 44000, 44000, 220), -11.3, 0.1);
    }
    recording_free(&take);
  }
  print_message("figure: drive keeps the level within %.2f dB\n", worst);
  assert_below(worst, 1.5);
}

RUN_TESTS(cmocka_unit_test(whatever_the_wave_and_the_pitch),
          cmocka_unit_test(detuned_layers_and_noise_keep_it_on_average),
          cmocka_unit_test(it_holds_from_moment_to_moment_while_the_waves_change),
          cmocka_unit_test(width_spreads_layers_and_leaves_one_alone),
          cmocka_unit_test(velocity_is_a_square_law_as_far_as_its_control_says),
          cmocka_unit_test(sub_is_a_sine_an_octave_down_that_takes_its_share_of_the_power),
          cmocka_unit_test(drive_adds_harmonics_at_a_steady_level_and_no_offset))
