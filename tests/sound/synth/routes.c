// The eight routes: their sizes, their limits, and that each note has its own.
#include "ports/synth_routes.h"
#include "support/exercise.h"
#include "support/measure.h"
#include "support/score.h"
#include "support/tone.h"

#include <stdio.h>

enum {
  SETTLE = 1000,
  FRAMES = 3000
};

// Holds every source nearly or wholly still.
#define STILL_SOURCES                                                                              \
  "vibrato=0 brightness=0 env_attack=0.001 env_decay=0.001 env_sustain=0.6 lfo_shape=3 "           \
  "lfo_rate=0.01 fbm1_rate=0.01 fbm1_hurst=1.5 fbm2_rate=0.01 fbm2_hurst=1.5 "
#define NOTE "cc 1 90 pressure 70 cc 74 16 cc 2 110 on 81 100"

static Recording play(FbmInstance* synth, const char* patch, const char* more)
{
  exercise_set_defaults(synth, &fbm_synth_plugin);
  fbm_instance_restart(synth);
  return score_play_on(synth, SETTLE + FRAMES, 4096, STILL_SOURCES "seed=5 %s %s " NOTE, patch,
                       more);
}

// The value of a random source is read from a pitch; the others' follow from the messages.
static double source_value(FbmInstance* synth, FbmSynthSource source)
{
  const double known[] = {1,     100 / 127.0, 21 / 60.0, 90 / 127.0, 70 / 127.0,
                          -0.75, 110 / 127.0, 0.6,       1};
  if (source < COUNT(known)) {
    return known[source];
  }
  char route[64];
  snprintf(route, sizeof(route), "mod1_source=%u mod1_target=3 mod1_amount=0.5", source);
  Recording take = play(synth, SCORE_SINE, route);
  const double value = (tone_sine_note(take.channels[0] + SETTLE, SETTLE, 48000) - 81) / 6;
  assert_between(fabs(value), 0.1, 1);
  recording_free(&take);
  return value;
}

#define PATCH                                                                                      \
  "sustain=1 hurst=0.6 roughness=0.5 noise=0.4 cutoff=3000 resonance=0.5 layers=2 detune=25 "      \
  "drive=0.5"

// The least difference in pitch makes a voice's noise another one, and H is read from the bare
// wave.
static const char* patch_for(FbmSynthTarget target)
{
  if (target == FBM_TARGET_HURST) {
    return "sustain=1 hurst=0.6 octaves=12";
  }
  return target == FBM_TARGET_PITCH ? PATCH " noise=0" : PATCH;
}

// Plays the patch with the target's own control moved by `size` of a route's whole amount.
static Recording play_by_hand(FbmInstance* synth, FbmSynthTarget target, double size)
{
  const struct {
    const char* symbol;
    double value;
  } controls[FBM_TARGET_COUNT] = {
      {"hurst", 0.6 + size},
      {"roughness", 0.5 + size},
      {"noise", 0.4 + size},
      {"tuning", 440 * exp2(24 * size / 12)},
      {"cutoff", 3000 * exp2(6 * size)},
      {"resonance", 0.5 + size},
      {"level", -20 + 24 * size},
      {"level", -20},
      {"detune", 25 + 50 * size},
      {"drive", 0.5 + size},
  };
  char control[64];
  snprintf(control, sizeof(control), "%s=%.9g", controls[target].symbol, controls[target].value);
  Recording take = play(synth, patch_for(target), control);
  for (uint32_t c = 0; c < 2 && target == FBM_TARGET_PAN; ++c) {
    for (size_t n = 0; n < take.frames; ++n) {
      take.channels[c][n] *= (float)(M_SQRT2 * (c ? sin : cos)(FBM_PI / 4 * (1 + size)));
    }
  }
  return take;
}

static double distance_db(const Recording* a, const Recording* b)
{
  return fmax(measure_difference_db(a->channels[0] + SETTLE, b->channels[0] + SETTLE, FRAMES),
              measure_difference_db(a->channels[1] + SETTLE, b->channels[1] + SETTLE, FRAMES));
}

// Returns the power of harmonics 9 to 16, which falls by some 20 dB for 1 in H.
static double treble_db(const Recording* take)
{
  double power = 0.0;
  for (int k = 9; k <= 16; ++k) {
    power += pow(10, tone_db(take->channels[0] + SETTLE, FRAMES, 48000, 880.0 * k) / 10);
  }
  return 10 * log10(power);
}

