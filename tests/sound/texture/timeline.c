// The sound is a function of the place on the timeline.
#include "support/measure.h"
#include "support/test_host.h"

enum {
  RATE = 48000,
  FADE = RATE / 50,
  FRAMES = 8000
};

/// Fails unless what the two play from here on is the same, after `settling` frames. Closes both.
static void assert_play_alike(FbmInstance* a, FbmInstance* b, size_t settling)
{
  Recording first = test_host_record_once(a, (Take){.frames = settling + FRAMES});
  Recording second = test_host_record_once(b, (Take){.frames = settling + FRAMES});
  for (uint32_t c = 0; c < 2; ++c) {
    assert_below(
        measure_difference_db(first.channels[c] + settling, second.channels[c] + settling, FRAMES),
        -100);
  }
  recording_free(&first);
  recording_free(&second);
}

static FbmInstance* played_for(size_t frames, double rate_hz, const char* controls)
{
  FbmInstance* texture = test_host_open("texture", rate_hz, "seed=5 %s", controls);
  test_host_skip(texture, frames);
  return texture;
}

TEST(a_seek_equals_playing_up_to_that_frame)
{
  const char* const settings[] = {"", "hurst=-1.1 lacunarity=1.7 frequency=33",
                                  "basis=1 hurst=0.6 width=0.4"};
  const double rates[] = {8000, 44100, 192000};
  for (size_t i = 0; i < COUNT(settings) * COUNT(rates); ++i) {
    const double rate_hz = rates[i % COUNT(rates)];
    const size_t frame = 1234567 + 31 * i;
    FbmInstance* sought = played_for(999, rate_hz, "hurst=1 frequency=500 lacunarity=3");
    test_host_set(sought, "hurst=0 frequency=20 lacunarity=2 %s",
                  settings[i / COUNT(rates)]); // a jump snaps them
    test_host_transport(sought, (int64_t)frame, 1);
    assert_play_alike(played_for(frame, rate_hz, settings[i / COUNT(rates)]), sought,
                      (size_t)(rate_hz / 50));
  }
}

#define ALIVE                                                                                      \
  "warp=0.8 motion_rate=3 swell=0.4 motion_level=0.7 motion_colour=0.6 motion_pan=0.5 grains=0.5 "

TEST(a_seek_finds_the_same_grains_gusts_and_warp)
{
  const char* const settings[] = {
      ALIVE "level_mode=1",
      ALIVE "basis=1 grain_rate=5000 grain_decay=0.2",
      ALIVE "basis=2 grain_rate=5000 grain_decay=200",
      ALIVE "basis=3 focus=0.85 frequency=150 grain_rate=0.5 grain_decay=200",
      ALIVE "basis=4 motion_rate=0.01 width=0.3",
      ALIVE "swell=1 swell_variation=1 pan=0.4",
  };
  const double rates[] = {8000, 44100, 96000};
  for (size_t i = 0; i < COUNT(settings) * COUNT(rates); ++i) {
    const double rate_hz = rates[i % COUNT(rates)];
    const size_t frame = 654321 + 31 * i;
    FbmInstance* sought = played_for(999, rate_hz, settings[i / COUNT(rates)]);
    test_host_transport(sought, (int64_t)frame, 1);
    assert_play_alike(played_for(frame, rate_hz, settings[i / COUNT(rates)]), sought,
                      (size_t)(rate_hz / 50));
  }
}

TEST(after_a_seek_the_filters_agree_once_they_have_rung_out)
{
  const char* const controls = ALIVE "filter=2 resonance=1 motion_cutoff=0.5 lowcut=30 "
                                     "band_low=200 band_high=5000 notch=900";
  FbmInstance* sought = played_for(999, RATE, controls);
  test_host_transport(sought, 123456, 1);
  assert_play_alike(played_for(123456, RATE, controls), sought, RATE / 4);
}

TEST(the_first_frame_needs_no_crossfade_and_may_be_negative)
{
  FbmInstance* early = test_host_open("texture", RATE, "seed=5");
  test_host_transport(early, -5001, 1);
  test_host_skip(early, 5001 + 77);
  FbmInstance* late = test_host_open("texture", RATE, "seed=5");
  test_host_transport(late, 77, 1);
  assert_play_alike(early, late, 0);
}

