#include "engines/synth/table_reads.h"

#include "engines/synth/wave_gains.h"

#include <string.h>

// Two waves whose pans differ by less than this, as rounding makes them, share a read.
#define SAME_PAN 1e-6F

// Sets the target weights of a wave's variants. `blend` must have been found for the wave's bank.
static void find_weights(FbmVoiceWave* wave, const FbmBlend* blend, float gain)
{
  fbm_blend_weights(wave->bank, blend, wave->wave, wave->band, wave->weight_targets);
  for (uint32_t variant = 0; variant < FBM_MAX_VARIANTS; ++variant) {
    wave->weight_targets[variant] *= gain;
  }
}

// Returns the entry for this table at this phase. A new one is silent, at the current weights.
static FbmVoiceWave* find_wave(FbmTableReads* reads, const float* table, const FbmBank* bank,
                               uint32_t index, uint32_t band, uint32_t phase)
{
  const uint32_t generation = bank ? bank->generation : 0;
  FbmVoiceWave* wave = reads->waves;
  while (wave < reads->waves + reads->count &&
         (wave->table != table || wave->phase != phase || wave->generation != generation)) {
    ++wave;
  }
  if (wave == reads->waves + reads->count) {
    ++reads->count;
    *wave = (FbmVoiceWave){.table = table,
                           .bank = bank,
                           .generation = generation,
                           .variant_count = (uint8_t)(bank ? bank->variant_count : 1),
                           .wave = (uint8_t)index,
                           .band = (uint8_t)band,
                           .phase = (uint8_t)phase,
                           .weight_targets = {1.0F}};
    if (bank) {
      const FbmBlend blend = fbm_blend_find(bank, reads->mix.timbre);
      find_weights(wave, &blend, reads->mix.gain);
    }
  }
  return wave;
}

static void add_bank(FbmTableReads* reads, const FbmWaveUse* use, const FbmBankFade* fade,
                     FbmBank* bank, const FbmUnisonGains* makeup, float gain)
{
  fbm_bank_analyse(bank);
  const bool island = fbm_bank_is_island(bank);
  const FbmUnisonGains mix = fbm_unison_gains(use, bank);
  for (uint32_t unison = 0; unison < bank->settings.unison_count; ++unison) {
    for (uint32_t axis = 0; axis < 1U + island; ++axis) {
      const uint32_t index = island ? axis : unison;
      FbmVoiceWave* wave =
          find_wave(reads, fbm_bank_table(bank, index, use->band), bank, index, use->band, unison);
      for (uint32_t c = 0; c < 2; ++c) {
        wave->targets[c] += gain * mix.gains[unison][c] *
                            (makeup ? makeup->gains[unison][c] : 1.0F) *
                            (island ? fade->rotation[c][axis] : 1.0F);
      }
    }
  }
}

static void add_fade(FbmTableReads* reads, const FbmWaveUse* use, FbmBankFade* fade, float gain)
{
  const float from_share = (float)fade->from_share;
  if (gain > 0.0F && from_share > 0.0F) {
    const FbmUnisonGains makeup = fbm_fade_gains(use, fade);
    add_bank(reads, use, fade, fade->from, &makeup, gain * from_share);
    add_bank(reads, use, fade, fade->to, &makeup, gain * (1.0F - from_share));
  } else if (gain > 0.0F) {
    add_bank(reads, use, fade, fade->to, NULL, gain);
  }
}

// Drops the waves that have faded out. The rest will fade out too, unless they get a new target.
static void begin_tick(FbmTableReads* reads)
{
  FbmVoiceWave* kept = reads->waves;
  for (const FbmVoiceWave* old = reads->waves; old < reads->waves + reads->count; ++old) {
    if (old->targets[0] == 0.0F && old->targets[1] == 0.0F) {
      continue;
    }
    if (kept != old) {
      *kept = *old;
    }
    for (uint32_t c = 0; c < 2; ++c) {
      kept->starts[c] = kept->targets[c];
      kept->targets[c] = 0.0F;
    }
    ++kept;
  }
  reads->count = (uint32_t)(kept - reads->waves);
}

