// The Synth's presets: each sounds, ends, leaves room for a chord, and differs from all the rest.
#include "support/presets.h"
#include "host/state.h"
#include "support/exercise.h"
#include "support/measure.h"
#include "support/score.h"
#include "support/welch.h"

#include <lv2/presets/presets.h>

#include <string.h>

#define RATE 32000.0

enum {
  SECOND = (int)RATE,
  OCTAVES = 7,
  WINDOW = 2048,
  MOMENTS = 7,
};

static FbmInstance* open_preset(const char* uri, uint32_t seed)
{
  FbmInstance* synth = presets_open(fbm_catalog_find("synth"), uri, RATE, seed);
  fbm_instance_midi(synth, true)->atom.size = sizeof(LV2_Atom_Sequence_Body); // no chord
  return synth;
}

// A long take for the beats and the evolving waves to line up in, and short ones for other seeds.
TEST(no_four_note_chord_clips_and_each_ends_in_silence)
{
  PresetName names[MAX_PRESETS];
  for (size_t p = presets_list(fbm_catalog_find("synth"), names); p-- > 0;) {
    double peak = 0.0;
    for (uint32_t seed = 1; seed <= 6; seed += seed < 3 ? 1 : 3) {
      const size_t held = (size_t)(seed == 1 ? 30 : 4) * SECOND;
      const uint32_t root = seed == 1 ? 48 : 12 * seed;
      FbmInstance* synth = open_preset(names[p].uri, seed);
      Recording take = score_play_on(synth, held + 5 * (size_t)SECOND, 4096,
                                     "on %u 127 on %u 127 on %u 127 on %u 127 @%zu cc 123 0", root,
                                     root + 4, root + 7, root + 12, held);
      assert_above(exercise_finite_peak(&take), 0.05);
      peak = fmax(peak, exercise_finite_peak(&take));
      assert_near(measure_peak(take.channels[0] + take.frames - 100, 100), 0, 0);
      recording_free(&take);
      test_host_close(synth);
    }
    print_message("figure: %s peaks at %.1f dBFS\n", names[p].uri, 20 * log10(peak));
    assert_below(peak, fbm_db_to_gain(-2));
  }
}

/// A coarse spectrogram of one note, in dB from its loudest cell, down to -50.
typedef struct {
  double db[MOMENTS * OCTAVES];
} Print;

static Print take_print(const char* uri)
{
  const double seconds[MOMENTS] = {0, 0.1, 0.3, 1, 2.5, 3.1, 3.6};
  FbmInstance* synth = open_preset(uri, 1);
  Recording take =
      score_play_on(synth, 4 * (size_t)SECOND, 4096, "on 48 127 @%d off 48", 3 * SECOND);
  Print print;
  double loudest = 0.0;
  for (size_t m = 0; m < MOMENTS; ++m) {
    Welch welch = welch_new(RATE, WINDOW);
    welch_add(&welch, take.channels[0] + (size_t)(seconds[m] * RATE), WINDOW);
    for (size_t o = 0; o < OCTAVES; ++o) {
      print.db[m * OCTAVES + o] = welch_power(&welch, 90 << o, 180 << o);
      loudest = fmax(loudest, print.db[m * OCTAVES + o]);
    }
    welch_free(&welch);
  }
  for (size_t i = 0; i < COUNT(print.db); ++i) {
    print.db[i] = 10 * log10(fmax(print.db[i] / loudest, 1e-5));
  }
  recording_free(&take);
  test_host_close(synth);
  return print;
}

TEST(their_spectrograms_differ)
{
  PresetName names[MAX_PRESETS];
  Print prints[MAX_PRESETS];
  const size_t count = presets_list(fbm_catalog_find("synth"), names);
  double nearest_db = HUGE_VAL;
  assert_above(count, 40);
  for (size_t p = 0; p < count; ++p) {
    prints[p] = take_print(names[p].uri);
    for (size_t other = 0; other < p; ++other) {
      double squares = 0.0;
      for (size_t i = 0; i < COUNT(prints[p].db); ++i) {
        squares += pow(prints[p].db[i] - prints[other].db[i], 2);
      }
      const double db = sqrt(squares / (MOMENTS * OCTAVES));
      if (db <= 4) {
        fail_msg("%s is within %.1f dB of %s", names[p].uri, db, names[other].uri);
      }
      nearest_db = fmin(nearest_db, db);
    }
  }
  print_message("figure: the nearest two differ by %.1f dB RMS\n", nearest_db);
}

