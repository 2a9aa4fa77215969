// A note starts on its frame, and its envelope's parts last exactly their times.
#include "support/measure.h"
#include "support/score.h"

static size_t first_sound(const Recording* take)
{
  size_t n = 0;
  while (n < take->frames && take->channels[0][n] == 0.0F) {
    ++n;
  }
  return n;
}

TEST(a_note_starts_on_its_frame_and_is_silent_after_its_release)
{
  for (size_t frame = 0; frame < 1300; frame += frame % 128 == 127 ? 1 : 127) {
    Recording take =
        score_play(48000, 4000, "release=0.01 @%zu on 60 127 @%zu off 60", frame, frame + 1111);
    assert_int_equal(first_sound(&take), frame);
    const size_t end = frame + 1111 + 480;
    assert_true(take.channels[0][end - 2] != 0.0F);
    assert_near(measure_peak(take.channels[0] + end, take.frames - end), 0, 0);
    recording_free(&take);
  }
}

typedef struct {
  double attack; // in frames
  double decay;
  double sustain;
  double release;
  double held;
} Shape;

static double level_at(const Shape* shape, double t)
{
  const double held = fmin(t, shape->held);
  const double decayed = pow(fmax(1 - (held - shape->attack) / shape->decay, 0), 4);
  const double level =
      held < shape->attack ? held / shape->attack : shape->sustain + (1 - shape->sustain) * decayed;
  return level * pow(fmax(1 - (t - held) / shape->release, 0), 4);
}

// The island's fundamental alone is a circle, so its radius is the envelope at every frame.
TEST(the_envelope_has_its_shape_at_any_times)
{
  Dice dice = {1, 0};
  for (uint32_t i = 0; i < 40; ++i) {
    Shape shape = {.sustain = fmax(roll(&dice, -0.2, 1), 0)};
    shape.attack = rint(roll_ratio(&dice, 48, 10000));
    shape.decay = rint(roll_ratio(&dice, 200, 10000));
    shape.release = rint(roll_ratio(&dice, 200, 10000));
    shape.held = rint(roll_ratio(&dice, 20, 20000));
    Recording take = score_play(48000, 31000,
                                "shape=3 level=-3.0103 attack=%g decay=%g sustain=%g release=%g "
                                "on 127 127 @%g off 127",
                                shape.attack / 48000, shape.decay / 48000, shape.sustain,
                                shape.release / 48000, shape.held);
    for (size_t n = 0; n < take.frames; ++n) {
      assert_near(hypotf(take.channels[0][n], take.channels[1][n]), level_at(&shape, (double)n + 1),
                  0.01);
    }
    recording_free(&take);
  }
}

TEST(a_time_that_is_turned_under_a_note_takes_effect)
{
  Recording take = score_play(48000, 12000, "release=30 on 60 127 @2000 off 60 @5000 release=0.01");
  assert_above(measure_rms_db(take.channels[0] + 4000, 1000), -23);
  assert_near(measure_peak(take.channels[0] + 8000, 4000), 0, 0);
  recording_free(&take);
}

RUN_TESTS(cmocka_unit_test(a_note_starts_on_its_frame_and_is_silent_after_its_release),
          cmocka_unit_test(the_envelope_has_its_shape_at_any_times),
          cmocka_unit_test(a_time_that_is_turned_under_a_note_takes_effect))