// What a route gets wrong is measured against all that it changes. The envelope and the curves are
// never quite still; the rest differ by rounding. H is blended from tables at other values.
TEST(every_source_moves_every_target_by_its_stated_size)
{
  FbmInstance* synth = test_host_open("synth", 48000, "seed=1");
  Recording plain[FBM_TARGET_COUNT];
  for (FbmSynthTarget target = 0; target < FBM_TARGET_COUNT; ++target) {
    plain[target] = play(synth, patch_for(target), "");
  }
  double values[FBM_SOURCE_COUNT];
  for (FbmSynthSource source = 0; source < FBM_SOURCE_COUNT; ++source) {
    values[source] = source_value(synth, source);
  }
  for (uint32_t i = FBM_TARGET_COUNT; i < FBM_SOURCE_COUNT * FBM_TARGET_COUNT; ++i) {
    const FbmSynthSource source = i / FBM_TARGET_COUNT;
    const FbmSynthTarget target = i % FBM_TARGET_COUNT;
    const FbmSynthSource via = i % 3 ? FBM_SOURCE_OFF : i / 3 % 9;
    const double amount = (i % 7 < 3 ? -1 : 1) * (target == FBM_TARGET_PITCH ? 0.24 : 0.38);
    const double depth = target == FBM_TARGET_PITCH ? amount * fabs(amount) : amount;
    const uint32_t slot = 1 + i % FBM_MAX_ROUTES;
    char route[128];
    snprintf(route, sizeof(route), "mod%u_source=%u mod%u_via=%u mod%u_target=%u mod%u_amount=%g",
             slot, source, slot, via, slot, target, slot, amount);
    Recording routed = play(synth, patch_for(target), route);
    Recording by_hand = play_by_hand(synth, target, depth * values[source] * values[via]);
    const double error_db = distance_db(&by_hand, &routed) - distance_db(&by_hand, &plain[target]);
    if (target == FBM_TARGET_HURST) {
      assert_near(treble_db(&routed), treble_db(&by_hand), 1);
    } else if (!(error_db <
                 (source < FBM_SOURCE_ENVELOPE && via < FBM_SOURCE_ENVELOPE ? -55 : -25))) {
      fail_msg("\"%s\" is off by %.1f dB", route, error_db);
    }
    recording_free(&routed);
    recording_free(&by_hand);
  }
  for (FbmSynthTarget target = 0; target < FBM_TARGET_COUNT; ++target) {
    recording_free(&plain[target]);
  }
  test_host_close(synth);
}

static void set_all_routes(FbmInstance* synth, FbmSynthSource source, FbmSynthTarget target,
                           int amount)
{
  for (uint32_t n = 1; n <= FBM_MAX_ROUTES; ++n) {
    test_host_set(synth, "mod%u_source=%u mod%u_target=%u mod%u_amount=%d", n, source, n, target, n,
                  amount);
  }
  fbm_instance_restart(synth);
}

TEST(eight_routes_at_their_ends_keep_each_target_within_its_range)
{
  FbmInstance* synth = test_host_open("synth", 44000, "seed=1 sustain=1 layers=2 detune=0 width=0");
  for (uint32_t i = 0; i < 2 * FBM_TARGET_COUNT; ++i) {
    const FbmSynthTarget target = i / 2;
    const int amount = i % 2 ? 1 : -1;
    set_all_routes(synth, FBM_SOURCE_VELOCITY, target, amount);
    Recording take = score_play_on(synth, 40400, 4096, "on 69 127");
    const double db = measure_rms_db(take.channels[i % 2] + 400, 40000) + 20;
    if (target == FBM_TARGET_LEVEL || target == FBM_TARGET_PAN) {
      assert_near(db, target == FBM_TARGET_PAN ? 3.01 : amount > 0 ? 12 : -48, 0.05);
      assert_true(target == FBM_TARGET_LEVEL || measure_peak(take.channels[1 - i % 2], 40400) == 0);
    } else if (target == FBM_TARGET_PITCH) {
      assert_below(exercise_finite_peak(&take), 0.5);
    } else {
      assert_below(db, 1);
    }
    recording_free(&take);
  }
  test_host_close(synth);
}