static bool has_routes(const char* uri)
{
  FbmInstance* synth = open_preset(uri, 1);
  const bool routed = test_host_get(synth, "mod1_source") != 0;
  test_host_close(synth);
  return routed;
}

enum {
  THIRDS = 24
};

// Writes a note's third octaves from 60 Hz up, in dB from its whole power, down to -50.
static void measure_tone(const char* uri, const char* score, double* db)
{
  FbmInstance* synth = open_preset(uri, 1);
  Recording take = score_play_on(synth, 2 * (size_t)SECOND, 4096, "vibrato=0 @1024 %s", score);
  Welch welch = welch_new(RATE, WINDOW);
  welch_add(&welch, take.channels[0], take.frames);
  for (size_t i = 0; i < THIRDS; ++i) {
    const double low_hz = 60 * exp2((double)i / 3);
    const double share =
        welch_power(&welch, low_hz, low_hz * cbrt(2)) / welch_power(&welch, 0, RATE);
    db[i] = 10 * log10(fmax(share, 1e-5));
  }
  welch_free(&welch);
  recording_free(&take);
  test_host_close(synth);
}

static double tone_change_db(const char* uri, const char* before, const char* after)
{
  double db[2][THIRDS];
  measure_tone(uri, before, db[0]);
  measure_tone(uri, after, db[1]);
  double squares = 0.0;
  for (size_t i = 0; i < THIRDS; ++i) {
    squares += pow(db[0][i] - db[1][i], 2);
  }
  return sqrt(squares / THIRDS);
}

TEST(each_one_with_routes_changes_its_tone_with_velocity_and_with_the_wheel_or_pressure)
{
  PresetName names[MAX_PRESETS];
  size_t routed = 0;
  for (size_t p = presets_list(fbm_catalog_find("synth"), names); p-- > 0;) {
    if (has_routes(names[p].uri)) {
      const char* uri = names[p].uri;
      const double touch_db = tone_change_db(uri, "on 48 30", "on 48 127");
      const double wheel_db = tone_change_db(uri, "on 48 90", "cc 1 127 pressure 127 on 48 90");
      print_message("%s changes by %.1f and %.1f dB\n", uri, touch_db, wheel_db);
      assert_above(fmin(touch_db, wheel_db), 2);
      ++routed;
    }
  }
  assert_above(routed, 24);
}

// The two biquads of ITU-R BS.1770 at 48 kHz, in place.
static void k_weight(float* x, size_t frames)
{
  static const double biquads[2][5] = {
      {1.53512486, -2.69169619, 1.19839281, -1.69065929, 0.73248077},
      {1.0, -2.0, 1.0, -1.99004745, 0.99007225}};
  for (size_t i = 0; i < COUNT(biquads); ++i) {
    const double* c = biquads[i];
    double states[2] = {0};
    for (size_t n = 0; n < frames; ++n) {
      const double y = c[0] * (double)x[n] + states[0];
      states[0] = c[1] * (double)x[n] - c[3] * y + states[1];
      states[1] = c[2] * (double)x[n] - c[4] * y;
      x[n] = (float)y;
    }
  }
}

