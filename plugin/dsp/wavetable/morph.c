#include "dsp/wavetable/morph.h"

#include <stddef.h>

// The time over which each wave of a bank is built. Less would answer the controls sooner, but
// make the slowest block slower.
#define BUILD_SECONDS 0.024

#define HANDOVER_SECONDS 0.01

// How far `evolved` goes from one keyframe to the next. The orbit needs more keyframes, since a
// short way over the landscape changes all of its fine detail.
#define KEYFRAME_CELLS (1.0 / 8.0)
#define ORBIT_KEYFRAME_CELLS (1.0 / 32.0)

enum {
  MAX_KEYFRAME_TICKS = 1 << 20,
  WAIT_TICKS_PER_IDLE_TICK = 9,
};

bool fbm_morph_init(FbmMorph* morph, double rate_hz, FbmIsa isa)
{
  morph->rate_hz = rate_hz;
  morph->maker = fbm_table_maker_new(isa);
  bool allocated = morph->maker;
  for (uint32_t i = 0; i < FBM_MORPH_BANKS; ++i) {
    allocated = allocated && fbm_bank_init(&morph->banks[i], morph->maker, isa);
  }
  return allocated;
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

static uint32_t whole_handover_ticks(const FbmMorph* morph)
{
  return (uint32_t)fmax(HANDOVER_SECONDS * morph->rate_hz / FBM_TICK_FRAMES, 1.0);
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
    const bool in_use =
        fbm_bank_fade_uses(&morph->fade, bank) || fbm_bank_fade_uses(&morph->held, bank);
    spare = in_use ? spare : bank;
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
  morph->fade_step = morph->ticks_left * morph->fade_step / ticks;
  morph->ticks_left = morph->next_ticks = ticks;
  morph->next = request_bank(morph, 2 * (int64_t)ticks);
}

static void begin_fade(FbmMorph* morph)
{
  FbmBankFade* fade = &morph->fade;
  fbm_bank_fade_start(fade, fade->to, morph->next ? morph->next : fade->to);
  morph->fade_step = fade->from == fade->to ? 0.0 : 1.0 / morph->next_ticks;
  morph->ticks_left = morph->next ? morph->next_ticks : 0;
  morph->next = NULL;
}

static void end_tick(FbmMorph* morph)
{
  morph->evolved = evolved_after(morph, 1);
  morph->ticks_left -= morph->ticks_left > 0;
  ++morph->tick;
  morph->fade.from_share = morph->ticks_left * morph->fade_step;
  fbm_bank_fade_rotate(&morph->fade, fbm_position_phase(morph->evolved));
}

// Takes the state of the tick that starts at `frame`, and requests its banks.
static void go_to(FbmMorph* morph, const FbmMorphTarget* target, int64_t frame)
{
  FbmBankFade* fade = &morph->fade;
  morph->settings = target->settings;
  morph->stride = fbm_stride(target->evolve_hz / morph->rate_hz);
  morph->evolved = fbm_position_travel(morph->stride, frame);
  morph->tick = frame / FBM_TICK_FRAMES;
  morph->next = NULL;
  fbm_bank_fade_start(fade, NULL, NULL);
  if (takes_keyframes(morph)) {
    morph->ticks_left = 1 + ticks_to_keyframe(morph, morph->tick + 1);
    morph->fade_step = 1.0 / keyframe_ticks(morph);
    fade->from = request_bank(morph, (int64_t)morph->ticks_left - keyframe_ticks(morph));
    fade->to = request_bank(morph, morph->ticks_left);
    request_next_keyframe(morph);
  } else {
    morph->ticks_left = 0;
    morph->fade_step = 0.0;
    fade->from = fade->to = request_bank(morph, 0);
  }
  end_tick(morph);
}

static void drop_held(FbmMorph* morph)
{
  fbm_bank_fade_start(&morph->held, NULL, NULL);
  morph->held_share = 0.0;
  morph->wait_ticks = morph->idle_ticks = morph->handover_ticks = 0;
}

void fbm_morph_seek(FbmMorph* morph, const FbmMorphTarget* target, int64_t frame)
{
  drop_held(morph);
  morph->jump_pending = false;
  morph->work_ahead = 0.0;
  go_to(morph, target, frame);
  FbmBank* const banks[] = {morph->fade.from, morph->fade.to, morph->next};
  for (uint32_t i = 0; i < 3; ++i) {
    while (banks[i] && !fbm_bank_is_built(banks[i])) {
      fbm_bank_build_slice(banks[i]);
    }
  }
}

void fbm_morph_jump(FbmMorph* morph, const FbmMorphTarget* target, int64_t frame)
{
  morph->jump_pending = morph->wait_ticks == 0 && morph->held_share > 0.0;
  morph->pending_frame = frame;
  if (morph->jump_pending) {
    return;
  }
  if (morph->wait_ticks == 0) {
    morph->held = morph->fade;
  }
  // Most jumps, with `evolve` off, ask for the bank that is heard already.
  go_to(morph, target, frame);
  if (morph->stride == 0 && morph->held.from == morph->fade.to &&
      morph->held.to == morph->fade.to) {
    drop_held(morph);
    return;
  }
  morph->held_share = 1.0;
  morph->wait_ticks = build_ticks(morph, &target->settings);
  morph->idle_ticks = morph->wait_ticks / WAIT_TICKS_PER_IDLE_TICK;
  go_to(morph, target, frame + (int64_t)morph->wait_ticks * FBM_TICK_FRAMES);
}

static void follow_target(FbmMorph* morph, const FbmMorphTarget* target)
{
  if (morph->ticks_left == 0) {
    begin_fade(morph);
  }
  const FbmWaveSettings* settings = &target->settings;
  const uint64_t stride = fbm_stride(target->evolve_hz / morph->rate_hz);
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
  end_tick(morph);
}

static void step_handover(FbmMorph* morph)
{
  morph->held_share *= (morph->handover_ticks - 1.0) / morph->handover_ticks;
  --morph->handover_ticks;
}

void fbm_morph_advance(FbmMorph* morph, const FbmMorphTarget* target)
{
  morph->pending_frame += FBM_TICK_FRAMES;
  morph->idle_ticks -= morph->idle_ticks > 0;
  if (morph->wait_ticks > 0) {
    // The held fade ends with the wait, so that the handover has one bank less to read.
    morph->held.from_share *= (morph->wait_ticks - 1.0) / morph->wait_ticks;
    if (--morph->wait_ticks == 0) {
      morph->handover_ticks = whole_handover_ticks(morph);
      step_handover(morph);
    } else if (morph->wait_ticks == 1) {
      fbm_bank_fade_prepare(&morph->fade); // the handover's first tick has enough to do
    }
  } else if (morph->handover_ticks > 0) {
    follow_target(morph, target);
    step_handover(morph);
  } else if (morph->jump_pending) {
    fbm_morph_jump(morph, target, morph->pending_frame);
  } else {
    drop_held(morph);
    follow_target(morph, target);
  }
}

// The banks are built in the order in which they are due, at the slowest even pace that meets every
// deadline. A bank that is not due for long is still built within its usual time, except around a
// jump. There the building pauses while the voices take the most CPU time: at first, when a loop
// replaces its notes, and in the handover, when they read three banks.
void fbm_morph_build(FbmMorph* morph)
{
  enum {
    CALLS_PER_TICK = FBM_TICK_FRAMES / FBM_MORPH_BUILD_FRAMES
  };
  FbmBankFade* fade = &morph->fade;
  FbmBank* const banks[] = {fade->from, fade->to == fade->from ? NULL : fade->to, morph->next};
  const bool hands_over = morph->held.to && morph->wait_ticks == 0;
  const uint32_t lost_ticks =
      morph->wait_ticks ? fbm_min_u32(whole_handover_ticks(morph) + 1, morph->ticks_left + 1) : 0;
  const uint32_t due_ticks[] = {morph->wait_ticks, morph->wait_ticks,
                                morph->wait_ticks + morph->ticks_left + 1 - lost_ticks};
  const bool idle =
      morph->idle_ticks > 0 || (hands_over && morph->ticks_left > 4 * (morph->handover_ticks + 1));
  uint32_t queued = 0;
  double pace = 0.0;
  double overdue = 0.0;
  for (uint32_t i = 0; i < 3; ++i) {
    if (banks[i] && !fbm_bank_is_built(banks[i])) {
      const double usual_calls = CALLS_PER_TICK * build_ticks(morph, &banks[i]->settings);
      queued += banks[i]->work_left;
      pace = fmax(pace, queued / fmax(CALLS_PER_TICK * (due_ticks[i] - 1.0) + 1.0, 1.0));
      pace = morph->held.to ? pace : fmax(pace, banks[i]->work / usual_calls);
      overdue = due_ticks[i] <= 1 ? queued : overdue;
    }
  }
  // A slice cannot be cut short, so what one call does beyond its share is taken from the next.
  double share = fmax(idle ? 0.0 : pace - morph->work_ahead, overdue);
  for (uint32_t i = 0; i < 3; ++i) {
    while (share > 0.0 && banks[i] && !fbm_bank_is_built(banks[i])) {
      const uint32_t before = banks[i]->work_left;
      fbm_bank_build_slice(banks[i]);
      share -= before - banks[i]->work_left;
    }
  }
  morph->work_ahead = fmax(-share, 0.0);
}
