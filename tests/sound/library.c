// Every factory preset, for two minutes: it sounds or moves, never clips, and can be told from
// every other by measurement. A long run takes three seeds.
#include "support/audition.h"
#include "support/exercise.h"
#include "support/measure.h"
#include "support/presets.h"

enum {
  BLOCKS = 120 * AUDITION_RATE_HZ / AUDITION_BLOCK,
  TRACKS = 4,
  TRAITS = 5, // of a track: its mean, and how far it moves in 1, 8, 64 and 512 blocks
};

#define STILL_DB (-60.0)

/// Each trait's range over the seeds, in dB.
typedef struct {
  double low[TRACKS][TRAITS];
  double high[TRACKS][TRAITS];
} Portrait;

static double block_db(const float* x, const float* less)
{
  float power = 1e-9F;
  for (size_t n = 0; n < AUDITION_BLOCK; ++n) {
    const float value = less ? x[n] - less[n] : x[n];
    power += value * value;
  }
  return 10.0 * log10((double)power);
}

// A sound's tracks are its level, brightness, balance and width; a modulator's are its lanes.
static void follow(const Recording* take, bool lanes, size_t block, double* tracks)
{
  if (lanes) {
    for (size_t t = 0; t < TRACKS; ++t) {
      tracks[t] = 10.0 * (double)take->channels[t][block];
    }
    return;
  }
  const float* left = take->channels[0] + block * AUDITION_BLOCK;
  const float* right = take->channels[1] + block * AUDITION_BLOCK;
  tracks[0] = block_db(left, NULL);
  tracks[1] = block_db(left, left + 1) - tracks[0];
  tracks[2] = block_db(right, NULL) - tracks[0];
  tracks[3] = block_db(left, right) - tracks[0];
}

static double find_trait(double (*tracks)[TRACKS], size_t track, size_t trait)
{
  const size_t lag = trait ? (size_t)1 << (3 * (trait - 1)) : 0;
  double sum = 0.0;
  for (size_t n = lag; n < BLOCKS; ++n) {
    const double move = tracks[n][track] - tracks[n - lag][track];
    sum += lag ? move * move : tracks[n][track];
  }
  return lag ? fmax(10.0 * log10(sum / BLOCKS), STILL_DB) : sum / BLOCKS;
}

static void add_take(Portrait* portrait, const Recording* take, bool lanes, bool first)
{
  double(*tracks)[TRACKS] = non_null(calloc(BLOCKS, sizeof(*tracks)));
  for (size_t n = 0; n < BLOCKS; ++n) {
    follow(take, lanes, n, tracks[n]);
  }
  for (size_t t = 0; t < TRACKS; ++t) {
    for (size_t k = 0; k < TRAITS; ++k) {
      const double trait = find_trait(tracks, t, k);
      portrait->low[t][k] = first ? trait : fmin(portrait->low[t][k], trait);
      portrait->high[t][k] = first ? trait : fmax(portrait->high[t][k], trait);
    }
  }
  free(tracks);
}

static Portrait check_preset(const FbmPlugin* plugin, const char* uri)
{
  const bool lanes = audition_has_lanes(plugin);
  Portrait portrait;
  print_message("%s\n", uri);
  for (uint32_t i = 0; i < (test_is_long() ? 3U : 1U); ++i) {
    Recording take =
        audition(plugin, uri, 1 + 4999 * i, lanes ? BLOCKS : BLOCKS * AUDITION_BLOCK + 1);
    if (!lanes) {
      assert_below(exercise_finite_peak(&take), 1.0);
      assert_above(measure_rms_db(take.channels[0], take.frames), -45.0);
    }
    add_take(&portrait, &take, lanes, i == 0);
    recording_free(&take);
  }
  assert_above(fmax(portrait.low[0][TRAITS - 1], portrait.low[1][TRAITS - 1]), -40.0);
  return portrait;
}

// The widest gap, in any trait, between all the takes of one and all those of the other.
static double gap_db(const Portrait* a, const Portrait* b)
{
  double gap = 0.0;
  for (size_t t = 0; t < TRACKS; ++t) {
    for (size_t k = 0; k < TRAITS; ++k) {
      gap = fmax(gap, fmax(a->low[t][k] - b->high[t][k], b->low[t][k] - a->high[t][k]));
    }
  }
  return gap;
}

static void check_library(const char* id, size_t least_count)
{
  const FbmPlugin* plugin = fbm_catalog_find(id);
  PresetName names[MAX_PRESETS];
  Portrait portraits[MAX_PRESETS];
  const size_t count = presets_list(plugin, names);
  assert_above(count, (double)least_count);
  for (size_t a = 0; a < count; ++a) {
    portraits[a] = check_preset(plugin, names[a].uri);
    for (size_t b = 0; b < a; ++b) {
      if (gap_db(&portraits[a], &portraits[b]) < 2.0) {
        fail_msg("%s is like %s", names[a].uri, names[b].uri);
      }
    }
  }
}

TEST(texture_presets)
{
  check_library("texture", 20);
}

TEST(synth_presets)
{
  check_library("synth", 12);
}

TEST(modulator_presets)
{
  check_library("mod", 6);
}

TEST(cv_presets)
{
  check_library("cv", 4);
}

TEST(drift_presets)
{
  check_library("drift", 6);
}

RUN_TESTS(cmocka_unit_test(texture_presets), cmocka_unit_test(synth_presets),
          cmocka_unit_test(modulator_presets), cmocka_unit_test(cv_presets),
          cmocka_unit_test(drift_presets))
