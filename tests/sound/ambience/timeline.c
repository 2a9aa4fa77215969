// The sound of both plugins is a function of the place on the timeline.
#include "ports/ambience.h"
#include "support/measure.h"
#include "support/presets.h"
#include "support/scenery.h"

/// Fails unless the two play the same, from 20 ms on. Closes both.
static void assert_play_alike(FbmInstance* a, FbmInstance* b, double rate_hz)
{
  const size_t settling = (size_t)(rate_hz / 50);
  const size_t frames = (size_t)(rate_hz / 2);
  Recording first = test_host_record_once(a, (Take){.frames = settling + frames});
  Recording second = test_host_record_once(b, (Take){.frames = settling + frames});
  assert_above(measure_rms_db(first.channels[0], frames), -70);
  for (uint32_t c = 0; c < first.channel_count; ++c) {
    assert_below(
        measure_difference_db(first.channels[c] + settling, second.channels[c] + settling, frames),
        -100);
  }
  recording_free(&first);
  recording_free(&second);
}

static void assert_seek_equals_playing(FbmInstance* played, FbmInstance* sought, double rate_hz,
                                       double seconds)
{
  const size_t frame = (size_t)(seconds * rate_hz);
  test_host_skip(played, frame);
  test_host_skip(sought, 999);
  test_host_transport(sought, (int64_t)frame, 1);
  assert_play_alike(played, sought, rate_hz);
}

TEST(a_seek_equals_playing_up_to_that_frame)
{
  const char* const settings[] = {
      "",
      "density=4 intensity=0.8 speed=7 hurst=-0.6 pitch=-17",
      "density=0.4 speed=0.13 lacunarity=3.3 octaves=6.5 motion=1.7 pitch=11 colour=-2 width=1.5",
  };
  const double rates[] = {8000, 44100, 48000, 192000};
  Dice dice = {1, 0};
  for (size_t i = 0; i < 2 * COUNT(settings) * COUNT(rates); ++i) {
    const double rate_hz = rates[i % COUNT(rates)];
    const char* controls = settings[i % COUNT(settings)];
    const char* id = i % 5 == 4 ? "ambience-surround" : "ambience";
    const SceneryKind kind = i < COUNT(settings) * COUNT(rates) ? SCENERY_BRIGHT : SCENERY_DEEP;
    assert_seek_equals_playing(scenery_open(id, kind, rate_hz, controls),
                               scenery_open(id, kind, rate_hz, controls), rate_hz,
                               roll_ratio(&dice, 0.1, 12));
  }
}

// Real recordings have what a made sound may lack, such as swells and long clusters of events.
TEST(so_it_does_in_every_preset)
{
  const FbmPlugin* plugin = &fbm_ambience_plugin;
  PresetName names[MAX_PRESETS];
  const size_t count = presets_list(plugin, names);
  Dice dice = {2, 0};
  for (size_t i = 0; i < count; ++i) {
    print_message("%s\n", names[i].uri);
    assert_seek_equals_playing(presets_open(plugin, names[i].uri, 48000, 5),
                               presets_open(plugin, names[i].uri, 48000, 5), 48000,
                               roll(&dice, 5, 25));
  }
}

// These have the most events under way at once.
TEST(and_in_the_busiest_presets_at_their_densest)
{
  const char* const uris[] = {FBM_URI_PREFIX "ambience#crickets",
                              FBM_URI_PREFIX "ambience#morning-birds"};
  for (size_t i = 0; i < 2 * COUNT(uris); ++i) {
    FbmInstance* pair[2];
    for (size_t j = 0; j < 2; ++j) {
      pair[j] = presets_open(&fbm_ambience_plugin, uris[i / 2], 48000, 5);
      test_host_set(pair[j], i % 2 ? "density=4 speed=10" : "density=4");
      fbm_instance_restart(pair[j]);
    }
    assert_seek_equals_playing(pair[0], pair[1], 48000, 4.3);
  }
}

TEST(a_seek_forgets_how_the_controls_had_moved)
{
  FbmInstance* played = scenery_open("ambience", SCENERY_BRIGHT, 48000, "");
  FbmInstance* sought =
      scenery_open("ambience", SCENERY_BRIGHT, 48000, "speed=9 pitch=5 density=3");
  test_host_skip(sought, 50000);
  test_host_set(sought, "speed=1 pitch=0 density=1");
  assert_seek_equals_playing(played, sought, 48000, 3.21);
}

TEST(before_zero_and_after_ten_years_it_is_as_loud_and_as_exact)
{
  const int64_t places[] = {-100000, 10 * 365 * 86400LL * 48000};
  Recording opening = test_host_record_once(
      scenery_open("ambience", SCENERY_BRIGHT, 48000, "speed=10"), (Take){.frames = 480000});
  for (size_t i = 0; i < COUNT(places); ++i) {
    FbmInstance* played = scenery_open("ambience", SCENERY_BRIGHT, 48000, "speed=10");
    FbmInstance* sought = scenery_open("ambience", SCENERY_BRIGHT, 48000, "speed=10");
    test_host_transport(played, places[i], 1);
    Recording take = test_host_record(played, (Take){.frames = opening.frames});
    assert_near(measure_rms_db(take.channels[0], take.frames),
                measure_rms_db(opening.channels[0], opening.frames), 1.5);
    test_host_transport(sought, places[i] + (int64_t)take.frames, 1);
    assert_play_alike(played, sought, 48000);
    recording_free(&take);
  }
  recording_free(&opening);
}

RUN_TESTS(cmocka_unit_test(a_seek_equals_playing_up_to_that_frame),
          cmocka_unit_test(so_it_does_in_every_preset),
          cmocka_unit_test(and_in_the_busiest_presets_at_their_densest),
          cmocka_unit_test(a_seek_forgets_how_the_controls_had_moved),
          cmocka_unit_test(before_zero_and_after_ten_years_it_is_as_loud_and_as_exact))
