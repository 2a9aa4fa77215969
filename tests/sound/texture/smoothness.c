// No control puts a click or a step in the sound.
#include "support/measure.h"
#include "support/test_host.h"

enum {
  RATE = 48000,
  HOST_BLOCK = 1024
};

// Layers up to 160 Hz leave the treble empty, so that a click stands alone there.
#define DEEP "seed=3 octaves=3"
#define NO_CLICK_DB (-85.0) // 65 dB below the sound

typedef struct {
  const char* symbol;
  double from;
  double to;
  bool by_ratio;
} Sweep;

static void sweep_there_and_back(FbmInstance* texture, size_t frame, const void* data)
{
  const Sweep* sweep = data;
  const double t = 1.0 - fabs(1.0 - (double)frame / RATE);
  test_host_set(texture, "%s=%.9g", sweep->symbol,
                sweep->by_ratio ? sweep->from * pow(sweep->to / sweep->from, t)
                                : sweep->from + (sweep->to - sweep->from) * t);
}

static void switch_over(FbmInstance* texture, size_t frame, const void* data)
{
  const Sweep* ends = data;
  test_host_set(texture, "%s=%g", ends->symbol, frame / 1000 % 2 ? ends->to : ends->from);
}

static Recording record(const char* controls, TestHostScript script, size_t period,
                        const Sweep* sweep)
{
  return test_host_record_once(
      test_host_open("texture", RATE, "%s", controls),
      (Take){.frames = 2 * RATE, .script = script, .script_period = period, .script_data = sweep});
}

TEST(sweeps_over_the_whole_range_have_no_step)
{
  const Sweep sweeps[] = {{"hurst", -1.5, 2, false},
                          {"lacunarity", 1, 8, true},
                          {"octaves", 1, 32, true},
                          {"frequency", 1, 10000, true}};
  const char* const settings[] = {"seed=3",
                                  "seed=3 hurst=1.5",
                                  "seed=3 octaves=2",
                                  "seed=3 basis=1 hurst=1",
                                  "seed=3 basis=2 hurst=1",
                                  "seed=3 basis=3 hurst=1",
                                  "seed=3 basis=4 hurst=1"};
  for (size_t i = 0; i < COUNT(sweeps) * COUNT(settings); ++i) {
    Recording take = record(settings[i / COUNT(sweeps)], sweep_there_and_back, HOST_BLOCK,
                            &sweeps[i % COUNT(sweeps)]);
    assert_below(measure_worst_step(take.channels[0], take.frames), MEASURE_NO_STEP);
    assert_below(measure_peak(take.channels[0], take.frames), 0.6);
    recording_free(&take);
  }
}

TEST(sweeps_in_the_bass_leave_the_treble_empty)
{
  const Sweep sweeps[] = {{"hurst", -1.5, 2, false},  {"lacunarity", 1, 4, true},
                          {"octaves", 1, 5, true},    {"frequency", 1, 100, true},
                          {"level", -80, -20, false}, {"width", 0, 1, false}};
  for (size_t i = 0; i < COUNT(sweeps); ++i) {
    Recording take = record(DEEP, sweep_there_and_back, HOST_BLOCK, &sweeps[i]);
    print_message("%s: %.1f dBFS\n", sweeps[i].symbol,
                  measure_click_db(take.channels[1], take.frames));
    assert_below(measure_click_db(take.channels[1], take.frames), NO_CLICK_DB);
    recording_free(&take);
  }
}

TEST(switches_and_leaps_make_no_click)
{
  const Sweep switches[] = {{"seed", 3, 4, false}, {"enabled", 1, 0, false}, {"play", 0, 1, false}};
  for (size_t i = 0; i < COUNT(switches); ++i) {
    Recording take = record(DEEP, switch_over, 1000, &switches[i]);
    assert_below(measure_click_db(take.channels[0], take.frames), NO_CLICK_DB);
    recording_free(&take);
  }
  const Sweep leaps[] = {{"basis", 0, 1, false},         {"basis", 2, 3, false},
                         {"basis", 4, 0, false},         {"hurst", -1.5, 2, false},
                         {"frequency", 1, 10000, false}, {"lacunarity", 1, 8, false},
                         {"level", -80, 0, false}};
  for (size_t i = 0; i < COUNT(leaps); ++i) {
    Recording take = record(DEEP, switch_over, 3000, &leaps[i]);
    assert_below(measure_worst_step(take.channels[0], take.frames), MEASURE_NO_STEP);
    recording_free(&take);
  }
}

