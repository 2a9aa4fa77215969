#include "engines/synth/table_reads.h"

#include "dsp/wavetable/unison.h"

// Waves that cancel each other get make-up gain, but at most 30 dB in a unison and 14 dB in a fade.
#define LEAST_MIX_POWER 1e-3F
#define LEAST_FADE_POWER 0.04F

/// Each unison wave's gain into each channel.
typedef struct {
  float gains[FBM_MAX_WAVES][2];
} Mix;

// Detuned waves add in power. Phase-locked ones add their correlations too.
static float mix_power(const Mix* mix, uint32_t channel, FbmBank* bank, uint32_t band,
                       bool phase_locked)
{
  float own = 0.0F;
  float cross = 0.0F;
  for (uint32_t unison = 0; unison < bank->settings.unison_count; ++unison) {
    const float gain = mix->gains[unison][channel];
    own += gain * gain;
    for (uint32_t earlier = 0; phase_locked && earlier < unison; ++earlier) {
      cross += 2.0F * gain * mix->gains[earlier][channel] *
               fbm_bank_overlap(bank, unison, earlier, band);
    }
  }
  return fmaxf(own + cross, LEAST_MIX_POWER * own);
}

static Mix mix_unison(FbmBank* bank, uint32_t band, float width, bool phase_locked)
{
  const uint32_t unison_count = bank->settings.unison_count;
  Mix mix = {{{1.0F, 1.0F}}};
  for (uint32_t channel = 0; channel < 2 && unison_count > 1; ++channel) {
    for (uint32_t unison = 0; unison < unison_count; ++unison) {
      const float toward = (channel ? width : -width) * fbm_unison_position(unison_count, unison);
      mix.gains[unison][channel] = fbm_unison_gain(unison) * sqrtf(1.0F + toward);
    }
    const float scale = 1.0F / sqrtf(mix_power(&mix, channel, bank, band, phase_locked));
    for (uint32_t unison = 0; unison < unison_count; ++unison) {
      mix.gains[unison][channel] *= scale;
    }
  }
  return mix;
}

// Phase-locked waves may nearly cancel under a large make-up gain, which a change in their balance
// would expose. So all take the first one's correlation, and never a negative one.
static float correlation(FbmMorph* morph, uint32_t unison, uint32_t channel, uint32_t band,
                         bool phase_locked)
{
  return phase_locked && morph->from->settings.unison_count > 1 &&
                 morph->to->settings.unison_count > 1
             ? fmaxf(fbm_morph_correlation(morph, 0, channel, band), 0.0F)
             : fbm_morph_correlation(morph, unison, channel, band);
}

// Keeps each unison wave's power constant through the fade, however correlated its two ends are.
static void keep_fade_power(Mix* mix, FbmMorph* morph, uint32_t unison_count, uint32_t band,
                            bool phase_locked)
{
  const float left = (float)fbm_morph_from_share(morph);
  for (uint32_t unison = 0; unison < unison_count && left > 0.0F; ++unison) {
    for (uint32_t c = 0; c < 2; ++c) {
      const float lost =
          2.0F * left * (1.0F - left) * (1.0F - correlation(morph, unison, c, band, phase_locked));
      mix->gains[unison][c] /= sqrtf(fmaxf(1.0F - lost, LEAST_FADE_POWER));
    }
  }
}

static void set_read_target(FbmTableReads* reads, const float* table, uint32_t band,
                            uint32_t unison, float left, float right)
{
  FbmUnisonRead* entry = reads->all;
  while (entry < reads->all + reads->count &&
         (entry->read.table != table || entry->unison != unison)) {
    ++entry;
  }
  if (entry == reads->all + reads->count) {
    *entry =
        (FbmUnisonRead){.read = {.table = table, .bits = fbm_band_bits(band)}, .unison = unison};
    ++reads->count;
  }
  entry->targets[0] = left;
  entry->targets[1] = right;
}

static void set_bank_targets(FbmTableReads* reads, FbmSynthShared* shared, FbmBank* bank,
                             float gain, uint32_t band, bool phase_locked)
{
  FbmMorph* morph = &shared->morph;
  Mix mix = mix_unison(bank, band, shared->controls[FBM_SYNTH_WIDTH], phase_locked);
  keep_fade_power(&mix, morph, bank->settings.unison_count, band, phase_locked);
  for (uint32_t unison = 0; unison < bank->settings.unison_count; ++unison) {
    const float left = gain * mix.gains[unison][0];
    const float right = gain * mix.gains[unison][1];
    if (fbm_bank_is_island(bank)) {
      for (uint32_t axis = 0; axis < 2; ++axis) {
        set_read_target(reads, fbm_bank_table(bank, axis, band), band, unison,
                        left * morph->rotation[0][axis], right * morph->rotation[1][axis]);
      }
    } else {
      set_read_target(reads, fbm_bank_table(bank, unison, band), band, unison, left, right);
    }
  }
}

// Drops the reads that have faded out. The rest will fade out too, unless they get a new target.
static void begin_tick(FbmTableReads* reads)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < reads->count; ++i) {
    const FbmUnisonRead old = reads->all[i];
    if (old.targets[0] != 0.0F || old.targets[1] != 0.0F) {
      reads->all[kept++] = (FbmUnisonRead){
          .read = {old.read.table, old.read.bits, {{old.targets[0], 0.0F}, {old.targets[1], 0.0F}}},
          .unison = old.unison};
    }
  }
  reads->count = kept;
}

void fbm_table_reads_advance(FbmTableReads* reads, FbmSynthShared* shared, uint32_t band,
                             bool phase_locked)
{
  const float gain = band ? sqrtf(1.0F - shared->controls[FBM_SYNTH_NOISE]) : 0.0F;
  const float left = (float)fbm_morph_from_share(&shared->morph);
  begin_tick(reads);
  if (gain * left > 0.0F) {
    set_bank_targets(reads, shared, shared->morph.from, gain * left, band, phase_locked);
  }
  if (gain > 0.0F) {
    set_bank_targets(reads, shared, shared->morph.to, gain * (1.0F - left), band, phase_locked);
  }
  for (FbmUnisonRead* entry = reads->all; entry < reads->all + reads->count; ++entry) {
    for (uint32_t c = 0; c < 2; ++c) {
      entry->read.gains[c] =
          fbm_line(entry->read.gains[c].start, entry->targets[c], FBM_TICK_FRAMES);
    }
  }
}

void fbm_table_reads_freeze(FbmTableReads* reads, uint32_t frames)
{
  for (FbmUnisonRead* entry = reads->all; entry < reads->all + reads->count; ++entry) {
    for (uint32_t c = 0; c < 2; ++c) {
      entry->read.gains[c] = (FbmLine){fbm_line_after(entry->read.gains[c], frames), 0.0F};
    }
  }
}
