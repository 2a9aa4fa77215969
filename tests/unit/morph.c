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

static void roll_target(FbmMorphTarget* target, Dice* dice)
{
  target->settings = roll_settings(dice);
  target->settings.hurst_span = fmax(roll(dice, -2, 2 - target->settings.fractal.hurst), 0);
  target->settings.with_plain = roll_below(dice, 3) == 0;
  target->evolve_hz = roll_below(dice, 2) ? roll_ratio(dice, 0.01, 10) : 0;
}

static uint32_t work_left(const FbmMorph* morph)
{
  uint32_t work = 0;
  for (uint32_t i = 0; i < FBM_MORPH_BANKS; ++i) {
    work += morph->banks[i].work_left;
  }
  return work;
}

// Fails if a bank is heard before it is whole. Returns the most work that one call did.
static uint32_t play_tick(FbmMorph* morph)
{
  const FbmBankFade* heard = morph->wait_ticks ? &morph->held : &morph->fade;
  assert_true(fbm_bank_is_built(heard->from) && fbm_bank_is_built(heard->to));
  assert_between(heard->from_share, 0, 1);
  uint32_t most = 0;
  for (uint32_t n = 0; n < FBM_TICK_FRAMES; n += FBM_MORPH_BUILD_FRAMES) {
    const uint32_t before = work_left(morph);
    fbm_morph_build(morph);
    most = (uint32_t)fmax(most, before - work_left(morph));
  }
  return most;
}

static FbmMorph* new_morph(double rate_hz, const FbmMorphTarget* target)
{
  FbmMorph* morph = non_null(calloc(1, sizeof(FbmMorph)));
  assert_true(fbm_morph_init(morph, rate_hz, fbm_isa_choose()));
  fbm_morph_seek(morph, target, 0);
  return morph;
}

static void free_morph(FbmMorph* morph)
{
  fbm_morph_destroy(morph);
  free(morph);
}

TEST(banks_are_built_in_time_and_the_settings_arrive_within_a_third_of_a_second)
{
  Dice dice = {1, 0};
  FbmMorphTarget target;
  roll_target(&target, &dice);
  FbmMorph* morph = new_morph(48000, &target);
  for (uint32_t turn = 0; turn < 150; ++turn) {
    const uint32_t ticks = (uint32_t)roll_ratio(&dice, 1, 400);
    roll_target(&target, &dice);
    for (uint32_t tick = 0; tick < ticks; ++tick) {
      fbm_morph_advance(morph, &target);
      play_tick(morph);
      assert_true(tick < 48000 / 3 / FBM_TICK_FRAMES ||
                  morph->fade.from->settings.fractal.hurst == target.settings.fractal.hurst);
    }
  }
  free_morph(morph);
}

// Jumps come at any time, in another's wait or handover too. The work is spread: no call does
// more than 160 units of it, where the largest bank has 2000.
TEST(within_120_ms_of_any_jump_the_state_is_that_of_a_seek)
{
  const double rates_hz[] = {48000, 44100, 8000};
  Dice dice = {2, 0};
  FbmMorphTarget target;
  roll_target(&target, &dice);
  for (size_t r = 0; r < COUNT(rates_hz); ++r) {
    const uint32_t limit = (uint32_t)(0.12 * rates_hz[r] / FBM_TICK_FRAMES);
    FbmMorph* morph = new_morph(rates_hz[r], &target);
    FbmMorph* sought = new_morph(rates_hz[r], &target);
    for (uint32_t turn = 0; turn < 80; ++turn) {
      const int64_t frame = FBM_TICK_FRAMES * (int64_t)roll(&dice, -1e3, 1e6);
      const uint32_t ticks = turn % 2 ? limit : 1 + roll_below(&dice, limit);
      roll_target(&target, &dice);
      fbm_morph_jump(morph, &target, frame);
      for (uint32_t tick = 1; tick < ticks; ++tick) {
        assert_below(play_tick(morph), 160 * 48000 / rates_hz[r]);
        fbm_morph_advance(morph, &target);
      }
      play_tick(morph);
      if (ticks == limit) {
        fbm_morph_seek(sought, &target, frame + (int64_t)(ticks - 1) * FBM_TICK_FRAMES);
        assert_near(morph->held_share, 0, 0);
        assert_true(fbm_wave_settings_equal(&morph->fade.to->settings, &sought->fade.to->settings));
        assert_near(morph->fade.from_share, sought->fade.from_share, 0);
      }
    }
    free_morph(morph);
    free_morph(sought);
  }
}

RUN_TESTS(
    cmocka_unit_test(banks_are_built_in_time_and_the_settings_arrive_within_a_third_of_a_second),
    cmocka_unit_test(within_120_ms_of_any_jump_the_state_is_that_of_a_seek))