// Twelve dB of routed level, three of pan, and a rough wave's peaks through a resonance.
TEST(any_eight_routes_at_their_ends_stay_finite_and_bounded)
{
  Dice dice = {1, 0};
  double worst = 0.0;
  FbmInstance* synth = test_host_open("synth", 48000, "level=-40 velocity=0 detune=0 cutoff=2000");
  for (uint32_t round = 0; round < 150; ++round) {
    for (uint32_t n = 1; n <= FBM_MAX_ROUTES; ++n) {
      test_host_set(synth, "mod%u_source=%u", n, 1 + roll_below(&dice, FBM_SOURCE_COUNT - 1));
      test_host_set(synth, "mod%u_via=%g", n, roll(&dice, -20, FBM_SOURCE_COUNT));
      test_host_set(synth, "mod%u_target=%u", n, roll_below(&dice, FBM_TARGET_COUNT));
      test_host_set(synth, "mod%u_amount=%d", n, roll_below(&dice, 2) ? 1 : -1);
    }
    test_host_set(synth, "seed=%u shape=%u layers=%u lfo_shape=%u filter_slope=%u evolve=%u",
                  1 + round, round % 4, 1 + round / 4 % 4, round / 3 % 4, round / 5 % 2, round % 7);
    test_host_set(synth, "lfo_rate=%g", roll_ratio(&dice, 1, 50));
    test_host_set(synth, "env_decay=%g", roll_ratio(&dice, 0.001, 0.1));
    Recording take =
        score_play_on(synth, 9000, 4096,
                      "cc 120 0 on %u 127 @3000 cc 1 127 pressure 127 cc 2 127 cc 74 0 "
                      "@6000 cc 121 0 cc 74 127",
                      roll_below(&dice, 128));
    worst = fmax(worst, exercise_finite_peak(&take));
    recording_free(&take);
  }
  test_host_close(synth);
  assert_between(20 * log10(worst) + 40, 12, 12 + 3 + 20);
}

TEST(two_notes_at_once_each_sound_as_they_do_alone)
{
  const char* const patch =
      "mpe=1 layers=2 cutoff=2000 hurst=1.1 noise=0.1 drive=0.2 evolve=2 mod1_source=1 "
      "mod1_amount=-0.8 mod2_source=4 mod2_target=1 mod2_amount=-0.7 mod3_source=5 mod3_target=9 "
      "mod3_amount=0.6 mod4_source=9 mod4_target=7 mod4_amount=1 mod5_source=5 mod5_amount=0.3";
  const char* const pairs[][2] = {
      {"on 48 20", "on 55 127"},
      {"on 48 99 touch 48 10", "on 55 99 touch 55 120"},
      {"channel 1 pressure 5 on 48 99", "channel 2 pressure 99 on 48 99"},
      {"channel 1 on 48 99 cc 74 9 bend 300", "channel 2 on 55 99 cc 74 127 bend -999"},
  };
  for (size_t i = 0; i < COUNT(pairs); ++i) {
    Recording both = score_play(48000, 9000, "%s %s %s", patch, pairs[i][0], pairs[i][1]);
    Recording first = score_play(48000, 9000, "%s %s", patch, pairs[i][0]);
    Recording second = score_play(48000, 9000, "%s %s", patch, pairs[i][1]);
    for (uint32_t c = 0; c < 2; ++c) {
      for (size_t n = 0; n < both.frames; ++n) {
        first.channels[c][n] += second.channels[c][n];
      }
      assert_below(measure_difference_db(both.channels[c], first.channels[c], both.frames), -120);
    }
    recording_free(&both);
    recording_free(&first);
    recording_free(&second);
  }
}

TEST(a_route_that_is_off_changes_no_bit)
{
  const char* const idle[] = {"mod1_via=7 mod1_amount=1 env_attack=0.001 lfo_rate=50",
                              "mod8_source=8 mod8_target=9 lfo_rate=50"};
  Recording plain = score_play(48000, 9000, "drift=9 on 60 127 @5000 off 60");
  for (size_t i = 0; i < COUNT(idle); ++i) {
    Recording take = score_play(48000, 9000, "drift=9 %s on 60 127 @5000 off 60", idle[i]);
    assert_same_recording(&plain, &take);
    recording_free(&take);
  }
  recording_free(&plain);
}

RUN_TESTS(cmocka_unit_test(every_source_moves_every_target_by_its_stated_size),
          cmocka_unit_test(eight_routes_at_their_ends_keep_each_target_within_its_range),
          cmocka_unit_test(any_eight_routes_at_their_ends_stay_finite_and_bounded),
          cmocka_unit_test(two_notes_at_once_each_sound_as_they_do_alone),
          cmocka_unit_test(a_route_that_is_off_changes_no_bit))
