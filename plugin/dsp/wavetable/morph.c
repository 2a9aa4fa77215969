#include "dsp/wavetable/morph.h"

#include <stddef.h>

// The time over which each wave of a bank is built. Less would answer the controls sooner, but
// make the slowest block slower.
#define BUILD_SECONDS 0.024

// How far `evolved` goes from one keyframe to the next. The orbit needs more keyframes, since a
// short way over the landscape changes all of its fine detail.
#define KEYFRAME_CELLS (1.0 / 8.0)
#define ORBIT_KEYFRAME_CELLS (1.0 / 32.0)

enum {
  MAX_KEYFRAME_TICKS = 1 << 20
};

bool fbm_morph_init(FbmMorph* morph, double rate_hz, FbmIsa isa)
{
  morph->rate_hz = rate_hz;
  morph->maker = fbm_table_maker_new(isa);
  bool whole = morph->maker;
  for (uint32_t i = 0; i < FBM_MORPH_BANKS; ++i) {
    whole = whole && fbm_bank_init(&morph->banks[i], morph->maker, isa);
  }
  return whole;
}

void fbm_morph_destroy(FbmMorph* morph)
{
  for (uint32_t i = 0; i < FBM_MORPH_BANKS; ++i) {
    fbm_bank_destroy(&morph->banks[i]);
  }
  fbm_table_maker_free(morph->maker);
}

static uint32_t build_ticks(const FbmMorph* morph, const FbmWaveSettings* settings)
{
  return (uint32_t)ceil(BUILD_SECONDS * fbm_wave_count(settings) * morph->rate_hz /
                        FBM_TICK_FRAMES);
}

// The Koch island evolves by rotating, which needs no new tables.
static bool takes_keyframes(const FbmMorph* morph)
{
  return morph->stride != 0 && morph->settings.shape != FBM_SHAPE_KOCH;
}

static uint32_t keyframe_ticks(const FbmMorph* morph)
{
  const double cells =
      morph->settings.shape == FBM_SHAPE_TERRAIN ? ORBIT_KEYFRAME_CELLS : KEYFRAME_CELLS;
  const double ticks = cells / ((double)morph->stride * 0x1p-64 * FBM_TICK_FRAMES);
  return (uint32_t)fbm_clamp(ticks, build_ticks(morph, &morph->settings), MAX_KEYFRAME_TICKS);
}

// Returns how many ticks lie between `tick` and the first keyframe at or after it.
static uint32_t ticks_to_keyframe(const FbmMorph* morph, int64_t tick)
{
  const int64_t period = keyframe_ticks(morph);
  return (uint32_t)((period - tick % period) % period);
}

static FbmPosition evolved_after(const FbmMorph* morph, int64_t ticks)
{
  return fbm_position_add(morph->evolved,
                          fbm_position_travel(morph->stride, ticks * FBM_TICK_FRAMES));
}

// Returns a bank of the waves as they are `ticks` from now: one that has them, or else a spare one.
static FbmBank* request_bank(FbmMorph* morph, int64_t ticks)
{
  FbmWaveSettings settings = morph->settings;
  settings.evolved =
      settings.shape == FBM_SHAPE_KOCH ? (FbmPosition){0} : evolved_after(morph, ticks);
  FbmBank* spare = morph->banks;
  for (FbmBank* bank = morph->banks; bank < morph->banks + FBM_MORPH_BANKS; ++bank) {
    if (fbm_wave_settings_equal(&bank->settings, &settings)) {
      return bank;
    }
    spare = bank == morph->from || bank == morph->to ? spare : bank;
  }
  fbm_bank_assign(spare, &settings);
  return spare;
}

static void request_next_keyframe(FbmMorph* morph)
{
  const uint32_t least = build_ticks(morph, &morph->settings);
  morph->next_ticks = least + ticks_to_keyframe(morph, morph->tick + morph->ticks_left + least);
  morph->next = request_bank(morph, morph->ticks_left + morph->next_ticks);
}

// Whatever fade is running is paced to end just as the new bank is ready.
static void request_new_settings(FbmMorph* morph)
{
  const uint32_t ticks = build_ticks(morph, &morph->settings);
  morph->fade_step = fbm_morph_from_share(morph) / ticks;
  morph->ticks_left = morph->next_ticks = ticks;
  morph->next = request_bank(morph, 2 * (int64_t)ticks);
}

static void begin_fade(FbmMorph* morph)
{
  morph->from = morph->to;
  morph->fade_step = 0.0;
  if (morph->next) {
    morph->to = morph->next;
    morph->ticks_left = morph->next_ticks;
    morph->fade_step = morph->from == morph->to ? 0.0 : 1.0 / morph->next_ticks;
    morph->next = NULL;
    morph->correlated = false;
  }
}

static void rotate_island(FbmMorph* morph)
{
  const float angle = (float)(2.0 * FBM_PI) * fbm_position_phase(morph->evolved);
  morph->rotation[0][0] = morph->rotation[1][1] = cosf(angle);
  morph->rotation[1][0] = sinf(angle);
  morph->rotation[0][1] = -morph->rotation[1][0];
}

