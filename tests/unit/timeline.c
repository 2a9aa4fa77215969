// When the host's reports make a jump.
#include "core/timeline.h"
#include "support/test.h"

#define NOT_GIVEN ((double)NAN)

/// Reports, and returns where an engine at `frame` goes; -1 for no jump.
static int64_t jump_after(FbmTimeline* timeline, double host_frame, double speed, int64_t frame)
{
  fbm_timeline_report(timeline, &(FbmTransport){.frame = host_frame, .speed = speed});
  return fbm_timeline_take_jump(timeline, true, &frame) ? frame : -1;
}

TEST(only_a_start_or_an_unexpected_frame_is_a_jump)
{
  FbmTimeline timeline = {0};
  assert_int_equal(jump_after(&timeline, 500, 0, 0), -1);
  assert_int_equal(jump_after(&timeline, 500, 1, 500), 500);
  fbm_timeline_advance(&timeline, 64);
  assert_int_equal(jump_after(&timeline, 564, 1, 564), -1);
  assert_int_equal(jump_after(&timeline, 563, 1, 564), -1);
  assert_int_equal(jump_after(&timeline, 559, 1, 564), 559);
  const int64_t far = 1 << 30; // where floats are 128 apart
  assert_int_equal(jump_after(&timeline, (double)far, 1, far + 60), -1);
  assert_int_equal(jump_after(&timeline, (double)far, 1, far + 200), far);
  assert_int_equal(jump_after(&timeline, (double)far + 1, 1, far + 60), far + 1);
}

TEST(what_the_host_leaves_out_is_carried_on)
{
  FbmTimeline timeline = {0};
  assert_int_equal(jump_after(&timeline, 1000, 0.5, 0), -1);
  fbm_timeline_advance(&timeline, 100);
  assert_int_equal(jump_after(&timeline, NOT_GIVEN, 1, 100), 1050);
  assert_int_equal(jump_after(&timeline, 7, NOT_GIVEN, 1050), 7);
  assert_int_equal(jump_after(&timeline, 1e300, HUGE_VAL, 7), -1);
}

RUN_TESTS(cmocka_unit_test(only_a_start_or_an_unexpected_frame_is_a_jump),
          cmocka_unit_test(what_the_host_leaves_out_is_carried_on))