#define MOVING " motion_rate=2 motion_level=0.3 motion_cutoff=0.3 motion_colour=0.3 warp=0.5"

// A glide across a whole range in 30 ms has corners, as has the start of a grain. A step of a
// hundredth of the sound's RMS would be above this.
#define CORNER_DB (-60.0)

static void assert_no_click(const char* controls, Sweep sweep, double swept_db)
{
  Recording takes[] = {record(controls, sweep_there_and_back, HOST_BLOCK, &sweep),
                       record(controls, switch_over, 3000, &sweep)};
  for (size_t i = 0; i < COUNT(takes); ++i) {
    const double click_db = measure_click_db(takes[i].channels[1], takes[i].frames);
    print_message("%s %s: %.1f dBFS\n", sweep.symbol, i ? "leaping" : "swept", click_db);
    assert_below(click_db, i ? CORNER_DB : swept_db);
    recording_free(&takes[i]);
  }
}

TEST(the_motion_and_the_filters_may_be_swept_or_leap_with_no_click)
{
  const Sweep sweeps[] = {
      {"warp", 0, 1, false},           {"motion_rate", 0.01, 20, true},
      {"motion_hurst", 0, 1.5, false}, {"motion_level", 0, 1, false},
      {"motion_colour", 0, 1, false},  {"motion_cutoff", 0, 1, false},
      {"motion_pan", 0, 1, false},     {"swell", 0, 1, false},
      {"filter", 0, 3, false},         {"cutoff", 20, 20000, true},
      {"resonance", 0, 1, false},      {"filter_mix", 0, 1, false},
      {"lowcut", 0, 1000, false},      {"level_mode", 0, 1, false},
      {"pan", -1, 1, false},           {"follow", -1, 1, false},
  };
  for (size_t i = 0; i < COUNT(sweeps); ++i) {
    assert_no_click(DEEP MOVING " filter=1 cutoff=100", sweeps[i], -80);
  }
}

TEST(so_may_the_band_limits_the_notch_and_the_waves_times)
{
  const Sweep sweeps[] = {{"band_low", 0, 120, false},   {"band_low", 60, 66, false},
                          {"band_high", 0, 400, false},  {"band_high", 100, 20000, true},
                          {"notch", 0, 300, false},      {"notch", 100, 150, true},
                          {"notch_width", 0.1, 2, true}, {"swell_variation", 0, 1, false}};
  for (size_t i = 0; i < COUNT(sweeps); ++i) {
    assert_no_click(DEEP MOVING " swell=1 band_low=30 band_high=300 notch=80", sweeps[i], -80);
  }
}

// The make-up may be 40 dB, so a filter that let out what it had stored would be a blast.
TEST(no_move_of_a_limit_or_of_the_colour_lifts_the_peaks)
{
  const Sweep sweeps[] = {
      {"band_low", 0, 8000, false}, {"band_low", 5, 8000, true},     {"band_low", 300, 550, true},
      {"band_high", 0, 300, false}, {"band_high", 210, 20000, true}, {"band_high", 300, 550, true},
      {"hurst", -1.5, 2, false},    {"basis", 0, 1, false},          {"enabled", 1, 0, false}};
  const char* const colours[] = {"seed=3 hurst=-1.5", "seed=3 hurst=0.5", "seed=3 hurst=2",
                                 "seed=3 hurst=1.3 band_low=200"};
  double worst_db = -HUGE_VAL;
  for (size_t i = 0; i < 2 * COUNT(sweeps) * COUNT(colours); ++i) {
    const bool leaps = i % 2;
    Recording take =
        record(colours[i / 2 / COUNT(sweeps)], leaps ? switch_over : sweep_there_and_back,
               leaps ? 9000 : HOST_BLOCK, &sweeps[i / 2 % COUNT(sweeps)]);
    worst_db = fmax(worst_db, 20.0 * log10(measure_peak(take.channels[0], take.frames)));
    recording_free(&take);
  }
  print_message("highest peak: %.1f dBFS\n", worst_db);
  assert_below(worst_db, -3); // 17 dB over the level
}

