// What the Ambience does with its input and the transport.
#include "support/measure.h"
#include "support/test_host.h"

enum {
  RATE = 48000,
  FADE = RATE / 20,
};

static Recording record(const char* controls, float (*input)(uint32_t channel, size_t frame))
{
  return test_host_record_once(test_host_open("ambience", RATE, "seed=5 %s", controls),
                               (Take){.frames = RATE, .input = input});
}

TEST(dry_is_the_gain_at_which_the_input_is_added)
{
  Recording alone = record("", NULL);
  Recording mixed = record("dry=0.3", test_host_noise);
  for (uint32_t c = 0; c < 2; ++c) {
    for (size_t n = 0; n < RATE; ++n) {
      assert_near(mixed.channels[c][n], alone.channels[c][n] + 0.3F * test_host_noise(c, n), 1e-6);
    }
  }
  recording_free(&alone);
  recording_free(&mixed);
}

TEST(bypassed_it_passes_the_input_alone_whatever_dry_is)
{
  Recording take = record("enabled=0 dry=0", test_host_noise);
  for (size_t n = 0; n < RATE; ++n) {
    assert_near(take.channels[1][n], test_host_noise(1, n), 0);
  }
  recording_free(&take);
}

static float sine_at_minus_32_db(uint32_t channel, size_t frame)
{
  return (float)(M_SQRT2 * pow(10.0, -32.0 / 20.0) * sin(0.13 * (double)frame + channel));
}

static double late_level_db(const char* controls, float (*input)(uint32_t channel, size_t frame))
{
  Recording take = record(controls, input);
  const double level_db = measure_rms_db(take.channels[0] + RATE / 2, RATE / 2);
  recording_free(&take);
  return level_db;
}

TEST(it_follows_or_ducks_under_the_input)
{
  const double alone_db = late_level_db("", NULL);
  assert_near(late_level_db("dry=0 follow=1", sine_at_minus_32_db), alone_db - 12, 0.5);
  assert_near(late_level_db("dry=0 follow=-1", test_host_noise), alone_db - 30, 0.5);
  assert_below(late_level_db("follow=1", NULL), -200);
}

TEST(set_to_rolling_it_sounds_only_while_the_transport_rolls)
{
  Recording always = record("", NULL);
  FbmInstance* ambience = test_host_open("ambience", RATE, "seed=5 play=1");
  test_host_transport(ambience, 0, 0);
  Recording before = test_host_record(ambience, (Take){.frames = RATE});
  test_host_transport(ambience, 0, 1);
  Recording rolling = test_host_record(ambience, (Take){.frames = RATE});
  test_host_transport(ambience, RATE, 0);
  Recording after = test_host_record_once(ambience, (Take){.frames = RATE});
  assert_near(measure_peak(before.channels[0], RATE), 0, 0);
  assert_below(
      measure_difference_db(always.channels[0] + FADE, rolling.channels[0] + FADE, RATE - FADE),
      -100);
  assert_near(measure_peak(after.channels[0] + FADE, RATE - FADE), 0, 0);
  recording_free(&always);
  recording_free(&before);
  recording_free(&rolling);
  recording_free(&after);
}

RUN_TESTS(cmocka_unit_test(dry_is_the_gain_at_which_the_input_is_added),
          cmocka_unit_test(bypassed_it_passes_the_input_alone_whatever_dry_is),
          cmocka_unit_test(it_follows_or_ducks_under_the_input),
          cmocka_unit_test(set_to_rolling_it_sounds_only_while_the_transport_rolls))