static void end_tick(FbmMorph* morph)
{
  morph->evolved = evolved_after(morph, 1);
  morph->ticks_left -= morph->ticks_left > 0;
  ++morph->tick;
  if (fbm_bank_is_island(morph->from) || fbm_bank_is_island(morph->to)) {
    rotate_island(morph);
  }
}

void fbm_morph_seek(FbmMorph* morph, const FbmWaveSettings* settings, double evolve_hz,
                    int64_t frame)
{
  morph->settings = *settings;
  morph->stride = fbm_stride(evolve_hz / morph->rate_hz);
  morph->evolved = fbm_position_travel(morph->stride, frame);
  morph->tick = frame / FBM_TICK_FRAMES;
  morph->from = morph->to = morph->next = NULL;
  morph->correlated = false;
  if (takes_keyframes(morph)) {
    morph->ticks_left = 1 + ticks_to_keyframe(morph, morph->tick + 1);
    morph->fade_step = 1.0 / keyframe_ticks(morph);
    morph->from = request_bank(morph, (int64_t)morph->ticks_left - keyframe_ticks(morph));
    morph->to = request_bank(morph, morph->ticks_left);
    request_next_keyframe(morph);
  } else {
    morph->ticks_left = 0;
    morph->fade_step = 0.0;
    morph->from = morph->to = request_bank(morph, 0);
  }
  end_tick(morph);
}

void fbm_morph_build(FbmMorph* morph)
{
  FbmBank* const heard[] = {morph->from, morph->to};
  for (uint32_t i = 0; i < 2; ++i) {
    while (!fbm_bank_is_built(heard[i])) {
      fbm_bank_build_slice(heard[i]);
    }
  }
}

// The banks that are heard need building only after a jump.
static FbmBank* most_urgent_bank(const FbmMorph* morph)
{
  FbmBank* const banks[] = {morph->next, morph->to, morph->from};
  for (uint32_t i = 0; i < FBM_MORPH_BANKS; ++i) {
    if (banks[i] && !fbm_bank_is_built(banks[i])) {
      return banks[i];
    }
  }
  return NULL;
}

static void build_for_a_tick(FbmMorph* morph)
{
  FbmBank* bank = most_urgent_bank(morph);
  if (!bank) {
    morph->work_credit = 0;
    return;
  }
  morph->work_credit += (int32_t)(fbm_bank_work(bank) / build_ticks(morph, &bank->settings)) + 1;
  while (morph->work_credit > 0 && !fbm_bank_is_built(bank)) {
    morph->work_credit -= (int32_t)fbm_bank_build_slice(bank);
  }
  morph->work_credit = morph->work_credit > 0 ? 0 : morph->work_credit;
}

void fbm_morph_advance(FbmMorph* morph, const FbmWaveSettings* settings, double evolve_hz)
{
  if (morph->ticks_left == 0) {
    begin_fade(morph);
  }
  const uint64_t stride = fbm_stride(evolve_hz / morph->rate_hz);
  const bool changed =
      stride != morph->stride || !fbm_wave_settings_equal(settings, &morph->settings);
  // A bank that is due soon is left to finish, or a control that keeps moving would never be heard.
  if (changed && (!morph->next || morph->ticks_left > build_ticks(morph, settings))) {
    morph->settings = *settings;
    morph->stride = stride;
    request_new_settings(morph);
  } else if (!morph->next && takes_keyframes(morph)) {
    request_next_keyframe(morph);
  }
  build_for_a_tick(morph);
  end_tick(morph);
}

static void correlate_unison(FbmMorph* morph, uint32_t unison, uint32_t axis)
{
  fbm_harmonics_correlate(
      fbm_bank_harmonics(morph->from, fbm_bank_is_island(morph->from) ? axis : unison),
      fbm_bank_harmonics(morph->to, fbm_bank_is_island(morph->to) ? axis : unison), 0.0,
      morph->correlations[unison][axis]);
}

// Two Koch islands have the same correlation in y as in x, at any rotation.
float fbm_morph_correlation(FbmMorph* morph, uint32_t unison, uint32_t channel, uint32_t band)
{
  const uint32_t unison_count =
      fbm_min_u32(morph->from->settings.unison_count, morph->to->settings.unison_count);
  const uint32_t axes = fbm_bank_is_island(morph->from) == fbm_bank_is_island(morph->to) ? 1 : 2;
  for (uint32_t i = 0; !morph->correlated && i < unison_count * axes; ++i) {
    correlate_unison(morph, i / axes, i % axes);
  }
  morph->correlated = true;
  if (unison >= unison_count) {
    return 0.0F;
  }
  const float with_x = morph->correlations[unison][0][band];
  const float with_y = morph->correlations[unison][1][band];
  return axes == 1 ? with_x
                   : morph->rotation[channel][0] * with_x + morph->rotation[channel][1] * with_y;
}