TEST(a_start_is_a_jump_even_to_the_expected_frame)
{
  FbmInstance* turned = played_for(5000, RATE, "frequency=100");
  test_host_set(turned, "frequency=20");
  test_host_skip(turned, 5000);
  test_host_transport(turned, 10000, 1);
  assert_play_alike(played_for(10000, RATE, ""), turned, FADE);
}

TEST(it_runs_on_when_stopped_at_other_speeds_and_off_the_timeline)
{
  const float speeds[] = {0, 0.5F, -1, 2, 1};
  for (size_t i = 0; i < COUNT(speeds); ++i) {
    FbmInstance* told = played_for(3000, RATE, speeds[i] == 1 ? "timeline=0" : "");
    test_host_transport(told, 900000, speeds[i]);
    assert_play_alike(played_for(3000, RATE, ""), told, 0);
  }
}

TEST(switching_the_timeline_on_joins_it)
{
  FbmInstance* live = played_for(3000, RATE, "timeline=0");
  test_host_transport(live, 50000, 1);
  test_host_skip(live, 1000);
  test_host_set(live, "timeline=1");
  assert_play_alike(played_for(51000, RATE, ""), live, FADE);
}

TEST(turning_controls_other_than_rates_leaves_no_trace)
{
  FbmInstance* turned =
      played_for(7000, RATE, "hurst=1 octaves=2 width=0 level=-50 seed=9 enabled=0");
  test_host_set(turned, "hurst=0 octaves=16 width=1 level=-20 seed=5 enabled=1");
  assert_play_alike(played_for(7000, RATE, ""), turned, 2 * FADE);
}

TEST(nor_does_turning_the_seed_or_the_depths_of_a_living_sound)
{
  FbmInstance* turned = played_for(70000, RATE,
                                   ALIVE "seed=9 grains=0 swell=1 motion_level=0 motion_pan=0 "
                                         "level_mode=1 filter=1 lowcut=100 grain_frequency=99 "
                                         "band_low=300 notch=900 follow=1 pan=1 swell_variation=1");
  test_host_set(turned, ALIVE "seed=5 level_mode=0 filter=0 lowcut=0 grain_frequency=1500 "
                              "band_low=0 notch=0 follow=0 pan=0 swell_variation=0");
  assert_play_alike(played_for(70000, RATE, ALIVE), turned, RATE / 4);
}

// If positions were frame times rate, this nudge would scrub through 14 cells of the layer.
TEST(turning_the_frequency_an_hour_in_does_not_scrub)
{
  Recording takes[2];
  for (size_t i = 0; i < 2; ++i) {
    FbmInstance* texture = test_host_open("texture", RATE, "seed=5 octaves=1");
    test_host_transport(texture, 3600 * RATE, 1);
    test_host_skip(texture, 1000);
    test_host_set(texture, "frequency=%g", i ? 20.002 : 20.0);
    takes[i] = test_host_record_once(texture, (Take){.frames = FRAMES});
  }
  assert_between(measure_difference_db(takes[0].channels[0], takes[1].channels[0], FRAMES), -100,
                 -50);
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

RUN_TESTS(cmocka_unit_test(a_seek_equals_playing_up_to_that_frame),
          cmocka_unit_test(a_seek_finds_the_same_grains_gusts_and_warp),
          cmocka_unit_test(after_a_seek_the_filters_agree_once_they_have_rung_out),
          cmocka_unit_test(the_first_frame_needs_no_crossfade_and_may_be_negative),
          cmocka_unit_test(a_start_is_a_jump_even_to_the_expected_frame),
          cmocka_unit_test(it_runs_on_when_stopped_at_other_speeds_and_off_the_timeline),
          cmocka_unit_test(switching_the_timeline_on_joins_it),
          cmocka_unit_test(turning_controls_other_than_rates_leaves_no_trace),
          cmocka_unit_test(nor_does_turning_the_seed_or_the_depths_of_a_living_sound),
          cmocka_unit_test(turning_the_frequency_an_hour_in_does_not_scrub))