// Splits the gains into a level and a pan. If the pan is constant, the level alone moves.
static void split_gains(FbmVoiceWave* wave)
{
  const float first = fabsf(wave->starts[0]) + fabsf(wave->starts[1]);
  const float last = fabsf(wave->targets[0]) + fabsf(wave->targets[1]);
  const float* louder = first > last ? wave->starts : wave->targets;
  const float level = first > last ? first : last;
  bool constant = level > 0.0F;
  for (uint32_t c = 0; c < 2 && constant; ++c) {
    wave->pan[c] = (FbmLinearRamp){louder[c] / level, 0.0F};
    constant = fabsf(wave->starts[c] * last - wave->targets[c] * first) <= SAME_PAN * first * last;
  }
  wave->level =
      constant ? fbm_linear_ramp(first, last, FBM_TICK_FRAMES) : (FbmLinearRamp){1.0F, 0.0F};
  for (uint32_t c = 0; c < 2 && !constant; ++c) {
    wave->pan[c] = fbm_linear_ramp(wave->starts[c], wave->targets[c], FBM_TICK_FRAMES);
  }
}

static bool can_share_read(const FbmVoiceWave* a, const FbmVoiceWave* b)
{
  return a->phase == b->phase && a->band == b->band && a->pan[0].step == b->pan[0].step &&
         a->pan[1].step == b->pan[1].step && fabsf(a->pan[0].start - b->pan[0].start) <= SAME_PAN &&
         fabsf(a->pan[1].start - b->pan[1].start) <= SAME_PAN;
}

static void group_waves(FbmTableReads* reads)
{
  for (uint32_t i = 0; i < reads->count; ++i) {
    FbmVoiceWave* wave = &reads->waves[i];
    split_gains(wave);
    wave->shares_read = false;
    wave->next = 0;
    for (FbmVoiceWave* other = reads->waves; other < wave && !wave->shares_read; ++other) {
      if (other->next == 0 && can_share_read(other, wave)) {
        other->next = (uint8_t)i;
        wave->shares_read = true;
      }
    }
  }
  reads->listed = false;
}

void fbm_table_reads_advance(FbmTableReads* reads, FbmSynthShared* shared, uint32_t band,
                             bool phase_locked)
{
  if (shared->waves_steady && band != 0 && band == reads->steady_band) {
    return;
  }
  FbmMorph* morph = &shared->morph;
  const FbmWaveUse use = {reads->mix.timbre, band, phase_locked, shared->controls[FBM_SYNTH_WIDTH]};
  const float sub = band ? shared->controls[FBM_SYNTH_SUB] : 0.0F;
  const float gain = band ? sqrtf(1.0F - sub) : 0.0F;
  const float held_share = (float)fbm_smoothstep(morph->held_share);
  begin_tick(reads);
  add_fade(reads, &use, &morph->held, gain * held_share);
  add_fade(reads, &use, &morph->fade, gain * (1.0F - held_share));
  if (sub > 0.0F) {
    FbmVoiceWave* wave =
        find_wave(reads, shared->sine_table, NULL, 0, FBM_SINE_BAND, FBM_SUB_PHASE);
    wave->targets[0] = wave->targets[1] = sqrtf(sub);
  }
  group_waves(reads);
  // The gains of phase-locked unison waves depend on the timbre too.
  bool steady =
      !phase_locked || morph->fade.to->settings.unison_count == 1 || shared->routes.count == 0;
  for (const FbmVoiceWave* wave = reads->waves; wave < reads->waves + reads->count; ++wave) {
    steady = steady && wave->starts[0] == wave->targets[0] && wave->starts[1] == wave->targets[1];
  }
  reads->steady_band = steady ? band : 0;
}

void fbm_table_reads_hold(FbmTableReads* reads, uint32_t in_tick)
{
  const float share = (float)in_tick / FBM_TICK_FRAMES;
  reads->steady_band = 0;
  for (FbmVoiceWave* wave = reads->waves; wave < reads->waves + reads->count; ++wave) {
    for (uint32_t c = 0; c < 2; ++c) {
      wave->starts[c] = wave->targets[c] = in_tick == FBM_TICK_FRAMES
                                               ? wave->targets[c]
                                               : fbm_lerp(wave->starts[c], wave->targets[c], share);
    }
  }
  group_waves(reads);
}

