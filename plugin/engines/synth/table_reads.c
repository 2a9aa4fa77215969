#include "engines/synth/table_reads.h"

#include "dsp/wavetable/unison.h"

// Waves that cancel each other get make-up gain, but at most 30 dB in a unison and 14 dB in a fade.
#define LEAST_MIX_POWER 1e-3F
#define LEAST_FADE_POWER 0.04F

/// The voice for which a tick's reads are planned, and the fade of banks that is being added.
typedef struct {
  FbmTableReads* reads;
  FbmBankFade* fade;
  uint32_t band;
  bool phase_locked;
  float width;
} Plan;

/// Each unison wave's gain into each channel.
typedef struct {
  float gains[FBM_MAX_WAVES][2];
} Unison;

/// How much of each of a bank's variants the voice hears. They add up to 1.
typedef struct {
  float of[FBM_MAX_VARIANTS];
} Shares;

// Correlations are known for each variant. Averaged by these shares, they err toward too much power
// and so toward too little make-up gain.
static Shares variant_shares(const Plan* plan, FbmBank* bank)
{
  Shares shares = {{1.0F}};
  if (bank->variant_count > 1) {
    const FbmBlend blend = fbm_blend_find(bank, plan->reads->mix.timbre);
    shares.of[0] = 0.0F;
    shares.of[bank->variant_count - 1] = 1.0F - blend.roughness;
    shares.of[blend.lower] += blend.roughness * (1.0F - blend.upper_share);
    shares.of[blend.lower + (bank->hurst_count > 1)] += blend.roughness * blend.upper_share;
  }
  return shares;
}

// Detuned waves add in power. Phase-locked ones add their correlations too.
static float unison_power(const Plan* plan, FbmBank* bank, const Unison* mix, uint32_t channel)
{
  const Shares shares = plan->phase_locked ? variant_shares(plan, bank) : (Shares){0};
  float own = 0.0F;
  float cross = 0.0F;
  for (uint32_t unison = 0; unison < bank->settings.unison_count; ++unison) {
    const float gain = mix->gains[unison][channel];
    own += gain * gain;
    for (uint32_t earlier = 0; plan->phase_locked && earlier < unison; ++earlier) {
      for (uint32_t variant = 0; variant < bank->variant_count; ++variant) {
        cross += 2.0F * gain * mix->gains[earlier][channel] * shares.of[variant] *
                 bank->overlaps[unison][earlier][variant][plan->band];
      }
    }
  }
  return fmaxf(own + cross, LEAST_MIX_POWER * own);
}

static Unison mix_unison(const Plan* plan, FbmBank* bank)
{
  const uint32_t count = bank->settings.unison_count;
  Unison mix = {{{1.0F, 1.0F}}};
  for (uint32_t channel = 0; channel < 2 && count > 1; ++channel) {
    for (uint32_t unison = 0; unison < count; ++unison) {
      const float toward =
          (channel ? plan->width : -plan->width) * fbm_unison_position(count, unison);
      mix.gains[unison][channel] = fbm_unison_gain(unison) * sqrtf(1.0F + toward);
    }
    const float scale = 1.0F / sqrtf(unison_power(plan, bank, &mix, channel));
    for (uint32_t unison = 0; unison < count; ++unison) {
      mix.gains[unison][channel] *= scale;
    }
  }
  return mix;
}

// Returns the gains that keep each unison wave's power constant through the fade, however
// correlated its two ends are.
//
// Phase-locked waves may nearly cancel under a large make-up gain, which a change in their balance
// would expose. So all take the first one's correlation, and never a negative one.
static Unison fade_gains(const Plan* plan)
{
  FbmBankFade* fade = plan->fade;
  const uint32_t counts[] = {fade->from->settings.unison_count, fade->to->settings.unison_count};
  const bool together = plan->phase_locked && counts[0] > 1 && counts[1] > 1;
  const bool channels_differ = fbm_bank_is_island(fade->from) != fbm_bank_is_island(fade->to);
  const float from_share = (float)fade->from_share;
  const Shares shares = variant_shares(plan, fade->to);
  Unison makeup = {0};
  for (uint32_t unison = 0; unison < counts[0] || unison < counts[1]; ++unison) {
    for (uint32_t c = 0; c < 1U + channels_differ; ++c) {
      const float correlation =
          fbm_bank_fade_correlation(fade, shares.of, together ? 0 : unison, c, plan->band);
      const float lost = 2.0F * from_share * (1.0F - from_share) *
                         (1.0F - (together ? fmaxf(correlation, 0.0F) : correlation));
      makeup.gains[unison][1] = makeup.gains[unison][c] =
          1.0F / sqrtf(fmaxf(1.0F - lost, LEAST_FADE_POWER));
    }
  }
  return makeup;
}

