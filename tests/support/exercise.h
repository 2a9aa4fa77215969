// Ways to work any plugin without knowing which it is, from its port table alone.
#ifndef FBM_TESTS_EXERCISE_H
#define FBM_TESTS_EXERCISE_H

#include "support/test_host.h"

/// Defines a test whose body runs once for each `plugin` of the bundle.
#define TEST_EACH_PLUGIN(name)                                                                     \
  static void name##_on(const FbmPlugin* plugin);                                                  \
  TEST(name)                                                                                       \
  {                                                                                                \
    for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {                                             \
      print_message("%s\n", fbm_catalog_plugin(i)->id);                                            \
      name##_on(fbm_catalog_plugin(i));                                                            \
    }                                                                                              \
  }                                                                                                \
  static void name##_on(const FbmPlugin* plugin)

/// With `level` at 0 dB and gusts or a resonance on top, legal settings reach about +30 dBFS.
#define EXERCISE_MAX_PEAK 60.0

/// A seeded performance: `exercise_perform` is its script, and takes it as data.
typedef struct {
  const FbmPlugin* plugin;
  uint32_t seed;
} Performance;

/// Returns a legal value, at an end of the range one time in four.
float exercise_roll_value(const FbmPort* port, Dice* dice);

/// Turns a few controls, and now and then plays a note or moves the transport.
void exercise_perform(FbmInstance* instance, size_t frame, const void* performance);

/// Holds a chord from the next run on, if the plugin takes MIDI.
void exercise_hold_chord(FbmInstance* instance);

/// Sets every control to its default, but the seed to 1.
void exercise_set_defaults(FbmInstance* instance, const FbmPlugin* plugin);

/// Opens the plugin with a fixed seed and a chord held.
FbmInstance* exercise_open(const FbmPlugin* plugin, double rate_hz);

/// Returns a take of `frames` frames of the performance, over noise.
Take exercise_take(const Performance* performance, size_t frames);

/// Fails unless the instance plays a performance as a new one does. Closes it.
void exercise_assert_as_new(FbmInstance* instance, const FbmPlugin* plugin);

/// Returns the largest magnitude in any channel, after failing unless all are finite.
double exercise_finite_peak(const Recording* recording);

#endif
