// No control, seek or new model puts a click in the sound. The model has nothing in the treble, so
// a click stands alone there.
#include "host/state.h"
#include "support/measure.h"
#include "support/scenery.h"

enum {
  RATE = SCENERY_RATE_HZ,
  FRAMES = 2 * RATE,
  HOST_BLOCK = 1024,
};

// Against the sound's peak. A step of a ten-thousandth of that would be above this.
#define NO_CLICK_DB (-85.0)

typedef struct {
  const char* symbol;
  double from;
  double to;
} Range;

static void sweep_there_and_back(FbmInstance* ambience, size_t frame, const void* data)
{
  const Range* range = data;
  const double t = 1.0 - fabs(1.0 - 2.0 * (double)frame / FRAMES);
  test_host_set(ambience, "%s=%.9g", range->symbol, range->from + (range->to - range->from) * t);
}

static void leap(FbmInstance* ambience, size_t frame, const void* data)
{
  const Range* range = data;
  test_host_set(ambience, "%s=%g", range->symbol, frame / 7000 % 2 ? range->to : range->from);
}

static double click_db(const char* id, const char* controls, TestHostScript script, size_t period,
                       const Range* range)
{
  Recording take = test_host_record_once(
      scenery_open(id, SCENERY_DEEP, RATE, controls),
      (Take){.frames = FRAMES, .script = script, .script_period = period, .script_data = range});
  double click = -HUGE_VAL;
  double peak = 0.0;
  for (uint32_t c = 0; c < take.channel_count; ++c) {
    click = fmax(click, measure_click_db(take.channels[c], FRAMES));
    peak = fmax(peak, measure_peak(take.channels[c], FRAMES));
  }
  recording_free(&take);
  click -= 20.0 * log10(peak);
  print_message("%s %s: %.1f dB\n", range ? range->symbol : "", controls, click);
  return click;
}

TEST(every_control_may_be_swept_or_leap_over_its_range)
{
  const Range ranges[] = {
      {"hurst", -1, 1},     {"lacunarity", 1, 8}, {"octaves", 1, 12},  {"gain", -60, 24},
      {"intensity", -1, 1}, {"motion", 0, 2},     {"speed", 0.1, 10},  {"density", 0, 4},
      {"bed", -60, 12},     {"events", -60, 12},  {"tones", -60, 12},  {"colour", -6, 1},
      {"pitch", -24, 12},   {"width", 0, 2},      {"lowcut", 0, 1000},
  };
  for (size_t i = 0; i < COUNT(ranges); ++i) {
    assert_below(click_db("ambience", "", sweep_there_and_back, HOST_BLOCK, &ranges[i]),
                 NO_CLICK_DB);
    assert_below(click_db("ambience", "", leap, 7000, &ranges[i]), NO_CLICK_DB);
  }
}

// Pitch and colour would lift the sound itself into the treble, so the other holds it down.
TEST(so_may_the_tops_of_pitch_and_colour)
{
  assert_below(click_db("ambience", "colour=-6", leap, 7000, &(Range){"pitch", 0, 24}),
               NO_CLICK_DB);
  assert_below(click_db("ambience", "pitch=-24", leap, 7000, &(Range){"colour", -6, 6}),
               NO_CLICK_DB);
}

TEST(switches_make_no_click)
{
  const Range switches[] = {{"seed", 3, 4}, {"enabled", 1, 0}, {"play", 0, 1}};
  for (size_t i = 0; i < COUNT(switches); ++i) {
    assert_below(click_db("ambience", "", leap, 7000, &switches[i]), NO_CLICK_DB);
  }
  const Range layouts[] = {{"layout", 0, 2}, {"layout", 3, 1}, {"width", 0, 1}};
  for (size_t i = 0; i < COUNT(layouts); ++i) {
    assert_below(click_db("ambience-surround", "", leap, 7000, &layouts[i]), NO_CLICK_DB);
  }
}

static void seek_about(FbmInstance* ambience, size_t frame, const void* data)
{
  (void)data;
  test_host_transport(ambience, (int64_t)(fbm_random_bits(1, frame) % 100000000), 1);
}

TEST(nor_do_seeks_even_when_their_fades_overlap)
{
  assert_below(click_db("ambience", "", seek_about, 5003, NULL), NO_CLICK_DB);
  assert_below(click_db("ambience", "", seek_about, 301, NULL), NO_CLICK_DB);
}

static void load_model_and_move_on(FbmInstance* ambience, size_t frame, const void* data)
{
  (void)data;
  const ModelBytes* model = scenery_model(SCENERY_DEEP);
  assert_true(fbm_instance_restore_bytes(ambience, FBM_STATE_MODEL, model->bytes, model->size));
  test_host_set(ambience, "seed=%zu", frame + 1); // so that the new sound differs
}

TEST(nor_does_a_new_model)
{
  assert_below(click_db("ambience", "", load_model_and_move_on, 5003, NULL), NO_CLICK_DB);
}

RUN_TESTS(cmocka_unit_test(every_control_may_be_swept_or_leap_over_its_range),
          cmocka_unit_test(so_may_the_tops_of_pitch_and_colour),
          cmocka_unit_test(switches_make_no_click),
          cmocka_unit_test(nor_do_seeks_even_when_their_fades_overlap),
          cmocka_unit_test(nor_does_a_new_model))