TEST(so_may_the_controls_of_a_band)
{
  const Sweep sweeps[] = {{"focus", 0, 1, false},     {"frequency", 20, 100, true},
                          {"lacunarity", 1, 3, true}, {"hurst", -1.5, 2, false},
                          {"octaves", 1, 4, true},    {"warp", 0, 1, false}};
  for (size_t i = 0; i < COUNT(sweeps); ++i) {
    assert_no_click(DEEP " basis=3 focus=0.85", sweeps[i], NO_CLICK_DB);
  }
}

// Grains that ring already keep their pitch and life, so nothing is cut off.
TEST(so_may_those_of_the_grains)
{
  const Sweep sweeps[] = {{"grains", 0, 1, false},
                          {"grain_rate", 0.5, 5000, true},
                          {"grain_frequency", 20, 60, true},
                          {"grain_decay", 20, 200, true},
                          {"width", 0, 1, false}};
  for (size_t i = 0; i < COUNT(sweeps); ++i) {
    assert_no_click(DEEP " grains=0.5 grain_frequency=20 grain_decay=100", sweeps[i], CORNER_DB);
  }
}

static void seek_about(FbmInstance* texture, size_t frame, const void* data)
{
  (void)data;
  test_host_transport(texture, (int64_t)(fbm_random_bits(1, frame) % 100000000), 1);
}

TEST(crossfades_that_overlap_make_no_click_and_keep_the_level)
{
  Recording deep = record(DEEP, seek_about, 301, NULL);
  assert_below(measure_click_db(deep.channels[0], deep.frames), NO_CLICK_DB);
  recording_free(&deep);
  Recording white = record("seed=3 hurst=-0.5", seek_about, 301, NULL);
  assert_near(measure_rms_db(white.channels[0], white.frames), -20.0 + 10.0 * log10(24.0 / 20.0),
              0.2);
  recording_free(&white);
}

TEST(the_sum_is_continuous_in_octaves)
{
  const double wholes[] = {5, 1.001, 9, 16};
  for (size_t i = 0; i < COUNT(wholes); ++i) {
    const Take take = {.frames = 10 * RATE};
    Recording below = test_host_record_once(
        test_host_open("texture", RATE, "seed=3 octaves=%g", wholes[i] - 0.001), take);
    Recording above = test_host_record_once(
        test_host_open("texture", RATE, "seed=3 octaves=%g", wholes[i] + 0.001), take);
    const double difference_db =
        measure_difference_db(below.channels[0], above.channels[0], take.frames);
    print_message("around %g: %.1f dB\n", wholes[i], difference_db);
    assert_between(difference_db, -130, -45);
    recording_free(&below);
    recording_free(&above);
  }
}

RUN_TESTS(cmocka_unit_test(sweeps_over_the_whole_range_have_no_step),
          cmocka_unit_test(sweeps_in_the_bass_leave_the_treble_empty),
          cmocka_unit_test(switches_and_leaps_make_no_click),
          cmocka_unit_test(the_motion_and_the_filters_may_be_swept_or_leap_with_no_click),
          cmocka_unit_test(so_may_the_band_limits_the_notch_and_the_waves_times),
          cmocka_unit_test(no_move_of_a_limit_or_of_the_colour_lifts_the_peaks),
          cmocka_unit_test(so_may_the_controls_of_a_band),
          cmocka_unit_test(so_may_those_of_the_grains),
          cmocka_unit_test(crossfades_that_overlap_make_no_click_and_keep_the_level),
          cmocka_unit_test(the_sum_is_continuous_in_octaves))
