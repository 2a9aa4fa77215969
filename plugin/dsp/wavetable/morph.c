#include "dsp/wavetable/morph.h"

#include <stddef.h>

// The time over which each wave of a bank is built. Less would answer the controls sooner, but
// make the slowest block slower.
#define BUILD_SECONDS 0.024

// How far `evolved` goes from one still to the next. The orbit needs more stills, since a short way
// over the landscape changes all of its fine detail.
#define STILL_CELLS (1.0 / 8.0)
#define ORBIT_STILL_CELLS (1.0 / 32.0)

enum {
  MAX_STILL_TICKS = 1 << 20
};

bool fbm_morph_init(FbmMorph* morph, double rate_hz, FbmIsa isa)
{
  morph->rate_hz = rate_hz;
  morph->maker = fbm_table_maker_new();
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

// The island only turns, which takes no new tables.
static bool takes_stills(const FbmMorph* morph)
{
  return morph->stride != 0 && morph->settings.shape != FBM_SHAPE_KOCH;
}

static uint32_t still_ticks(const FbmMorph* morph)
{
  const double cells = morph->settings.shape == FBM_SHAPE_TERRAIN ? ORBIT_STILL_CELLS : STILL_CELLS;
  const double ticks = cells / ((double)morph->stride * 0x1p-64 * FBM_TICK_FRAMES);
  return (uint32_t)fbm_clamp(ticks, build_ticks(morph, &morph->settings), MAX_STILL_TICKS);
}

// Returns how many ticks lie between `tick` and the first still at or after it.
static uint32_t ticks_to_still(const FbmMorph* morph, int64_t tick)
{
  const int64_t period = still_ticks(morph);
  return (uint32_t)((period - tick % period) % period);
}

static FbmPosition evolved_after(const FbmMorph* morph, int64_t ticks)
{
  return fbm_position_add(morph->evolved,
                          fbm_position_travel(morph->stride, ticks * FBM_TICK_FRAMES));
}

// Returns a bank of the waves as they are `ticks` from now: one that has them, or else a spare one.
static FbmBank* order(FbmMorph* morph, int64_t ticks)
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
  fbm_bank_order(spare, &settings);
  return spare;
}

static void order_next_still(FbmMorph* morph)
{
  const uint32_t least = build_ticks(morph, &morph->settings);
  morph->next_ticks = least + ticks_to_still(morph, morph->tick + morph->ticks_left + least);
  morph->next = order(morph, morph->ticks_left + morph->next_ticks);
}

// Whatever fade is running is paced to end just as the new bank is ready.
static void order_new_settings(FbmMorph* morph)
{
  const uint32_t ticks = build_ticks(morph, &morph->settings);
  morph->fade_step = fbm_morph_share_left(morph) / ticks;
  morph->ticks_left = morph->next_ticks = ticks;
  morph->next = order(morph, 2 * (int64_t)ticks);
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
    morph->compared = false;
  }
}

static void turn_island(FbmMorph* morph)
{
  const float angle = (float)(2.0 * FBM_PI) * fbm_position_phase(morph->evolved);
  morph->turn[0][0] = morph->turn[1][1] = cosf(angle);
  morph->turn[1][0] = sinf(angle);
  morph->turn[0][1] = -morph->turn[1][0];
}

static void end_tick(FbmMorph* morph)
{
  morph->evolved = evolved_after(morph, 1);
  morph->ticks_left -= morph->ticks_left > 0;
  ++morph->tick;
  if (fbm_bank_is_island(morph->from) || fbm_bank_is_island(morph->to)) {
    turn_island(morph);
  }
}

void fbm_morph_locate(FbmMorph* morph, const FbmWaveSettings* settings, double evolve_hz,
                      int64_t frame)
{
  morph->settings = *settings;
  morph->stride = fbm_stride(evolve_hz / morph->rate_hz);
  morph->evolved = fbm_position_travel(morph->stride, frame);
  morph->tick = frame / FBM_TICK_FRAMES;
  morph->from = morph->to = morph->next = NULL;
  morph->compared = false;
  if (takes_stills(morph)) {
    morph->ticks_left = 1 + ticks_to_still(morph, morph->tick + 1);
    morph->fade_step = 1.0 / still_ticks(morph);
    morph->from = order(morph, (int64_t)morph->ticks_left - still_ticks(morph));
    morph->to = order(morph, morph->ticks_left);
    order_next_still(morph);
  } else {
    morph->ticks_left = 0;
    morph->fade_step = 0.0;
    morph->from = morph->to = order(morph, 0);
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
    morph->work_in_hand = 0;
    return;
  }
  morph->work_in_hand += (int32_t)(fbm_bank_work(bank) / build_ticks(morph, &bank->settings)) + 1;
  while (morph->work_in_hand > 0 && !fbm_bank_is_built(bank)) {
    morph->work_in_hand -= (int32_t)fbm_bank_build_slice(bank);
  }
  morph->work_in_hand = morph->work_in_hand > 0 ? 0 : morph->work_in_hand;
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
    order_new_settings(morph);
  } else if (!morph->next && takes_stills(morph)) {
    order_next_still(morph);
  }
  build_for_a_tick(morph);
  end_tick(morph);
}