// A ramp that has ended is exactly on its target, so that a variant can fall silent.
static void restart_weights(FbmVoiceWave* wave, float progress)
{
  if (progress >= 1.0F) {
    memcpy(wave->weight_starts, wave->weight_targets, sizeof(wave->weight_starts));
    return;
  }
  for (uint32_t i = 0; i < FBM_MAX_VARIANTS; ++i) {
    wave->weight_starts[i] = fbm_lerp(wave->weight_starts[i], wave->weight_targets[i], progress);
  }
}

static void list_tables(FbmReadList* list, const FbmVoiceWave* wave, uint32_t bits,
                        FbmFrameRange range)
{
  const float first = fbm_linear_ramp_after(wave->level, range.in_tick);
  const float last = fbm_linear_ramp_after(wave->level, range.in_tick + range.count);
  const float step = 1.0F / (float)range.count;

  for (uint32_t i = 0; i < wave->variant_count; ++i) {
    const float start = first * wave->weight_starts[i];
    const float end = last * wave->weight_targets[i];
    if (start != 0.0F || end != 0.0F) {
      list->tables[list->table_count++] =
          (FbmWeightedTable){wave->table + i * fbm_table_size(bits), {start, (end - start) * step}};
    }
  }
}

// Returns whether every wave's level is steady.
static bool list_reads(FbmReadList* list, const FbmTableReads* reads, FbmFrameRange range)
{
  bool steady = true;
  list->count = list->table_count = 0;
  for (const FbmVoiceWave* first = reads->waves; first < reads->waves + reads->count; ++first) {
    steady = steady && first->level.step == 0.0F;
    if (first->shares_read) {
      continue;
    }
    const uint32_t bits = fbm_table_band_bits(first->band);
    const uint32_t before = list->table_count;
    for (const FbmVoiceWave* wave = first; wave;
         wave = wave->next ? &reads->waves[wave->next] : NULL) {
      list_tables(list, wave, bits, range);
    }
    if (list->table_count > before) {
      list->reads[list->count++] = (FbmTableRead){first->phase,
                                                  (uint8_t)bits,
                                                  (uint16_t)(list->table_count - before),
                                                  {first->pan[0], first->pan[1]}};
    }
  }
  return steady;
}

void fbm_table_reads_set_mix(FbmTableReads* reads, FbmWaveMix mix, FbmFrameRange range,
                             FbmReadList* list)
{
  const bool moved = mix.timbre.hurst != reads->mix.timbre.hurst ||
                     mix.timbre.roughness != reads->mix.timbre.roughness ||
                     mix.gain != reads->mix.gain;
  if (!moved && reads->listed) {
    return;
  }
  const float progress = range.in_segment < reads->ramp_frames
                             ? (float)range.in_segment / (float)reads->ramp_frames
                             : 1.0F;
  const FbmBank* bank = NULL;
  FbmBlend blend = {0};
  for (FbmVoiceWave* wave = reads->waves; wave < reads->waves + reads->count; ++wave) {
    restart_weights(wave, progress);
    if (moved && wave->bank && wave->generation == wave->bank->generation) {
      blend = wave->bank == bank ? blend : fbm_blend_find(wave->bank, mix.timbre);
      bank = wave->bank;
      find_weights(wave, &blend, mix.gain);
    }
  }
  reads->mix = mix;
  reads->ramp_frames = moved || progress < 1.0F ? range.count : 0;
  reads->listed = list_reads(list, reads, range) && reads->ramp_frames == 0;
}

void fbm_read_list_freeze(FbmReadList* copy, const FbmReadList* list, FbmFrameRange range)
{
  copy->count = list->count;
  copy->table_count = list->table_count;
  for (uint32_t i = 0; i < list->count; ++i) {
    copy->reads[i] = list->reads[i];
    for (uint32_t c = 0; c < 2; ++c) {
      copy->reads[i].gains[c] =
          (FbmLinearRamp){fbm_linear_ramp_after(list->reads[i].gains[c], range.in_tick), 0.0F};
    }
  }
  for (uint32_t i = 0; i < list->table_count; ++i) {
    copy->tables[i] =
        (FbmWeightedTable){list->tables[i].points,
                           {fbm_linear_ramp_after(list->tables[i].weight, range.in_segment), 0.0F}};
  }
}
