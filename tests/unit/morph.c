// However the controls move, each bank is whole before it is heard, and the newest settings arrive.
#include "dsp/wavetable/morph.h"
#include "support/test.h"

static FbmWaveSettings roll_settings(Dice* dice)
{
  return (FbmWaveSettings){
      .seed = 1,
      .shape = (FbmShape)roll_below(dice, 4),
      .unison_count = 1 + roll_below(dice, FBM_MAX_WAVES),
      .fractal = {roll(dice, -0.5, 2), roll_ratio(dice, 1, 8), roll(dice, 1, 32)},
      .roughness = 1,
      .radius = roll(dice, 0.01, 0.5)};
}

TEST(banks_are_built_in_time_and_the_settings_arrive_within_a_third_of_a_second)
{
  FbmMorph* morph = non_null(calloc(1, sizeof(FbmMorph)));
  Dice dice = {1, 0};
  FbmWaveSettings settings = roll_settings(&dice);
  assert_true(fbm_morph_init(morph, 48000, fbm_isa_choose()));
  fbm_morph_seek(morph, &settings, 0, 0);
  fbm_morph_build(morph);
  for (uint32_t turn = 0; turn < 150; ++turn) {
    const double evolve_hz = roll_below(&dice, 2) ? roll_ratio(&dice, 0.01, 10) : 0;
    const uint32_t ticks = (uint32_t)roll_ratio(&dice, 1, 400);
    settings = roll_settings(&dice);
    for (uint32_t tick = 0; tick < ticks; ++tick) {
      fbm_morph_advance(morph, &settings, evolve_hz);
      assert_true(fbm_bank_is_built(morph->from) && fbm_bank_is_built(morph->to));
      assert_between(fbm_morph_from_share(morph), 0, 1);
      assert_true(tick < 48000 / 3 / FBM_TICK_FRAMES ||
                  morph->from->settings.fractal.hurst == settings.fractal.hurst);
    }
  }
  fbm_morph_destroy(morph);
  free(morph);
}

RUN_TESTS(
    cmocka_unit_test(banks_are_built_in_time_and_the_settings_arrive_within_a_third_of_a_second))
