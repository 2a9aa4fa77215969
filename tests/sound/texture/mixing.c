// Width, pan, the dry input, `play` and bypass.
#include "support/measure.h"
#include "support/test_host.h"

enum {
  RATE = 48000,
  FADE = RATE / 50
};

TEST(correlation_is_one_minus_width_at_an_even_level)
{
  const double widths[] = {0, 0.1, 0.5, 0.83, 1};
  for (size_t i = 0; i < COUNT(widths); ++i) {
    Recording take = test_host_record_once(
        test_host_open("texture", RATE, "seed=1 frequency=200 width=%g", widths[i]),
        (Take){.frames = 30 * RATE});
    assert_near(measure_correlation(take.channels[0], take.channels[1], take.frames),
                1.0 - widths[i], 0.01);
    assert_near(measure_rms_db(take.channels[1], take.frames),
                measure_rms_db(take.channels[0], take.frames), 0.1);
    recording_free(&take);
  }
}

TEST(pan_moves_the_sound_at_constant_power_and_leaves_the_input)
{
  const double pans[] = {-1, -0.5, 0.1, 0.8, 1};
  const Take take = {.frames = RATE, .input = test_host_noise};
  Recording centred = test_host_record_once(test_host_open("texture", RATE, "seed=1 dry=0"), take);
  for (size_t i = 0; i < COUNT(pans); ++i) {
    Recording panned =
        test_host_record_once(test_host_open("texture", RATE, "seed=1 pan=%g", pans[i]), take);
    const double angle = (pans[i] + 1.0) * FBM_PI / 4.0;
    const double gains[2] = {M_SQRT2 * cos(angle), M_SQRT2 * sin(angle)};
    for (size_t n = 0; n < 2 * RATE; ++n) {
      assert_near(panned.channels[n % 2][n / 2] - test_host_noise(n % 2, n / 2),
                  gains[n % 2] * (double)centred.channels[n % 2][n / 2], 2e-7);
    }
    recording_free(&panned);
  }
  recording_free(&centred);
}

TEST(band_limits_that_cross_or_leave_nothing_give_silence)
{
  const char* const limits[] = {"band_low=2000 band_high=500", "band_low=700 band_high=700",
                                "band_low=4000"};
  for (size_t i = 0; i < COUNT(limits); ++i) {
    Recording take = test_host_record_once(test_host_open("texture", 8000, "%s", limits[i]),
                                           (Take){.frames = 8000});
    assert_near(measure_peak(take.channels[0], take.frames), 0, 0);
    assert_near(measure_peak(take.channels[1], take.frames), 0, 0);
    recording_free(&take);
  }
}

static float bursts(uint32_t channel, size_t frame)
{
  return frame / 5000 % 3 ? 0.0F : 0.2F * test_host_noise(channel, frame);
}

TEST(following_gives_the_same_bits_at_any_block_size)
{
  const uint32_t blocks[] = {4096, 1, 77, TEST_HOST_RANDOM_BLOCKS};
  Recording takes[COUNT(blocks)];
  for (size_t i = 0; i < COUNT(blocks); ++i) {
    takes[i] = test_host_record_once(
        test_host_open("texture", 44100, "seed=1 dry=0 follow=1 follow_release=30"),
        (Take){.frames = RATE, .block_frames = blocks[i], .input = bursts});
    assert_same_recording(&takes[0], &takes[i]);
  }
  assert_above(measure_peak(takes[0].channels[0], RATE), 0.01);
  for (size_t i = 0; i < COUNT(blocks); ++i) {
    recording_free(&takes[i]);
  }
}

TEST(the_controls_of_a_part_that_is_off_change_no_bit)
{
  const Take take = {.frames = RATE};
  Recording plain = test_host_record_once(test_host_open("texture", RATE, "seed=1"), take);
  Recording turned = test_host_record_once(
      test_host_open(
          "texture", RATE,
          "seed=1 focus=1 grain_rate=999 grain_frequency=99 grain_decay=99 motion_rate=9 "
          "motion_hurst=0 swell=1 motion_cutoff=1 cutoff=99 resonance=1 filter_mix=0.5 "
          "swell_variation=1 notch_width=2 follow_release=10"),
      take);
  assert_same_recording(&plain, &turned);
  recording_free(&plain);
  recording_free(&turned);
}

TEST(the_input_is_added_at_the_dry_gain)
{
  const float gains[] = {0, 0.3F, 1};
  Recording alone =
      test_host_record_once(test_host_open("texture", RATE, "seed=1"), (Take){.frames = RATE});
  for (size_t i = 0; i < COUNT(gains); ++i) {
    Recording mixed =
        test_host_record_once(test_host_open("texture", RATE, "seed=1 dry=%g", (double)gains[i]),
                              (Take){.frames = RATE, .input = test_host_noise});
    for (size_t n = 0; n < 2 * RATE; ++n) {
      assert_near(mixed.channels[n % 2][n / 2] - alone.channels[n % 2][n / 2],
                  gains[i] * test_host_noise(n % 2, n / 2), 1e-7);
    }
    recording_free(&mixed);
  }
  recording_free(&alone);
}

TEST(bypass_passes_the_input_whole_within_20_ms)
{
  FbmInstance* texture = test_host_open("texture", RATE, "dry=0.2");
  test_host_skip(texture, 1001);
  test_host_set(texture, "enabled=0");
  Recording take = test_host_record_once(texture, (Take){.frames = RATE, .input = test_host_noise});
  for (size_t n = FADE; n < RATE; ++n) {
    assert_near(take.channels[0][n], test_host_noise(0, n), 0);
    assert_near(take.channels[1][n], test_host_noise(1, n), 0);
  }
  recording_free(&take);
}

static double level_after_fade_db(FbmInstance* texture)
{
  test_host_skip(texture, FADE);
  Recording take = test_host_record(texture, (Take){.frames = RATE});
  const double level_db = measure_rms_db(take.channels[0], take.frames);
  recording_free(&take);
  return level_db;
}

TEST(rolling_is_silent_while_the_transport_stands)
{
  FbmInstance* texture = test_host_open("texture", RATE, "seed=1 play=1");
  assert_below(level_after_fade_db(texture), -HUGE_VAL);
  test_host_transport(texture, 0, 1);
  assert_near(level_after_fade_db(texture), -20, 1);
  test_host_transport(texture, 100, 0.5F);
  assert_near(level_after_fade_db(texture), -20, 1);
  test_host_transport(texture, 100, 0);
  assert_below(level_after_fade_db(texture), -HUGE_VAL);
  test_host_set(texture, "play=0");
  assert_near(level_after_fade_db(texture), -20, 1);
  test_host_close(texture);
}

RUN_TESTS(cmocka_unit_test(correlation_is_one_minus_width_at_an_even_level),
          cmocka_unit_test(pan_moves_the_sound_at_constant_power_and_leaves_the_input),
          cmocka_unit_test(band_limits_that_cross_or_leave_nothing_give_silence),
          cmocka_unit_test(following_gives_the_same_bits_at_any_block_size),
          cmocka_unit_test(the_controls_of_a_part_that_is_off_change_no_bit),
          cmocka_unit_test(the_input_is_added_at_the_dry_gain),
          cmocka_unit_test(bypass_passes_the_input_whole_within_20_ms),
          cmocka_unit_test(rolling_is_silent_while_the_transport_stands))