// `blend` is the mix's timbre in the read's bank.
static void find_weights(FbmVoiceRead* entry, const FbmBlend* blend, float gain)
{
  fbm_blend_weights(entry->bank, blend, entry->wave, entry->band, entry->weight_targets);
  for (uint32_t variant = 0; variant < FBM_MAX_VARIANTS; ++variant) {
    entry->weight_targets[variant] *= gain;
  }
}

// Ramps to the weights' targets from `starts`; `step` is 1 over the frames that it takes.
static void ramp_weights(FbmVoiceRead* entry, const float* starts, float step)
{
  entry->read.variants = 0;
  for (uint32_t variant = 0; variant < FBM_MAX_VARIANTS; ++variant) {
    const float target = entry->weight_targets[variant];
    entry->read.weights[variant] = (FbmLine){starts[variant], (target - starts[variant]) * step};
    entry->read.variants |= (uint32_t)(starts[variant] != 0.0F || target != 0.0F) << variant;
  }
}

// Returns the read of this table at this phase. A new one is silent, at the current weights.
static FbmVoiceRead* find_read(FbmTableReads* reads, const float* table, const FbmBank* bank,
                               uint32_t wave, uint32_t band, uint32_t phase)
{
  FbmVoiceRead* entry = reads->all;
  while (entry < reads->all + reads->count &&
         (entry->read.table != table || entry->phase != phase)) {
    ++entry;
  }
  if (entry == reads->all + reads->count) {
    ++reads->count;
    *entry = (FbmVoiceRead){.read = {.table = table, .bits = fbm_band_bits(band)},
                            .bank = bank,
                            .wave = (uint8_t)wave,
                            .band = (uint8_t)band,
                            .phase = (uint8_t)phase,
                            .weight_targets = {1.0F}};
    if (bank) {
      const FbmBlend blend = fbm_blend_find(bank, reads->mix.timbre);
      find_weights(entry, &blend, reads->mix.gain);
    }
    ramp_weights(entry, entry->weight_targets, 0.0F);
  }
  return entry;
}

static void add_bank(const Plan* plan, FbmBank* bank, const Unison* makeup, float gain)
{
  fbm_bank_analyse(bank);
  const bool island = fbm_bank_is_island(bank);
  const Unison mix = mix_unison(plan, bank);
  for (uint32_t unison = 0; unison < bank->settings.unison_count; ++unison) {
    for (uint32_t axis = 0; axis < 1U + island; ++axis) {
      const uint32_t wave = island ? axis : unison;
      FbmVoiceRead* entry = find_read(plan->reads, fbm_bank_table(bank, wave, plan->band), bank,
                                      wave, plan->band, unison);
      for (uint32_t c = 0; c < 2; ++c) {
        entry->targets[c] += gain * mix.gains[unison][c] *
                             (makeup ? makeup->gains[unison][c] : 1.0F) *
                             (island ? plan->fade->rotation[c][axis] : 1.0F);
      }
    }
  }
}

static void add_fade(Plan* plan, FbmBankFade* fade, float gain)
{
  const float from_share = (float)fade->from_share;
  plan->fade = fade;
  if (gain > 0.0F && from_share > 0.0F) {
    const Unison makeup = fade_gains(plan);
    add_bank(plan, fade->from, &makeup, gain * from_share);
    add_bank(plan, fade->to, &makeup, gain * (1.0F - from_share));
  } else if (gain > 0.0F) {
    add_bank(plan, fade->to, NULL, gain);
  }
}

