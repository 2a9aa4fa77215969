// The Synth's presets: each sounds, ends, leaves room for a chord, and differs from all the rest.
#include "support/presets.h"
#include "support/exercise.h"
#include "support/measure.h"
#include "support/score.h"
#include "support/welch.h"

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
    for (uint32_t seed = 1; seed <= 6; ++seed) {
      const size_t held = (size_t)(seed == 1 ? 120 : 5) * SECOND;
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
  assert_above(count, 12);
  for (size_t p = 0; p < count; ++p) {
    prints[p] = take_print(names[p].uri);
    for (size_t other = 0; other < p; ++other) {
      double squares = 0.0;
      for (size_t i = 0; i < COUNT(prints[p].db); ++i) {
        squares += pow(prints[p].db[i] - prints[other].db[i], 2);
      }
      nearest_db = fmin(nearest_db, sqrt(squares / (MOMENTS * OCTAVES)));
    }
  }
  print_message("figure: the nearest two differ by %.1f dB RMS\n", nearest_db);
  assert_above(nearest_db, 4);
}

RUN_TESTS(cmocka_unit_test(no_four_note_chord_clips_and_each_ends_in_silence),
          cmocka_unit_test(their_spectrograms_differ))
