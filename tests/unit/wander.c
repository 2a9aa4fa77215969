// The slow fBm that moves other things.
#include "dsp/motion/wander.h"
#include "support/measure.h"
#include "support/test.h"

enum {
  TICKS = 400000
};

static void move(FbmWander* wander, double cells_per_frame, int64_t frames)
{
  wander->position =
      fbm_position_add(wander->position, fbm_position_travel(fbm_stride(cells_per_frame), frames));
}

TEST(it_is_smooth_has_unit_variance_and_can_be_sought)
{
  const double cells_per_frame = 0.01 / FBM_TICK_FRAMES;
  const double hursts[] = {0, 0.8, 1.5};
  float* values = non_null(malloc(TICKS * sizeof(float)));
  for (size_t h = 0; h < COUNT(hursts); ++h) {
    FbmWander played;
    fbm_wander_init(&played, 1, 2, 4);
    FbmWander sought = played;
    for (size_t n = 0; n < TICKS; ++n) {
      values[n] = (float)fbm_wander_value(&played, hursts[h]);
      move(&played, cells_per_frame, FBM_TICK_FRAMES);
    }
    assert_near(measure_rms_db(values, TICKS), 0, 0.4);
    assert_below(measure_click_db(values, TICKS), -50);
    move(&sought, cells_per_frame, (int64_t)TICKS * FBM_TICK_FRAMES);
    assert_near(fbm_wander_value(&sought, hursts[h]), fbm_wander_value(&played, hursts[h]), 0);
  }
  free(values);
}

RUN_TESTS(cmocka_unit_test(it_is_smooth_has_unit_variance_and_can_be_sought))