// Returns the highest momentary loudness (400 ms) of one note, averaged over three.
static double loudness_lufs(const char* uri)
{
  enum {
    MOMENT = 19200
  };
  double sum = 0.0;
  for (uint32_t i = 0; i < 3; ++i) {
    FbmInstance* synth = presets_open(fbm_catalog_find("synth"), uri, 48000, 1 + i);
    fbm_instance_midi(synth, true)->atom.size = sizeof(LV2_Atom_Sequence_Body); // no chord
    Recording take = score_play_on(synth, 8 * (size_t)MOMENT, 4096, "on %u 100", 43 + 8 * i);
    k_weight(take.channels[0], take.frames);
    k_weight(take.channels[1], take.frames);
    double most = 0.0;
    for (size_t n = 0; n + MOMENT <= take.frames; n += MOMENT / 4) {
      most = fmax(most, pow(10, measure_rms_db(take.channels[0] + n, MOMENT) / 10) +
                            pow(10, measure_rms_db(take.channels[1] + n, MOMENT) / 10));
    }
    sum += 10 * log10(most) - 0.691;
    recording_free(&take);
    test_host_close(synth);
  }
  return sum / 3;
}

TEST(those_with_routes_are_level_with_one_another)
{
  PresetName names[MAX_PRESETS];
  for (size_t p = presets_list(fbm_catalog_find("synth"), names); p-- > 0;) {
    if (has_routes(names[p].uri)) {
      const double lufs = loudness_lufs(names[p].uri);
      print_message("%s reaches %.1f LUFS\n", names[p].uri, lufs);
      assert_near(lufs, -26, 1);
    }
  }
}

TEST(each_is_in_one_of_seven_banks_before_it_is_loaded)
{
  const char* const labels[] = {"Bass", "Lead", "Keys", "Pluck", "Pad", "Texture", "Percussion"};
  size_t sizes[COUNT(labels)] = {0};
  PresetName names[MAX_PRESETS];
  const size_t count = presets_list(fbm_catalog_find("synth"), names);
  FbmWorld* world = test_host_world();
  LilvNode* has_bank = lilv_new_uri(world->lilv, LV2_PRESETS__bank);
  LilvNode* has_label = lilv_new_uri(world->lilv, LILV_NS_RDFS "label");
  for (size_t p = 0; p < count; ++p) {
    LilvNode* preset = lilv_new_uri(world->lilv, names[p].uri);
    LilvNode* bank = non_null(lilv_world_get(world->lilv, preset, has_bank, NULL));
    LilvNode* label = non_null(lilv_world_get(world->lilv, bank, has_label, NULL));
    for (size_t i = 0; i < COUNT(labels); ++i) {
      sizes[i] += strcmp(labels[i], lilv_node_as_string(label)) == 0;
    }
    lilv_node_free(label);
    lilv_node_free(bank);
    lilv_node_free(preset);
  }
  size_t total = 0;
  for (size_t i = 0; i < COUNT(labels); ++i) {
    assert_above(sizes[i], 4);
    total += sizes[i];
  }
  assert_int_equal(total, count);
  lilv_node_free(has_label);
  lilv_node_free(has_bank);
  fbm_world_free(world);
}

TEST(none_changes_the_players_tuning_bend_range_or_mpe)
{
  PresetName names[MAX_PRESETS];
  FbmInstance* synth = test_host_open("synth", RATE, "tuning=432 bend_range=12 mpe=1");
  for (size_t p = presets_list(fbm_catalog_find("synth"), names); p-- > 0;) {
    LilvState* state = presets_state(synth->world, names[p].uri);
    fbm_instance_restore(synth, state);
    lilv_state_free(state);
  }
  assert_near(test_host_get(synth, "tuning"), 432, 0);
  assert_near(test_host_get(synth, "bend_range"), 12, 0);
  assert_near(test_host_get(synth, "mpe"), 1, 0);
  test_host_close(synth);
}

RUN_TESTS(cmocka_unit_test(no_four_note_chord_clips_and_each_ends_in_silence),
          cmocka_unit_test(their_spectrograms_differ),
          cmocka_unit_test(
              each_one_with_routes_changes_its_tone_with_velocity_and_with_the_wheel_or_pressure),
          cmocka_unit_test(those_with_routes_are_level_with_one_another),
          cmocka_unit_test(each_is_in_one_of_seven_banks_before_it_is_loaded),
          cmocka_unit_test(none_changes_the_players_tuning_bend_range_or_mpe))