// Drops the reads that have faded out. The rest will fade out too, unless they get a new target.
static void begin_tick(FbmTableReads* reads)
{
  FbmVoiceRead* kept = reads->all;
  for (const FbmVoiceRead* old = reads->all; old < reads->all + reads->count; ++old) {
    if (old->targets[0] == 0.0F && old->targets[1] == 0.0F) {
      continue;
    }
    if (kept != old) {
      *kept = *old;
    }
    for (uint32_t c = 0; c < 2; ++c) {
      kept->read.gains[c].start = kept->targets[c];
      kept->targets[c] = 0.0F;
    }
    ++kept;
  }
  reads->count = (uint32_t)(kept - reads->all);
}

void fbm_table_reads_advance(FbmTableReads* reads, FbmSynthShared* shared, uint32_t band,
                             bool phase_locked)
{
  FbmMorph* morph = &shared->morph;
  Plan plan = {reads, NULL, band, phase_locked, shared->controls[FBM_SYNTH_WIDTH]};
  const float sub = band ? shared->controls[FBM_SYNTH_SUB] : 0.0F;
  const float gain = band ? sqrtf(1.0F - sub) : 0.0F;
  const float held_share = (float)fbm_smoothstep(morph->held_share);
  begin_tick(reads);
  add_fade(&plan, &morph->held, gain * held_share);
  add_fade(&plan, &morph->fade, gain * (1.0F - held_share));
  if (sub > 0.0F) {
    FbmVoiceRead* entry =
        find_read(reads, shared->sine_table, NULL, 0, FBM_SINE_BAND, FBM_SUB_PHASE);
    entry->targets[0] = entry->targets[1] = sqrtf(sub);
  }
  for (FbmVoiceRead* entry = reads->all; entry < reads->all + reads->count; ++entry) {
    for (uint32_t c = 0; c < 2; ++c) {
      entry->read.gains[c] =
          fbm_line(entry->read.gains[c].start, entry->targets[c], FBM_TICK_FRAMES);
    }
  }
}

// A ramp that has ended is exactly on its target, so that a variant can fall silent.
static void current_weights(const FbmTableReads* reads, const FbmVoiceRead* entry, uint32_t elapsed,
                            float* weights)
{
  for (uint32_t variant = 0; variant < FBM_MAX_VARIANTS; ++variant) {
    weights[variant] = elapsed >= reads->ramp_frames
                           ? entry->weight_targets[variant]
                           : fbm_line_after(entry->read.weights[variant], elapsed);
  }
}

void fbm_table_reads_set_mix(FbmTableReads* reads, FbmWaveMix mix, uint32_t elapsed,
                             uint32_t frames)
{
  const bool moved = mix.timbre.hurst != reads->mix.timbre.hurst ||
                     mix.timbre.roughness != reads->mix.timbre.roughness ||
                     mix.gain != reads->mix.gain;
  if (!moved && reads->ramp_frames == 0) {
    return;
  }
  const float step = 1.0F / (float)frames;
  const FbmBank* bank = NULL;
  FbmBlend blend = {0};
  for (FbmVoiceRead* entry = reads->all; entry < reads->all + reads->count; ++entry) {
    float starts[FBM_MAX_VARIANTS];
    current_weights(reads, entry, elapsed, starts);
    if (moved && entry->bank) {
      blend = entry->bank == bank ? blend : fbm_blend_find(entry->bank, mix.timbre);
      bank = entry->bank;
      find_weights(entry, &blend, mix.gain);
    }
    ramp_weights(entry, starts, step);
  }
  reads->ramp_frames = moved || elapsed < reads->ramp_frames ? frames : 0;
  reads->mix = mix;
}

void fbm_table_reads_freeze(FbmTableReads* reads, FbmFrameRange range)
{
  for (FbmVoiceRead* entry = reads->all; entry < reads->all + reads->count; ++entry) {
    current_weights(reads, entry, range.in_segment, entry->weight_targets);
    ramp_weights(entry, entry->weight_targets, 0.0F);
    for (uint32_t c = 0; c < 2; ++c) {
      entry->read.gains[c] = (FbmLine){fbm_line_after(entry->read.gains[c], range.in_tick), 0.0F};
    }
  }
  reads->ramp_frames = 0;
}
