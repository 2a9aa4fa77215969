// The same timed input gives the same sound: at any block size, in every play, and from any start.
#include "support/measure.h"
#include "support/score.h"

#include <stdio.h>

#define ALIVE "drift=20 noise=0.3 layers=2 glide=0.02 cutoff=2000 filter_env=0.3 release=0.05"
#define ROUTED                                                                                     \
  " mod1_source=9 mod1_amount=0.6 mod2_source=8 mod2_target=1 mod2_amount=-0.5 mod3_source=11 "    \
  "mod3_target=7 mod3_amount=1 mod4_source=7 mod4_via=10 mod4_target=3 mod4_amount=0.4 "           \
  "env_decay=0.02 lfo_retrigger=0 lfo_shape=2 drive=0.3 sub=0.2 filter_slope=1 "
#define PHRASE                                                                                     \
  "on 48 100 on 55 90 @1001 on 64 127 @3000 bend 3000 cc 1 90 @7777 off 55 on 48 70 @9100 on 30 "  \
  "99 cc 74 20 @11111 jump 777777 @20000 cc 74 64 cc 121 0 cc 123 0"

TEST(midi_inside_blocks_gives_the_same_bits_at_any_block_size)
{
  const uint32_t blocks[] = {1, 7, 64, 1000};
  for (uint32_t shape = 0; shape < 4; ++shape) {
    FbmInstance* synth = test_host_open("synth", 44100, ALIVE " evolve=5 shape=%u voices=%u%s",
                                        shape, shape + 1, shape % 2 ? ROUTED : "");
    Recording first = score_play_on(synth, 24000, 24000, PHRASE);
    for (size_t i = 0; i < COUNT(blocks); ++i) {
      fbm_instance_restart(synth);
      Recording other = score_play_on(synth, 24000, blocks[i], PHRASE);
      assert_same_recording(&first, &other);
      recording_free(&other);
    }
    recording_free(&first);
    test_host_close(synth);
  }
}

TEST(two_exports_from_the_same_start_are_equal_and_another_start_differs)
{
  const long starts[] = {0, 123457, -50001, 48000L * 3600 * 24 * 365};
  for (uint32_t shape = 0; shape < 4; ++shape) {
    FbmInstance* synth = test_host_open("synth", 48000, ALIVE " freewheel=1 evolve=%g shape=%u",
                                        0.3 + 3 * shape, shape);
    Recording first = score_play_on(synth, 24000, 512, "jump %ld " PHRASE, starts[shape]);
    Recording elsewhere = score_play_on(synth, 24001, 512, "jump 999999 " PHRASE);
    Recording second = score_play_on(synth, 24000, 300, "jump %ld " PHRASE, starts[shape]);
    assert_same_recording(&first, &second);
    assert_above(measure_difference_db(first.channels[0], elsewhere.channels[0], 24000), -10);
    recording_free(&first);
    recording_free(&elsewhere);
    recording_free(&second);
    test_host_close(synth);
  }
}

TEST(seeking_to_a_note_equals_playing_up_to_it)
{
  const double rates_hz[] = {0.11, 1, 10};
  for (uint32_t i = 0; i < 12; ++i) {
    const size_t start = 50000 + 1777 * (size_t)i;
    const double evolve_hz = rates_hz[i / 4];
    const char* routes = i % 3 ? "" : ROUTED;
    Recording whole = score_play(48000, start + 40000, ALIVE "%s evolve=%g shape=%u @%zu on 50 99",
                                 routes, evolve_hz, i % 4, start);
    Recording sought = score_play(48000, 40000, ALIVE "%s evolve=%g shape=%u jump %zu on 50 99",
                                  routes, evolve_hz, i % 4, start);
    assert_memory_equal(whole.channels[1] + start, sought.channels[1], 40000 * sizeof(float));
    recording_free(&whole);
    recording_free(&sought);
  }
}

// The old tables sound meanwhile, at their level.
TEST(in_live_play_a_jump_is_exact_after_120_ms_and_leaves_no_gap)
{
  for (uint32_t i = 0; i < 8; ++i) {
    char patch[512];
    snprintf(patch, sizeof(patch), "sustain=1 detune=0 layers=%u shape=%u evolve=%g%s", 4 - i / 2,
             (i + 2) % 4, 0.4 + i, i % 2 ? ROUTED : "");
    Recording live =
        score_play(44000, 30000, "%s on 69 127 @5003 jump 999999 @10283 cc 120 0 on 45 127", patch);
    Recording sought = score_play(44000, 19000, "%s jump %d on 45 127", patch, 999999 + 5280);
    assert_memory_equal(live.channels[0] + 10283 + 400, sought.channels[0] + 400,
                        18000 * sizeof(float));
    for (size_t n = 5500; n < 10000 && i % 2 == 0; n += 100) {
      assert_between(measure_rms_db(live.channels[0] + n, 100), -26, -18);
    }
    recording_free(&live);
    recording_free(&sought);
  }
}

TEST(a_wave_that_is_played_live_ends_as_if_it_had_been_set)
{
  const char* const wave = "hurst=0.1 lacunarity=2.7 octaves=4.5 seed=9 bias=0.3";
  Recording live = score_play(48000, 30000, "evolve=0.5 sustain=1 on 50 127 @3000 %s", wave);
  Recording set = score_play(48000, 30000, "evolve=0.5 sustain=1 %s on 50 127", wave);
  assert_above(measure_difference_db(set.channels[0], live.channels[0], 3000), -6);
  assert_below(measure_difference_db(set.channels[0] + 7800, live.channels[0] + 7800, 2000), -35);
  assert_below(measure_difference_db(set.channels[0] + 25000, live.channels[0] + 25000, 5000),
               -120);
  recording_free(&live);
  recording_free(&set);
}

// At 44 kHz a period of A4 is 100 frames, so the phase is the same at every lag.
TEST(evolve_brings_new_displacements_as_often_as_it_says)
{
  for (uint32_t shape = 0; shape < 2; ++shape) {
    Recording take =
        score_play(44000, 176000, "shape=%u hurst=-0.5 sustain=1 evolve=2 on 45 127", shape);
    const float* x = take.channels[0];
    double correlation[2] = {0};
    for (size_t cell = 1; cell <= 5; ++cell) {
      const size_t n = 22000 * cell;
      correlation[0] += measure_correlation(x + n - 200, x + n + 7000, 400) / 5;
      correlation[1] += measure_correlation(x + n - 200, x + n + 21800, 400) / 5;
    }
    assert_near(correlation[0], cos(FBM_PI / 2 * 7200 / 22000), 0.05);
    assert_near(correlation[1], 0, 0.15);
    recording_free(&take);
  }
}

RUN_TESTS(cmocka_unit_test(midi_inside_blocks_gives_the_same_bits_at_any_block_size),
          cmocka_unit_test(two_exports_from_the_same_start_are_equal_and_another_start_differs),
          cmocka_unit_test(seeking_to_a_note_equals_playing_up_to_it),
          cmocka_unit_test(in_live_play_a_jump_is_exact_after_120_ms_and_leaves_no_gap),
          cmocka_unit_test(a_wave_that_is_played_live_ends_as_if_it_had_been_set),
          cmocka_unit_test(evolve_brings_new_displacements_as_often_as_it_says))
